import { hash } from 'node:crypto';
import { inOrder } from '../../formats/decoder/in-order.ts';
import { decoders } from '../../formats/decoder/pool.ts';
import { SMALL_BYTES, SMALL_SIDE } from '../../formats/pictures/pixels.ts';
import { isPictureEncoding } from '../../formats/pictures/sniff.ts';
import { WinnowError } from '../../frame/errors.ts';
import { findTensor } from '../../frame/frame.ts';
import { arrayInfo, type Segment, type TensorColumn } from '../../frame/tensor.ts';
import type { Project } from '../../store/project.ts';
import type { HostContext } from '../define.ts';
import type { Reading, TensorSink } from './reading.ts';

/** A record is a byte that says it is filled, the file's SHA-256, and the pixels. */
const PIXELS_AT = 33;
const RECORD = arrayInfo('uint8', [PIXELS_AT + SMALL_BYTES]);
const RECORDS_IN_BLOCK = 64;
const BLOCK_BYTES = RECORDS_IN_BLOCK * RECORD.byteLength;
const BLOCKS_AT_ONCE = 64;

function recordOf(sha256: string, pixels: Uint8Array): Buffer {
  return Buffer.concat([Buffer.from(`01${sha256}`, 'hex'), pixels]);
}

/** Where in the project's cache a picture's record lies; null if its segment is not stored. */
function placeOf(
  project: Project,
  segment: Segment,
  index: number,
): { key: string; at: number } | null {
  const name = project.tensorFiles.keyOf(segment);
  if (name === null) return null;
  const key = `small-${SMALL_SIDE}:${name}:${Math.floor(index / RECORDS_IN_BLOCK)}`;
  return { key, at: (index % RECORDS_IN_BLOCK) * RECORD.byteLength };
}

/** A few blocks of the cache in memory, written back when there are many and at the end. */
class Blocks {
  readonly #project: Project;
  readonly #held = new Map<string, Uint8Array>();
  readonly #changed = new Set<string>();

  constructor(project: Project) {
    this.#project = project;
  }

  #block(key: string): Uint8Array {
    let block = this.#held.get(key);
    if (block) return block;
    if (this.#held.size >= BLOCKS_AT_ONCE) this.flush();
    block = this.#project.side.cached(key);
    if (block?.length !== BLOCK_BYTES) block = new Uint8Array(BLOCK_BYTES);
    this.#held.set(key, block);
    return block;
  }

  get(tensor: TensorColumn, row: number): Uint8Array | null {
    const found = tensor.locate(row);
    const place = found && placeOf(this.#project, found.segment, found.index);
    const record = place && this.#block(place.key).subarray(place.at, place.at + RECORD.byteLength);
    return record?.[0] === 1 ? record : null;
  }

  set(tensor: TensorColumn, row: number, record: Uint8Array): void {
    const found = tensor.locate(row);
    const place = found && placeOf(this.#project, found.segment, found.index);
    if (!place) return;
    this.#block(place.key).set(record, place.at);
    this.#changed.add(place.key);
  }

  flush(): void {
    const changed = [...this.#held].filter(([key]) => this.#changed.has(key));
    if (changed.length > 0) this.#project.side.setCached(changed);
    this.#held.clear();
    this.#changed.clear();
  }
}

/** Holds the small copies that an import makes on disk, until its step gives them a cache key. */
export class SmallPictureWriter {
  readonly #reading: Reading;
  readonly #rows: number[] = [];
  #sink: TensorSink | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  add(row: number, sha256: string, pixels: Uint8Array | undefined): void {
    if (!pixels || this.#reading.isPreview) return;
    (this.#sink ??= this.#reading.createSink()).append(RECORD, recordOf(sha256, pixels));
    this.#rows.push(row);
  }

  /** `staged` is the tensor whose rows `add` was given. */
  cacheAfterCommit(staged: TensorColumn): void {
    const { project, afterCommit } = this.#reading;
    const records = this.#sink?.finish();
    if (!project || !records) return;
    afterCommit.push((committed) => {
      const [before, after] = [committed, project.state.frame].map(
        (frame) => findTensor(frame, staged.name)?.segments ?? [],
      );
      const segments = staged.segments.map((segment) => after[before.indexOf(segment)]);
      // Another writer may have taken the step back already.
      if (!segments.every((segment, i) => segment?.count === staged.segments[i].count)) return;
      const [tensor, blocks] = [staged.with({ segments }), new Blocks(project)];
      const record = new Uint8Array(RECORD.byteLength);
      this.#rows.forEach((row, index) => {
        records.copy(index, 1, record, 0);
        blocks.set(tensor, row, record);
      });
      blocks.flush();
    });
  }
}

/** `pixels` and `digest` are null where a row holds no picture file, or one that cannot be read. */
export type SmallPicture = { row: number; pixels: Uint8Array | null; digest: string | null };

/**
 * Each row's picture as `SMALL_SIDE` squared RGB pixels, with the SHA-256 of its file. They come
 * from the cache that import fills; any that it lacks are decoded and added.
 */
export async function* smallPictures(
  project: Project,
  tensor: TensorColumn,
  rows: ArrayLike<number>,
  progress?: HostContext['progress'],
): AsyncGenerator<SmallPicture> {
  const blocks = new Blocks(project);
  const recordAt = async (index: number): Promise<Uint8Array | null> => {
    const row = rows[index];
    if (!isPictureEncoding(tensor.info(row)?.encoding ?? null)) return null;
    const cached = blocks.get(tensor, row);
    if (cached) return cached;
    try {
      const bytes = tensor.bytes(row) ?? new Uint8Array();
      const record = recordOf(
        hash('sha256', bytes),
        (await decoders.run('inspect', bytes, null)).small,
      );
      blocks.set(tensor, row, record);
      return record;
    } catch (error) {
      if (error instanceof WinnowError && error.code !== 'no-decoder') return null;
      throw error;
    }
  };
  const heldBytes = (index: number): number => tensor.info(rows[index])?.byteLength ?? 0;
  let done = 0;
  for await (const record of inOrder(rows.length, heldBytes, recordAt)) {
    if (done % 64 === 0) progress?.('Reading pictures', done, rows.length);
    const digest = record && Buffer.from(record.subarray(1, PIXELS_AT)).toString('hex');
    yield { row: rows[done++], pixels: record && record.subarray(PIXELS_AT), digest };
  }
  blocks.flush();
}
