import type { CommandInput, CommandOutput } from '../api/index.ts';
import type { Info } from '../app/workspace.svelte.ts';

export type Request = CommandInput<'export'>;
export type Format = Request['format'];
export type Preview = CommandOutput<'export'>;
export type EarlierExport = CommandOutput<'exports'>['exports'][number];

export const FORMATS: Record<Format, { label: string; hint: string }> = {
  npy: {
    label: 'NumPy arrays',
    hint: 'x.npy, y.npy and a table for each part, ready to map into memory.',
  },
  parquet: {
    label: 'Parquet',
    hint: 'Columns and tensors together, for Hugging Face, pandas, Spark and Dask.',
  },
  arrow: {
    label: 'Arrow',
    hint: 'As Parquet, but uncompressed, so readers map it without copying.',
  },
  folders: {
    label: 'Class folders',
    hint: 'The original files in a folder for each class, as ImageFolder reads them.',
  },
  webdataset: {
    label: 'WebDataset',
    hint: 'Tar shards, for streaming from disks and object stores.',
  },
  csv: { label: 'CSV', hint: 'The columns only, for spreadsheets.' },
};

/** The form as it is saved with the project. An empty text is a choice of none. */
export type Settings = Record<
  'split' | 'subset' | 'where' | 'resize' | 'fit' | 'channels',
  string
> &
  Record<'tags' | 'png' | 'pad' | 'oneHot' | 'allClasses' | 'raw', boolean> & {
    format: Format;
    leaveOut: string[];
    shardSize: number | null;
  };

export function defaultSettings({ splits, tensors }: Info): Settings {
  return {
    format: tensors.at(0)?.shape?.every(Boolean) ? 'npy' : 'parquet',
    split: splits.at(-1) ?? '',
    subset: '',
    where: '',
    leaveOut: [],
    tags: true,
    resize: '',
    fit: 'fill',
    channels: '',
    png: false,
    pad: false,
    oneHot: false,
    allClasses: false,
    raw: false,
    shardSize: null,
  };
}

export function omittable({ columns, tensors }: Info): string[] {
  return [...new Set([...columns, ...tensors].map(({ name }) => name))];
}

export function hasPictures({ tensors }: Info, { format, leaveOut }: Settings): boolean {
  const main = tensors.find(({ name }) => name === 'x') ?? tensors.at(0);
  if (!main || format === 'csv' || leaveOut.includes(main.name)) return false;
  const { kind, shape } = main;
  const fits = shape?.length === 2 || (shape?.length === 3 && (shape[2] ?? 0) <= 4);
  return kind === 'picture' || (kind === 'array' && fits);
}

/** The command's input. Choices that do not apply to the format, or no longer exist, stay out. */
export function toRequest(settings: Settings, info: Info): Request {
  const { format, split, subset, tags, allClasses } = settings;
  const leaveOut = settings.leaveOut.filter((name) => omittable(info).includes(name));
  const resize = settings.resize.trim() || undefined;
  return {
    ...{ format, tags, allClasses },
    split: info.columns.some(({ name }) => name === split) ? split : undefined,
    subset: info.subsets.some(({ name }) => name === subset) ? subset : undefined,
    where: settings.where.trim() || undefined,
    leaveOut: leaveOut.length > 0 ? leaveOut : undefined,
    ...(hasPictures(info, settings) && {
      resize,
      fit: resize ? (settings.fit as Request['fit']) : undefined,
      channels: (Number(settings.channels) || undefined) as Request['channels'],
      png: settings.png && format !== 'npy',
    }),
    pad: settings.pad && format === 'npy',
    oneHot: settings.oneHot && format === 'npy' && info.roles.label !== null,
    raw: settings.raw && format === 'csv',
    shardSize: settings.shardSize ?? undefined,
  };
}
