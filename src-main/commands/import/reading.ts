import type { Problem } from '../../formats/folder/list.ts';
import type { ColumnSource } from '../../frame/column.ts';
import { fileMark } from '../../frame/file-marks.ts';
import { emptyFrame, type Frame } from '../../frame/frame.ts';
import { findMark, SOURCES } from '../../frame/marks.ts';
import { listSegment, type Segment, type TensorInfo } from '../../frame/tensor.ts';
import type { CodedVector } from '../../frame/vector.ts';
import type { Project } from '../../store/project.ts';
import type { Source } from '../../store/state.ts';
import type { HostContext } from '../define.ts';
import { readTableFrame, type TableFrame } from '../table-fields.ts';
import { counted } from '../words.ts';
import type { ImportOptions } from './fields.ts';

/** How many samples a preview reads. */
export const PREVIEW_SAMPLES = 12;
const NAMES_IN_WARNING = 3;

export interface TensorSink {
  append(info: TensorInfo, bytes: Uint8Array, count?: number): void;
  finish(): Segment;
}

function memorySink(): TensorSink {
  const items: { info: TensorInfo; bytes: Uint8Array }[] = [];
  return {
    append: (info, bytes, count = 1) => {
      for (let i = 0, size = info.byteLength; i < count; i++) {
        items.push({ info, bytes: new Uint8Array(bytes.subarray(i * size, (i + 1) * size)) });
      }
    },
    finish: () => listSegment(items),
  };
}

function markValues(frame: Frame, name: string): Set<unknown> {
  return new Set((findMark(frame, name)?.vector as CodedVector | undefined)?.dictionary.flat(1));
}

/** "a, b, c and 4 more". */
export function someOf(names: readonly string[]): string {
  const more = names.length - NAMES_IN_WARNING;
  const shown = names.slice(0, NAMES_IN_WARNING).join(', ');
  return more > 0 ? `${shown} and ${counted(more, 'more', 'more')}` : shown;
}

/** The provenance of a column or tensor that the import made from a source. */
export function madeFrom({ file, sha256 }: Source, column: string | null = null): ColumnSource {
  return { file, column, position: null, sha256 };
}

/**
 * One pass over what a user named, and all that it has to report. Without a project it is a
 * preview: it reads a few samples into memory, and hashes nothing.
 */
export class Reading {
  readonly options: ImportOptions;
  readonly progress: HostContext['progress'];
  readonly project: Project | null;
  /** By the path that the user gave. */
  readonly sources = new Map<string, Source>();
  readonly problems: Problem[] = [];
  readonly skipped: Problem[] = [];
  readonly warnings: string[] = [];
  /** Work to do once the step is committed. */
  readonly afterCommit: ((frame: Frame) => void)[] = [];
  /** What was decided or detected, for the report. */
  readonly found = {
    encoding: null as string | null,
    table: null as string | null,
    pathColumn: null as string | null,
    canLink: false,
    /** Samples and files left out because the project has them. */
    repeats: 0,
  };
  readonly #earlier: Frame;
  #sourcesSeen: Set<unknown> | undefined;
  #filesSeen: Set<unknown> | undefined;

  constructor(options: ImportOptions, host: HostContext, project: Project | null) {
    this.options = options;
    this.progress = host.progress;
    this.project = project;
    this.#earlier = project && !options.again ? project.state.frame : emptyFrame();
  }

  get isPreview(): boolean {
    return this.project === null;
  }

  createSink(): TensorSink {
    return this.project?.tensorFiles.createWriter() ?? memorySink();
  }

  /** True, with a warning, if the project has samples from all these sources. */
  wasImported(sources: readonly Source[]): boolean {
    const seen = (this.#sourcesSeen ??= markValues(this.#earlier, SOURCES));
    if (!sources.every(({ sha256 }) => seen.has(sha256))) return false;
    this.found.repeats++;
    this.warnings.push(
      `Already imported, so not added again: ${someOf(sources.map(({ file }) => file))}. Use --again to add it all the same.`,
    );
    return true;
  }

  /** True if the project has these bytes under this path. `key` is from `fileKey`. */
  hasFile(key: string): boolean {
    return (this.#filesSeen ??= markValues(this.#earlier, fileMark('x'))).has(key);
  }

  /** Reads a table without reporting on it, in case it turns out to be of no use. */
  tryTable(file: Parameters<typeof readTableFrame>[0]): Promise<TableFrame> {
    const context = { progress: this.progress, project: this.project ?? undefined };
    return readTableFrame(file, this.options, context);
  }

  useTable(table: TableFrame): TableFrame {
    this.found.encoding ??= table.encoding;
    this.found.table ??= table.source.file;
    this.warnings.push(...table.warnings);
    for (const problem of table.problems) this.problems.push(problem);
    return table;
  }

  /** Reads a table that the user named, and notes it as a source. */
  async readTable(path: string): Promise<TableFrame> {
    const table = this.useTable(await this.tryTable(path));
    this.sources.set(path, table.source);
    return table;
  }
}
