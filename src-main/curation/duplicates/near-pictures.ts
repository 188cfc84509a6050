import { DETAIL_SIDE, detailDistance, SketchComparer, type Likeness } from './compare.ts';
import { Crowds } from './crowds.ts';
import { mergeGroups } from './merges.ts';
import type { Merges, Pair, Progress } from './merges.ts';
import { differing, findNeighbours, visitNeighbours } from './neighbours.ts';
import { SIGNATURE_WORDS, signSketch, VIEW_MARGINS } from './signature.ts';
import { GREY_BYTES, SKETCH_BYTES } from './sketch.ts';
import { MOST_STRICT, patternToStrictness } from './strictness.ts';

const REACH = 80;
/** Beyond this many differing bits, only an item's nearest few get a close look. */
const SURE_BITS = 28;
const NEAREST_FEW = 2;
/** From this many differing bits of the 128 that a mirror inverts, both ways are tried. */
const UNSURE_OF_SIDE = 48;
/** Pictures with a side below this hold too little to tell a crop from another picture. */
const TINY = 48;
const DOUBTS_AT_ONCE = 1024;

const isWorthALook = (rank: number, bits: number): boolean =>
  rank < NEAREST_FEW || bits <= SURE_BITS;

/** The pictures to search. Items are indexes into `slots`, `heights` and `widths`. */
export interface PictureSet {
  readonly sketches: Uint8Array;
  readonly slots: Int32Array;
  readonly heights: Int32Array;
  readonly widths: Int32Array;
  /** Grey squares of `side` pixels for some items; none for one that cannot be read. */
  details(items: number[], side: number): Promise<(Uint8Array | undefined)[]>;
}

function signPictures(
  { sketches, slots }: PictureSet,
  views: number,
  progress: Progress,
): Int32Array {
  const signatures = new Int32Array(slots.length * views * SIGNATURE_WORDS);
  const grey = new Float32Array(GREY_BYTES);
  slots.forEach((slot, item) => {
    if (item % 4096 === 0) progress('Describing pictures', item, slots.length);
    grey.set(sketches.subarray(slot * SKETCH_BYTES, slot * SKETCH_BYTES + GREY_BYTES));
    for (let view = 0; view < views; view++)
      signSketch(grey, view, signatures, item * views + view);
  });
  return signatures;
}

type Doubt = { pair: Pair; side: number; doubt: NonNullable<Likeness['doubt']> };

/** Grades each doubtful pair again by its fine detail. */
async function settleDoubts(set: PictureSet, doubts: Doubt[], progress: Progress): Promise<void> {
  let done = 0;
  for (const side of new Set(doubts.map((doubt) => doubt.side))) {
    const all = doubts.filter((doubt) => doubt.side === side);
    for (let first = 0; first < all.length; first += DOUBTS_AT_ONCE) {
      const batch = all.slice(first, first + DOUBTS_AT_ONCE);
      const items = [...new Set(batch.flatMap(({ pair }) => [pair[0], pair[1]]))];
      const squares = await set.details(items, side);
      const details = new Map(items.map((item, index) => [item, squares[index]]));
      for (const { pair, doubt } of batch) {
        progress('Comparing fine detail', done++, doubts.length);
        const [a, b] = [details.get(pair[0]), details.get(pair[1])];
        if (!a || !b) continue;
        const grade = patternToStrictness(detailDistance(a, b, doubt));
        // Fine stripes shrink differently in each format, so equal detail overrules the sketches.
        pair[2] = grade === MOST_STRICT ? grade : Math.min(pair[2], grade);
      }
    }
  }
}

/** Finds likely pairs by index, confirms them on their sketches, and doubtful ones in detail. */
export async function nearPictures(set: PictureSet, progress: Progress): Promise<Merges> {
  const { slots, heights, widths } = set;
  const sideOf = (item: number): number => Math.min(heights[item], widths[item]);
  const isTiny = (a: number, b: number): boolean => sideOf(a) < TINY && sideOf(b) < TINY;
  const views = slots.every((_, item) => sideOf(item) < TINY) ? 1 : VIEW_MARGINS.length;
  const signatures = signPictures(set, views, progress);
  const neighbours = findNeighbours({ signatures, views, mirrors: true, reach: REACH }, progress);
  const comparer = new SketchComparer(set.sketches);
  const secondHalf = (item: number): number => (item * views + 0.5) * SIGNATURE_WORDS;
  const compare = (a: number, b: number): Likeness => {
    const isSameSize = heights[a] === heights[b] && widths[a] === widths[b];
    const look = (mirrored: boolean): Likeness =>
      comparer.compare(slots[a], slots[b], { mirrored, isSameSize, isTiny: isTiny(a, b) });
    const bits = differing(signatures, secondHalf(a), secondHalf(b));
    if (bits < UNSURE_OF_SIDE || bits > 128 - UNSURE_OF_SIDE) return look(bits > 64);
    const [plain, mirrored] = [look(false), look(true)];
    return plain.distance <= mirrored.distance ? plain : mirrored;
  };
  const [pairs, doubts]: [Pair[], Doubt[]] = [[], []];
  const crowds = new Crowds(slots.length);
  visitNeighbours(neighbours, progress, isWorthALook, (a, b) => {
    const { distance, doubt } = compare(a, b);
    if (isTiny(a, b)) crowds.meet(a, b, distance);
    if (patternToStrictness(distance) < 0) return;
    const pair: Pair = [a, b, distance];
    pairs.push(pair);
    if (doubt) doubts.push({ pair, doubt, side: Math.min(DETAIL_SIDE, sideOf(a) & ~15) });
  });
  const gradeOf = (a: number, b: number, distance: number): number =>
    patternToStrictness(isTiny(a, b) ? crowds.weigh(a, b, distance) : distance);
  for (const pair of pairs) pair[2] = gradeOf(...pair);
  await settleDoubts(set, doubts, progress);
  const grade = (a: number, b: number): number => gradeOf(a, b, compare(a, b).distance);
  return mergeGroups(slots.length, pairs, grade, progress);
}
