import type { z } from 'zod';
import { importCommands } from './import/index.ts';
import { inspectCommands } from './inspect/index.ts';
import { editCommands } from './edit/index.ts';
import { historyCommands } from './history/index.ts';
import { browseCommands } from './browse/index.ts';
import { workspaceCommands } from './workspace/index.ts';
import { labelsCommands } from './labels/index.ts';
import { splitsCommands } from './splits/index.ts';
import { duplicatesCommands } from './duplicates/index.ts';
import { auditCommands } from './audit/index.ts';
import { exportCommands } from './export/index.ts';
import { upkeepCommands } from './upkeep/index.ts';

/** Every user action, by name. The command line, the API, history and replay all read this. */
export const commands = {
  ...importCommands,
  ...inspectCommands,
  ...editCommands,
  ...historyCommands,
  ...browseCommands,
  ...workspaceCommands,
  ...labelsCommands,
  ...splitsCommands,
  ...duplicatesCommands,
  ...auditCommands,
  ...exportCommands,
  ...upkeepCommands,
};

type Table = typeof commands;
export type CommandName = keyof Table;
export type CommandInput<Name extends CommandName> = z.input<Table[Name]['input']>;
export type CommandOutput<Name extends CommandName> = Awaited<ReturnType<Table[Name]['run']>>;
