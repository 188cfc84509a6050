import { inOrder } from '../../formats/decoder/in-order.ts';
import { isFileFault } from '../../formats/limits.ts';
import type { Media } from '../../formats/media.ts';
import { Column } from '../../frame/column.ts';
import { fileKey, fileMark, privateMark } from '../../frame/file-marks.ts';
import { TensorColumn, type Segment, type TensorKind } from '../../frame/tensor.ts';
import { vectorOf } from '../../frame/vector.ts';
import { LinkedSegment, type LinkedFile } from '../../store/linked-segment.ts';
import { totalBytes } from '../sources.ts';
import { counted } from '../words.ts';
import { sourcesOf, type Collection } from './collection.ts';
import { openSample, type ReadSample } from './read-sample.ts';
import { madeFrom, PREVIEW_SAMPLES, someOf, type Reading, type TensorSink } from './reading.ts';
import type { SampleFiles } from './sample-files.ts';
import { SmallPictureWriter } from './small-pictures.ts';

/** What became of one sample's files. A preview leaves most 'unread'. */
export type Outcome = 'stored' | 'unread' | 'repeat' | 'problem';

/** Everything has one row for each sample that was given, whatever its outcome. */
export interface StoredFiles {
  readonly outcomes: Outcome[];
  readonly facts: (Media['facts'] | undefined)[];
  readonly tensor: TensorColumn;
  readonly marks: Column[];
}

type Result = (ReadSample & { sha256: string }) | { reason: string } | 'repeat';

/** The path below a folder as the disk spells it, which may not be in NFC. */
function spelledPath({ path, location }: SampleFiles['entries'][number]): string {
  const parts = (location ?? '').split(process.platform === 'win32' ? /[\\/]/ : '/');
  return parts.slice(-path.split('/').length).join('/');
}

/** Linked files by source. A single file is a source of its own, and is found by that alone. */
function linkedSegments(
  collection: Collection,
  linked: readonly { sample: SampleFiles; file: LinkedFile }[],
): Segment[] {
  if (linked.length === 0) return [];
  const source = ({ entries }: SampleFiles): string => collection.sourceOf(entries[0]).sha256;
  const segment = (sample: SampleFiles, files: LinkedFile[]): Segment =>
    new LinkedSegment(source(sample), files, () => '');
  return collection.form === 'files'
    ? linked.map(({ sample, file }) => segment(sample, [{ ...file, path: '' }]))
    : [
        segment(
          linked[0].sample,
          linked.map(({ file }) => file),
        ),
      ];
}

/** Reads each sample once: hashes it, checks it, and copies or links it into the project. */
export async function storeFiles(
  reading: Reading,
  collection: Collection,
  samples: readonly SampleFiles[],
  { name, kind }: { name: string; kind: TensorKind },
): Promise<StoredFiles> {
  const canLink = collection.form !== 'archive';
  const link = canLink && !reading.isPreview && reading.options.link === true;
  reading.found.canLink ||= canLink;
  const count = reading.isPreview ? Math.min(PREVIEW_SAMPLES, samples.length) : samples.length;
  const rowOf = (turn: number): number => Math.floor((turn * samples.length) / count);
  const read = async (turn: number): Promise<Result> => {
    const sample = samples[rowOf(turn)];
    try {
      const { sha256, read } = openSample(sample, link);
      return reading.hasFile(fileKey(sha256, sample.path))
        ? 'repeat'
        : { ...(await read()), sha256 };
    } catch (error) {
      if (isFileFault(error)) return { reason: error.message };
      throw error;
    }
  };

  const outcomes = samples.map((): Outcome => 'unread');
  const facts = new Array<Media['facts'] | undefined>(samples.length).fill(undefined);
  const [keys, privateFields] = [0, 1].map(() => samples.map((): string | null => null));
  const copied: number[] = [];
  const linked: { row: number; sample: SampleFiles; file: LinkedFile }[] = [];
  const paged: string[] = [];
  const small = kind === 'picture' ? new SmallPictureWriter(reading) : null;
  let sink: TensorSink | undefined;
  let turn = 0;
  for await (const result of inOrder(count, (i) => totalBytes(samples[rowOf(i)].entries), read)) {
    const [row, sample] = [rowOf(turn), samples[rowOf(turn)]];
    reading.progress(`Reading ${collection.name}`, ++turn, count);
    outcomes[row] = result === 'repeat' ? result : 'reason' in result ? 'problem' : 'stored';
    if (result === 'repeat') continue;
    if ('reason' in result) {
      reading.problems.push({ file: sample.path, reason: result.reason });
      continue;
    }
    const { media, bytes, sha256, warning } = result;
    if (link && media.info.encoding !== null) {
      const file = { path: spelledPath(sample.entries[0]), sha256, info: media.info };
      linked.push({ row, sample, file });
    } else {
      (sink ??= reading.createSink()).append(media.info, bytes);
      copied.push(row);
    }
    small?.add(row, sha256, media.small);
    [facts[row], keys[row]] = [media.facts, fileKey(sha256, sample.path)];
    privateFields[row] = media.privateFields ?? null;
    if (warning) reading.warnings.push(warning);
    if (media.hasMorePages) paged.push(sample.path);
  }
  if (paged.length > 0) {
    reading.warnings.push(
      `Only the first page or frame is shown and compared in ${counted(paged.length, 'picture')}: ${someOf(paged)}.`,
    );
  }

  const slots = new Int32Array(samples.length).fill(-1);
  [...copied, ...linked.map(({ row }) => row)].forEach((row, slot) => (slots[row] = slot));
  const segments = [...(sink ? [sink.finish()] : []), ...linkedSegments(collection, linked)];
  const sources = sourcesOf(
    collection,
    samples.map(({ entries }) => entries[0]),
  );
  const tensor = new TensorColumn({
    name,
    kind,
    segments,
    slots,
    sources: sources.map((s) => madeFrom(s)),
  });
  small?.cacheAfterCommit(tensor);
  const marks = [Column.of(fileMark(name), vectorOf(keys, 'text'))];
  if (privateFields.some(Boolean))
    marks.push(Column.of(privateMark(name), vectorOf(privateFields, 'text')));
  return { outcomes, facts, tensor, marks };
}
