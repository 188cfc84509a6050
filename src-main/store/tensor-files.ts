import { closeSync, existsSync, fsyncSync, mkdirSync, openSync } from 'node:fs';
import { readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';
import type { Segment, TensorInfo } from '../frame/tensor.ts';
import type { ChunkStore } from './chunks.ts';
import { LinkedSegment, type LinkedFile } from './linked-segment.ts';
import { MappedFile } from './mapped-file.ts';
import { TensorWriter, type Layout, type WrittenFile } from './tensor-writer.ts';

/** `index` is the chunk that lists each tensor's description, or each linked file. */
export type SegmentRecord =
  | { file: string; size: number; count: number; uniform: TensorInfo | null; index: number | null }
  | { linkedSource: string; index: number };

const TENSOR_FILE = /^([0-9a-f]{64})\.bin$/;
const STAGING_FILE = /^staging-(\d+)-/;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const fd = openSync(folder, 'r');
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

export function fileSegment(
  file: MappedFile,
  layout: Omit<Layout, 'infos'>,
  list: () => TensorInfo[],
): Segment {
  const { count, uniform } = layout;
  if (uniform) {
    const size = uniform.byteLength;
    const copy: Segment['copy'] = (index, n, target, at) =>
      file.copy(index * size, n * size, target, at);
    return { count, uniform, info: () => uniform, copy };
  }
  let index: { infos: TensorInfo[]; starts: Float64Array } | undefined;
  const load = (): NonNullable<typeof index> => {
    if (index) return index;
    const infos = list();
    const starts = new Float64Array(infos.length + 1);
    infos.forEach((info, i) => (starts[i + 1] = starts[i] + info.byteLength));
    return (index = { infos, starts });
  };
  return {
    count,
    uniform,
    info: (i) => load().infos[i],
    copy: (i, _n, target, at) =>
      file.copy(load().starts[i], load().infos[i].byteLength, target, at),
  };
}

/**
 * The `tensors/` folder. A file is staged and synced, takes its SHA-256 as its name inside the
 * transaction that records it, and never changes again.
 */
export class TensorFiles {
  readonly folder: string;
  readonly #db: Database;
  readonly #chunks: ChunkStore;
  readonly #linkFolder: (source: string) => string;
  readonly #records = new WeakMap<Segment, SegmentRecord>();
  readonly #segments = new Map<string, Segment>();
  readonly #staged = new Map<Segment, WrittenFile & { mapped: MappedFile }>();
  readonly #writers = new Map<string, TensorWriter>();
  readonly #mapped: MappedFile[] = [];

  constructor(
    folder: string,
    db: Database,
    chunks: ChunkStore,
    linkFolder: (source: string) => string,
  ) {
    this.folder = folder;
    this.#db = db;
    this.#chunks = chunks;
    this.#linkFolder = linkFolder;
  }

  pathOf(sha256: string): string {
    if (!TENSOR_FILE.test(`${sha256}.bin`)) {
      throw new WinnowError(
        'damaged',
        'The project names a tensor file outside its folder. Restore it from a backup.',
      );
    }
    return join(this.folder, `${sha256}.bin`);
  }

  createWriter(): TensorWriter {
    mkdirSync(this.folder, { recursive: true });
    const path = join(this.folder, `staging-${process.pid}-${crypto.randomUUID()}`);
    const writer = new TensorWriter(path, (file) => {
      const mapped = this.#map(path, file.size, () => file.checksums);
      const segment = fileSegment(mapped, file.layout, () => file.layout.infos ?? []);
      this.#staged.set(segment, { ...file, mapped });
      return segment;
    });
    this.#writers.set(path, writer);
    return writer;
  }

  /** Empty if the project does not know the file, so that no block of it passes. */
  checksumsOf(sha256: string): Buffer {
    const sql = 'SELECT checksums FROM tensor_files WHERE sha256 = ?';
    return this.#db.prepare<[string], Buffer>(sql).pluck().get(sha256) ?? Buffer.alloc(0);
  }

  #map(path: string, size: number, checksums: () => Buffer): MappedFile {
    const mapped = new MappedFile(path, size, checksums);
    this.#mapped.push(mapped);
    return mapped;
  }

  /** Makes a segment part of the project. Call inside a write transaction. */
  save(segment: Segment): SegmentRecord {
    const known = this.#records.get(segment);
    if (known && this.#stillHolds(known)) return known;
    return segment instanceof LinkedSegment
      ? { linkedSource: segment.source, index: this.#putList(segment.files) }
      : this.#adopt(this.#staged.has(segment) ? segment : this.#stage(segment));
  }

  /** False once `compact` has freed a segment that only dropped steps named. */
  #stillHolds(record: SegmentRecord): boolean {
    if (record.index !== null) return this.#chunks.holds([record.index]);
    const sql = 'SELECT 1 FROM tensor_files WHERE sha256 = ?';
    return 'file' in record && this.#db.prepare(sql).get(record.file) !== undefined;
  }

  #stage(segment: Segment): Segment {
    const writer = this.createWriter();
    for (let index = 0; index < segment.count; index++) {
      const bytes = new Uint8Array(segment.info(index).byteLength);
      segment.copy(index, 1, bytes, 0);
      writer.append(segment.info(index), bytes);
    }
    return writer.finish();
  }

  #adopt(segment: Segment): SegmentRecord {
    const staged = this.#staged.get(segment);
    if (!staged) throw new Error('The segment was not staged.');
    const { path, sha256, size, checksums, layout, mapped } = staged;
    if (existsSync(path)) renameSync(path, this.pathOf(sha256));
    mapped.movedTo(this.pathOf(sha256));
    syncFolder(this.folder);
    this.#db
      .prepare('INSERT OR REPLACE INTO tensor_files VALUES (?, ?, ?)')
      .run(sha256, size, checksums);
    const index = layout.infos && this.#putList(layout.infos);
    return { file: sha256, size, count: layout.count, uniform: layout.uniform, index };
  }

  #putList(items: readonly unknown[]): number {
    return this.#chunks.put(Buffer.from(JSON.stringify(items)), true);
  }

  #getList<T>(id: number | null): T[] {
    if (id === null) return [];
    return JSON.parse(new TextDecoder().decode(this.#chunks.get(id, 'a tensor index'))) as T[];
  }

  load(record: SegmentRecord): Segment {
    const key = JSON.stringify(record);
    let segment = this.#segments.get(key);
    if (segment) return segment;
    if ('file' in record) {
      const mapped = this.#map(this.pathOf(record.file), record.size, () =>
        this.checksumsOf(record.file),
      );
      segment = fileSegment(mapped, record, () => this.#getList(record.index));
    } else {
      const folder = (): string => this.#linkFolder(record.linkedSource);
      segment = new LinkedSegment(
        record.linkedSource,
        this.#getList<LinkedFile>(record.index),
        folder,
      );
    }
    this.#segments.set(key, segment);
    this.#records.set(segment, record);
    return segment;
  }

  /** A name for a stored segment's content, under which derived data can be cached. */
  keyOf(segment: Segment): string | null {
    const record = this.#records.get(segment);
    if (!record) return null;
    if (!('file' in record)) return `${record.linkedSource}-${record.index}`;
    return `${record.file}-${record.index ?? `${record.uniform?.dtype}-${record.uniform?.shape.join('x')}`}`;
  }

  /** Removes what a crashed writer left. Call inside a write transaction. */
  removeOrphans(): void {
    if (!existsSync(this.folder)) return;
    const named = new Set(this.#db.prepare('SELECT sha256 FROM tensor_files').pluck().all());
    for (const name of readdirSync(this.folder)) {
      const [hash, pid] = [TENSOR_FILE.exec(name)?.[1], STAGING_FILE.exec(name)?.[1]];
      if ((hash && !named.has(hash)) || (pid && !isRunning(Number(pid)))) {
        rmSync(join(this.folder, name), { force: true });
      }
    }
  }

  /** Removes the staging files that no step has taken. */
  discardStaged(): void {
    for (const { mapped } of this.#staged.values()) mapped.close();
    for (const [path, writer] of this.#writers) {
      writer.close();
      rmSync(path, { force: true });
    }
    this.#staged.clear();
    this.#writers.clear();
  }

  close(): void {
    this.discardStaged();
    for (const mapped of this.#mapped) mapped.close();
  }
}
