import type { CommandOutput } from '../../api/index.ts';

export type Suggestion = CommandOutput<'label-suggestions'>['groups'][number];
export type Counted = { value: string; count: number };
