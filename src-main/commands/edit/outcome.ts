import type { Edited } from '../../frame/marks.ts';
import type { Change } from '../../store/project.ts';
import { counted } from '../words.ts';

/** An edit as a step, or as none if it changed no sample. `say` gets a phrase such as "3 samples". */
export function editOutcome(
  { frame, changed }: Edited,
  say: (samples: string) => string,
): { change: Change | null; result: { changed: number; summary: string } } {
  const summary = changed === 0 ? 'Nothing changed' : say(counted(changed));
  return { change: changed === 0 ? null : { frame, summary }, result: { changed, summary } };
}
