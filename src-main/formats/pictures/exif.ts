import exifReader from 'exif-reader';

export interface CameraFacts {
  readonly make?: string;
  readonly model?: string;
  /** The camera's own clock, read as UTC, in milliseconds since 1970. */
  readonly taken?: number;
  readonly hasLocation: boolean;
  /** From 1 to 8; absent if the EXIF block is damaged. */
  readonly orientation?: number;
}

function tidy(text: unknown): string | undefined {
  return (typeof text === 'string' && text.replace(/\0.*/s, '').trim()) || undefined;
}

/** What a picture's EXIF and XMP blocks say. A damaged block says nothing, and harms no picture. */
export function cameraFacts(exif: Buffer | undefined, xmp: Buffer | undefined): CameraFacts {
  const hasLocation = xmp?.includes('GPSLatitude') ?? false;
  try {
    if (!exif) return { hasLocation, orientation: 1 };
    const { Image, Photo, GPSInfo } = exifReader(exif);
    const date: unknown = Photo?.DateTimeOriginal ?? Photo?.DateTimeDigitized;
    // An unset clock writes zeros, which come out as the year 1899.
    const isSet = date instanceof Date && date.getUTCFullYear() > 1900;
    return {
      orientation: [1, 2, 3, 4, 5, 6, 7, 8].find((known) => known === (Image?.Orientation ?? 1)),
      make: tidy(Image?.Make),
      model: tidy(Image?.Model),
      taken: isSet ? date.getTime() : undefined,
      hasLocation: hasLocation || GPSInfo?.GPSLatitude !== undefined,
    };
  } catch {
    return { hasLocation };
  }
}
