import type { Entry } from '../../formats/folder/entry.ts';
import type { Problem } from '../../formats/folder/list.ts';
import { WinnowError } from '../../frame/errors.ts';
import { compareText } from '../../frame/json.ts';
import { counted } from '../words.ts';
import type { Reading } from './reading.ts';

/** Files that people have and Winnow does not read, with the way to make them readable. */
const REMEDIES: readonly [name: RegExp, remedy: string][] = [
  [/\.(zip|npz)$/i, 'is an archive inside another source. Name that file itself.'],
  [/\.(tar|tgz|7z|rar|gz|bz2|xz|zst)$/i, 'is an archive other than zip. Unpack it first.'],
  [
    /\.(pkl|pickle|pt|pth|joblib)$/i,
    'is a pickle, which Winnow never opens. Save arrays with numpy.save, and tables as Parquet.',
  ],
  [/\.(h5|hdf5|mat|nc|safetensors|tfrecords?)$/i, 'is not supported. Save its arrays as npy.'],
  [/\.(xls|xlsb|ods|numbers)$/i, 'is not supported. Save it as xlsx or CSV.'],
  [/\.(mp4|mov|avi|mkv|webm)$/i, 'is a video, which is not supported. Save frames as pictures.'],
];

export function sortedProblems(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => compareText(a.file, b.file));
}

export function noSamples({ problems, found }: Reading): WinnowError {
  const [first, ...rest] = sortedProblems(problems);
  if (!first) {
    const cause = found.table === null ? 'There are no samples' : `${found.table} has no rows`;
    return new WinnowError('no-samples', `${cause} to import. Check that the source is whole.`);
  }
  const more =
    rest.length > 0 ? ` ${counted(rest.length, 'other file')} cannot be used either.` : '';
  return new WinnowError('no-samples', `${first.file}: ${first.reason}${more}`, {
    problems: [first, ...rest],
  });
}

export function nothingToImport(
  { problems }: Reading,
  name: string,
  entries: readonly Entry[],
): WinnowError {
  const causes = [
    ...problems.slice(0, 1).map(({ file, reason }) => `${file}: ${reason}`),
    ...REMEDIES.flatMap(([pattern, remedy]) => {
      const entry = entries.find(({ path }) => pattern.test(path));
      return entry ? [`${entry.path} ${remedy}`] : [];
    }),
    'Winnow reads pictures, WAV, NIfTI, DICOM, npy, npz, IDX, zip and tables.',
  ];
  const place = entries.length === 1 && entries[0].path === name ? '' : ` in ${name}`;
  return new WinnowError('no-samples', `There is nothing to import${place}. ${causes[0]}`);
}
