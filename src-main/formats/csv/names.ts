import { packedText, type PackedTexts } from '../../frame/packed-texts.ts';
import { allPositions } from '../../frame/vector.ts';
import { inferVector, MOST_HINTED, type Judging } from '../table/infer.ts';
import { APOSTROPHE } from './guard.ts';

const SAMPLED = 1000;

/** Whether a column is surely a great many names, such as ids or paths, to be kept as written. */
export function holdsNames(entries: PackedTexts, judging: Judging): boolean {
  const { bytes, offsets } = entries;
  const count = offsets.length - 1;
  if (count <= MOST_HINTED || judging.type || judging.options.missing?.length) return false;
  for (let code = 0; code < count; code++) if (bytes[offsets[code]] === APOSTROPHE) return false;
  // If some entries fit no other type, all of them together cannot.
  const texts = Array.from({ length: SAMPLED }, (_, i) =>
    packedText(entries, Math.floor((i * count) / SAMPLED)),
  );
  let isDoubtful = false;
  const warn = (): void => void (isDoubtful = true);
  const { type } = inferVector({ codes: allPositions(SAMPLED), texts }, { ...judging, warn });
  return type === 'text' && !isDoubtful;
}
