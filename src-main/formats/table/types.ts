import type { Attrs } from '../../frame/attributes.ts';
import type { Provenance } from '../../frame/column.ts';
import type { FrameChanges } from '../../frame/frame.ts';
import type { Segment, TensorInfo } from '../../frame/tensor.ts';
import type { Vector } from '../../frame/vector.ts';

export type TableFormat = 'csv' | 'xlsx' | 'json' | 'parquet' | 'arrow';
export type DateOrder = 'dmy' | 'mdy';

/** What settles an ambiguous file. Anything left out is detected. */
export type TableOptions = {
  encoding?: string;
  delimiter?: string;
  quote?: string;
  decimal?: '.' | ',';
  dateOrder?: DateOrder;
  headerLine?: number;
  missing?: string[];
  sheet?: string;
  /** Entries of the form `COLUMN=TYPE`. */
  types?: string[];
  raw?: boolean;
};

/** Where a reader puts one column's tensors, in row order. */
export interface TensorSink {
  append(info: TensorInfo, bytes: Uint8Array, count?: number): void;
  finish(): Segment;
}

export interface TableHost {
  /** May throw to cancel. */
  readonly progress: (done: number, total: number) => void;
  readonly createSink: () => TensorSink;
  /** Passes over the tensors of a file that Winnow wrote. */
  readonly skipsTensors?: boolean;
}

/** A column under the name that the file gives it, which may be empty or repeated. */
export type ReadColumn = {
  name: string;
  position: number;
  vector: Vector;
  attrs?: Attrs;
  provenance?: Provenance;
};

export type Problem = { file: string; reason: string };

/** What a format's reader gives. */
export type ReadTable = {
  length: number;
  columns: ReadColumn[];
  /** Null for a binary format. */
  encoding: string | null;
  warnings: string[];
  problems?: Problem[];
  /** What Parquet and Arrow carry beside columns. */
  parts?: Omit<FrameChanges, 'columns' | 'length' | 'warnings'>;
};
