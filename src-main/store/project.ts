import { join, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';
import { losslessJson, parseJson, type Json } from '../frame/json.ts';
import { ChunkStore } from './chunks.ts';
import { openDatabase, TENSOR_FOLDER } from './database.ts';
import { SideTables } from './side-tables.ts';
import { StateCodec } from './state-codec.ts';
import type { ProjectState, Step } from './state.ts';
import { TensorFiles } from './tensor-files.ts';
import {
  dropStepsAfter,
  readSnapshot,
  snapshotChecksum,
  writeSnapshot,
  type Snapshot,
} from './versions.ts';

/** What one step does. Parts of the state that it leaves out stay as they are. */
export interface Change extends Partial<ProjectState> {
  readonly summary: string;
  readonly warnings?: readonly string[];
}

/** `step` is the undo pointer; `revision` grows with every change, undo and redo. */
export type Head = { step: number; revision: number };

type StepRow = Omit<Step, 'input' | 'report'> & { input: string; report: string };
type Loaded = { head: Head; snapshot: Snapshot; state: ProjectState };

/** The preference that says where a source lay when it was last seen. */
export const sourceLocationKey = (sha256: string): string => `source-location:${sha256}`;

/**
 * An open project folder. Any number of processes may hold one: `state` is always the latest,
 * and `commit` applies a change to the latest state under SQLite's write lock.
 */
export class Project {
  readonly folder: string;
  readonly db: Database;
  readonly chunks: ChunkStore;
  readonly tensorFiles: TensorFiles;
  readonly side: SideTables;
  readonly #codec: StateCodec;
  #loaded: Loaded | null = null;

  constructor(folder: string, options: { create?: boolean } = {}) {
    this.folder = resolve(folder);
    this.db = openDatabase(folder, options.create ?? false);
    this.chunks = new ChunkStore(this.db);
    this.side = new SideTables(this.db);
    this.tensorFiles = new TensorFiles(
      join(this.folder, TENSOR_FOLDER),
      this.db,
      this.chunks,
      (source) => {
        const location = this.side.preference(sourceLocationKey(source));
        return typeof location === 'string' ? location : this.folder;
      },
    );
    this.#codec = new StateCodec(this.chunks, this.tensorFiles);
  }

  get head(): Head {
    const head = this.db.prepare<[], Head>('SELECT step, revision FROM head').get();
    if (typeof head?.step === 'number' && typeof head.revision === 'number') return head;
    throw new WinnowError(
      'damaged',
      "The project's record of its present step is damaged. Restore the project from a backup.",
    );
  }

  /** The newest step, which is beyond `head.step` after an undo. */
  get lastStep(): number {
    return this.db.prepare('SELECT coalesce(max(number), 0) FROM steps').pluck().get() as number;
  }

  get state(): ProjectState {
    return this.#load().state;
  }

  /** The state and the pointers, read at one moment. */
  current(): { state: ProjectState; head: Head; lastStep: number } {
    return this.db.transaction(() => {
      const { state, head } = this.#load();
      return { state, head, lastStep: this.lastStep };
    })();
  }

  #load(): Loaded {
    return this.db.transaction((): Loaded => {
      const { head } = this;
      if (this.#loaded?.head.revision === head.revision) return this.#loaded;
      const snapshot = readSnapshot(this.db, head.step);
      return (this.#loaded = { head, snapshot, state: this.#codec.decode(snapshot) });
    })();
  }

  /** The state as it stood after an earlier step. */
  stateAt(step: number): ProjectState {
    const snapshot = this.db.transaction(() => readSnapshot(this.db, step))();
    return new StateCodec(this.chunks, this.tensorFiles).decode(snapshot);
  }

  /** Steps `from` to `to`, oldest first; by default all that are in effect. */
  steps(from = 1, to = this.head.step): Step[] {
    const sql =
      'SELECT number, command, input, summary, report, time FROM steps WHERE number BETWEEN ? AND ? ORDER BY number';
    return this.db
      .prepare<[number, number], StepRow>(sql)
      .all(from, to)
      .map((row) => ({
        ...row,
        input: parseJson(row.input) as Json,
        report: parseJson(row.report) as Json,
      }));
  }

  /**
   * Records one step in one transaction. `apply` gets the latest state and must be synchronous:
   * do slow reading first. If it returns null or throws, nothing changes.
   */
  commit(
    origin: { command: string; input: Json },
    apply: (state: ProjectState) => Change | null,
  ): void {
    const write = this.db.transaction(() => {
      const { head, snapshot, state } = this.#load();
      const change = apply(state);
      if (!change) return;
      const { summary, warnings = [], ...parts } = change;
      const next = { ...state, ...parts };
      const { lineage } = next.frame;
      const report =
        next.frame === state.frame
          ? { warnings, dropped: [] }
          : {
              warnings: [...new Set([...warnings, ...lineage.warnings])],
              dropped: lineage.dropped,
            };
      this.tensorFiles.removeOrphans();
      dropStepsAfter(this.db, head.step);
      const step = head.step + 1;
      const encoded = this.#codec.encode(next, state.frame);
      writeSnapshot(this.db, step, snapshot, encoded);
      const texts = [origin.command, losslessJson(origin.input), summary, losslessJson(report)];
      this.db
        .prepare('INSERT INTO steps VALUES (?, ?, ?, ?, ?, ?, ?)')
        .run(step, ...texts, new Date().toISOString(), snapshotChecksum(encoded));
      this.#moveHead(step);
    });
    try {
      write.immediate();
    } catch (error) {
      this.#codec.forget();
      throw error;
    }
  }

  /** Moves the undo pointer to the step that `choose` picks from the present one. */
  goTo(choose: (step: number) => number): { from: number; to: number } {
    return this.db
      .transaction(() => {
        const from = this.head.step;
        const to = choose(from);
        if (!Number.isInteger(to) || to < 0 || to > this.lastStep) {
          throw new WinnowError(
            'no-such-step',
            `There is no step ${to}. Choose one from 0 to ${this.lastStep}.`,
          );
        }
        this.#moveHead(to);
        return { from, to };
      })
      .immediate();
  }

  #moveHead(step: number): void {
    this.db.prepare('UPDATE head SET step = ?, revision = revision + 1').run(step);
  }

  close(): void {
    this.tensorFiles.close();
    this.db.close();
  }
}
