import { mergeGroups, type Merges, type Pair, type Progress } from './merges.ts';
import { findNeighbours, visitNeighbours } from './neighbours.ts';
import { SIGNATURE_WORDS, signVector } from './signature.ts';
import { cosineToStrictness } from './strictness.ts';

const VECTOR_REACH = 100;

/** Near copies by cosine. `read` fills an array with an item's vector, in any scale. */
export function nearVectors(
  { count, length }: { count: number; length: number },
  read: (item: number, into: Float32Array) => void,
  progress: Progress,
): Merges {
  const [first, second, centre] = [0, 0, 0].map(() => new Float32Array(length));
  const readUnit = (item: number, into: Float32Array): void => {
    read(item, into);
    let squares = 0;
    for (let i = 0; i < length; i++) squares += into[i] * into[i];
    // A vector of zeros, or one with a NaN, has no direction and matches nothing.
    if (!(squares > 0 && squares < Infinity)) into.fill(0);
    else for (let i = 0, scale = 1 / Math.sqrt(squares); i < length; i++) into[i] *= scale;
  };
  // Embeddings crowd into a narrow cone; planes through its middle tell them apart better.
  const stride = Math.ceil(count / 2000);
  for (let item = 0; count > 1000 && item < count; item += stride) {
    readUnit(item, first);
    for (let i = 0; i < length; i++) centre[i] += (first[i] * stride) / count;
  }
  const signatures = new Int32Array(count * SIGNATURE_WORDS);
  for (let item = 0; item < count; item++) {
    if (item % 4096 === 0) progress('Describing vectors', item, count);
    readUnit(item, first);
    signVector(first, centre, signatures, item);
  }
  const neighbours = findNeighbours(
    { signatures, views: 1, mirrors: false, reach: VECTOR_REACH },
    progress,
  );
  let held = -1;
  const grade = (a: number, b: number): number => {
    if (held !== a) readUnit((held = a), first);
    readUnit(b, second);
    let cosine = 0;
    for (let i = 0; i < length; i++) cosine += first[i] * second[i];
    return cosineToStrictness(cosine);
  };
  const pairs: Pair[] = [];
  const keepIfNear = (a: number, b: number): void => {
    const found = grade(a, b);
    if (found >= 0) pairs.push([a, b, found]);
  };
  visitNeighbours(neighbours, progress, () => true, keepIfNear);
  return mergeGroups(count, pairs, grade, progress);
}
