import type { FileSet } from '../../formats/export/file-set.ts';
import type { CardFeature } from '../../formats/export/hub.ts';
import type { TableLayout } from '../../formats/table/layout.ts';
import type { HostContext } from '../define.ts';
import type { ExportPlan } from './plan.ts';

/** What a format's writer works with. */
export interface ExportJob extends HostContext {
  readonly plan: ExportPlan;
  readonly files: FileSet;
  /** A folder for working files, which is removed afterwards. */
  readonly scratch: string;
  /** Counts rows written of one tensor or of the table, and throws if the job was cancelled. */
  readonly advance: (rows: number) => void;
  /** Runs `close` when the export ends, well or not. */
  readonly defer: (close: () => void) => void;
}

export interface Written {
  /** For each part, the files that hold its rows. */
  readonly tables: readonly string[][];
  /** The fields of those files. */
  readonly layout: TableLayout;
  /** For the card, where the files do not state their own types. */
  readonly features?: readonly CardFeature[];
}
