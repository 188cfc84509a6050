import { count } from './count.ts';
import { info, subsets, tags } from './info.ts';
import { rows } from './rows.ts';

export const inspectCommands = { info, rows, count, tags, subsets };
