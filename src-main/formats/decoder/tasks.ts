import sharp, { type Metadata, type Sharp } from 'sharp';
import { badFile, checkLimit, LIMITS } from '../limits.ts';
import { decodeBmp } from '../pictures/bmp.ts';
import { cameraFacts } from '../pictures/exif.ts';
import { glanceAtJpeg } from '../pictures/jpeg/glance.ts';
import { pictureShape, SMALL_SIDE } from '../pictures/pixels.ts';
import type { Channels, PictureOptions, Pixels } from '../pictures/pixels.ts';
import { decodePnm } from '../pictures/pnm.ts';
import { pictureEncoding } from '../pictures/sniff.ts';
import type { Inspection, TaskName, Tasks, Thumbnail } from './protocol.ts';

// Pictures run side by side, and none is seen twice.
sharp.concurrency(1);
sharp.cache(false);
sharp.block({ operation: ['VipsForeignLoadSvg'] });

const OWN_DECODERS = new Map([
  ['bmp', decodeBmp],
  ['pbm', decodePnm],
  ['pgm', decodePnm],
  ['ppm', decodePnm],
]);

const LEAST_SIDE_SHRUNK_ON_LOAD = 1400;

interface Picture {
  readonly image: Sharp;
  readonly encoding: string;
  readonly width: number;
  readonly height: number;
  readonly channels: Channels;
  readonly isWide: boolean;
  readonly metadata?: Metadata;
}

/** Values ignore a colour profile, as in Pillow and torchvision; what is shown follows it. */
async function open(bytes: Uint8Array, ignoreIcc: boolean): Promise<Picture> {
  const encoding = pictureEncoding(bytes);
  if (!encoding) throw badFile('It is not a picture in a format that Winnow reads.');
  const limitInputPixels = LIMITS.pixels.most;
  const own = OWN_DECODERS.get(encoding)?.(bytes);
  if (own) {
    const { data, ...raw } = own;
    const image = sharp(data, { raw, limitInputPixels });
    return { image, encoding, ...raw, isWide: data instanceof Uint16Array };
  }
  // Many good photos carry harmless warnings; a cut one is an error.
  const settings = { autoOrient: true, failOn: 'error', limitInputPixels: false } as const;
  const image = sharp(bytes, { ...settings, ignoreIcc });
  const metadata = await image.metadata();
  const { width, height } = metadata.autoOrient;
  checkLimit('pixels', width * height);
  const channels = ((metadata.channels <= 2 ? 1 : 3) + Number(metadata.hasAlpha)) as Channels;
  const isWide = metadata.depth === 'ushort';
  return { image, encoding, width, height, channels, isWide, metadata };
}

async function render(picture: Picture, options: PictureOptions): Promise<Pixels> {
  const { image } = picture;
  const channels = options.channels ?? picture.channels;
  const isWide = picture.isWide && !options.eightBit;
  if (options.resize) {
    const { width, height, fit = 'fill', nearest } = options.resize;
    const background = { r: 0, g: 0, b: 0, alpha: picture.channels % 2 };
    const kernel = nearest ? 'nearest' : 'lanczos3';
    // Shrinking while loading drops up to 7 pixels at two edges, which shows in all but large
    // pictures. A crop turns it off, even one that takes nothing away.
    if (nearest || Math.min(picture.width, picture.height) < LEAST_SIDE_SHRUNK_ON_LOAD) {
      image.autoOrient().extract({ left: 0, top: 0, width: picture.width, height: picture.height });
    }
    image.resize({ width, height, fit, background, kernel });
  }
  if (channels % 2 === 1) image.flatten({ background: '#fff' });
  else image.ensureAlpha();
  const spaces = isWide ? ['grey16', 'rgb16'] : ['b-w', 'srgb'];
  // Raw output in a grey space drops alpha, so grey with alpha is picked out of RGBA.
  image.toColourspace(spaces[channels === 1 ? 0 : 1]);
  const { data: bytes, info } = await image
    .raw({ depth: isWide ? 'ushort' : 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const values = isWide ? new Uint16Array(new Uint8Array(bytes).buffer) : bytes;
  const data = channels === 2 ? values.filter((_, i) => i % 4 === 0 || i % 4 === 3) : values;
  return { width: info.width, height: info.height, channels, data };
}

async function inspect(bytes: Uint8Array): Promise<Inspection> {
  const glance = pictureEncoding(bytes) === 'jpeg' && glanceAtJpeg(bytes);
  if (glance) return { encoding: 'jpeg', dtype: 'uint8', pages: 1, ...glance };
  const picture = await open(bytes, true);
  const { encoding, width, height, channels, metadata } = picture;
  const resize = { width: SMALL_SIDE, height: SMALL_SIDE };
  const { data } = await render(picture, { resize, channels: 3, eightBit: true });
  // A TIFF file is itself an EXIF block.
  const exif = encoding === 'tiff' ? Buffer.from(bytes) : metadata?.exif;
  return {
    encoding,
    dtype: picture.isWide ? 'uint16' : 'uint8',
    shape: pictureShape(height, width, channels),
    pages: metadata?.pages ?? 1,
    camera: cameraFacts(exif, metadata?.xmp),
    small: data as Uint8Array,
  };
}

const LARGEST_LOSSLESS = 128 * 128;

async function thumbnail(bytes: Uint8Array, { side }: { side: number }): Promise<Thumbnail> {
  const { image, channels, width, height } = await open(bytes, false);
  image.resize(side, side, { fit: 'inside', withoutEnlargement: true });
  return channels % 2 === 0 || width * height <= LARGEST_LOSSLESS
    ? { bytes: await image.png().toBuffer(), type: 'image/png' }
    : { bytes: await image.jpeg({ quality: 85 }).toBuffer(), type: 'image/jpeg' };
}

export const tasks: {
  [Name in TaskName]: (
    bytes: Uint8Array,
    options: Tasks[Name]['options'],
  ) => Promise<Tasks[Name]['result']>;
} = {
  inspect,
  decode: async (bytes, options) => render(await open(bytes, true), options),
  thumbnail,
};
