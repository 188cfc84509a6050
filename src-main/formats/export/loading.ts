import { hubSplitNames } from './hub.ts';
import type { Manifest } from './manifest.ts';
import { literal } from './markdown.ts';

/** Python that loads the first part when run in the export's folder; the plainest way first. */
export function loadingCode(manifest: Manifest): string[] {
  const { format, tensors, target } = manifest;
  const [{ name, folder, tables }] = manifest.parts;
  const arrays = [tensors.some(({ stem }) => stem === 'x') && 'part.x', target && 'part.y'];
  const reader = [
    'from winnow_reader import load',
    '',
    `part = load(".")[${literal(name)}]`,
    ['part.meta', ...arrays].filter(Boolean).join(', '),
  ];
  // Hugging Face names a dataset after its folder, and fails on a bare dot.
  const hub = [
    'import os',
    'from datasets import load_dataset',
    '',
    `part = load_dataset(os.getcwd())[${literal(hubSplitNames(manifest)[0])}]`,
  ];
  const shards = (extension: string): string =>
    `sorted(glob(${literal(`data/${folder}-?????-of-*.${extension}`)}))`;
  const pandas = (read: string): string[] => ['import pandas as pd', '', `meta = ${read}`];
  const readCsv = 'pd.read_csv(path, keep_default_na=False, na_values=[""])';
  const csv = pandas(`pd.concat(${readCsv} for path in ${shards('csv')})`);
  const webdataset = [
    'import webdataset as wds',
    '',
    `part = wds.WebDataset(${shards('tar')}, shardshuffle=False).decode("pil")`,
  ];
  const isForHub = tensors.some(
    ({ stem, kind }) => stem === 'x' && (kind === 'picture' || kind === 'sound'),
  );
  const ways = {
    npy: [reader],
    parquet: [reader, hub],
    arrow: [reader, hub],
    folders: [pandas(`pd.read_parquet(${literal(tables[0])})`), ...(isForHub ? [hub] : [])],
    csv: [['from glob import glob', ...csv], hub],
    webdataset: [['from glob import glob', ...webdataset], hub],
  };
  return ways[format].map((lines) => lines.join('\n'));
}
