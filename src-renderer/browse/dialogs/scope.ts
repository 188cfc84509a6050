import { counted } from '../../controls/index.ts';
import type { Target } from '../state/types.ts';

export type EditProps = { target: Target; isSelection: boolean };

/** Says what an edit touches; it matters most when nothing is selected. */
export function describeScope({ target, isSelection }: EditProps): string {
  if (isSelection) return `For ${counted(target.count, 'selected sample')}.`;
  return `Nothing is selected, so this is for the whole view: ${counted(target.count)}.`;
}
