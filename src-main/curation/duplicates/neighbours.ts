import { seededRandom } from '../../frame/random.ts';
import type { Progress } from './merges.ts';
import { SIGNATURE_WORDS } from './signature.ts';

const NEIGHBOURS = 8;
const ORDERS = 32;
const WINDOW = 6;
/** So few signatures are quicker to compare all with all. */
const FEW = 2 * ORDERS * WINDOW * 4;
const KEY_BITS = 24;
const DIGIT_BITS = 12;

export interface IndexInput {
  /** `views` signatures for each item, one after another. */
  readonly signatures: Int32Array;
  readonly views: number;
  /** Whether a signature with its second half inverted is as good as the signature itself. */
  readonly mirrors: boolean;
  /** The most bits in which neighbours may differ. */
  readonly reach: number;
}

/** Each item's nearest others, nearest first, at `item × NEIGHBOURS`; -1 where there are fewer. */
class Neighbours {
  readonly items: Int32Array;
  /** The bits in which each differs. */
  readonly distances: Uint8Array;

  constructor(count: number, reach: number) {
    this.items = new Int32Array(count * NEIGHBOURS).fill(-1);
    this.distances = new Uint8Array(count * NEIGHBOURS).fill(reach + 1);
  }

  offer(item: number, other: number, distance: number): void {
    const { items, distances } = this;
    const start = item * NEIGHBOURS;
    let at = start + NEIGHBOURS - 1;
    if (distance >= distances[at]) return;
    for (let i = start; i < at; i++) if (items[i] === other) at = i;
    if (distance >= distances[at]) return;
    for (; at > start && distances[at - 1] > distance; at--) {
      items[at] = items[at - 1];
      distances[at] = distances[at - 1];
    }
    items[at] = other;
    distances[at] = distance;
  }
}

/** The bits that differ between four words at `a` and four at `b`. */
export function differing(words: Int32Array, a: number, b: number): number {
  let total = 0;
  for (let i = 0; i < 4; i++) {
    let bits = words[a + i] ^ words[b + i];
    bits = (bits - ((bits >>> 1) & 0x55555555)) | 0;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    total = (total + ((bits + (bits >>> 4)) & 0x0f0f0f0f)) | 0;
  }
  return Math.imul(total, 0x01010101) >>> 24;
}

/** Compares each signature with the `window` that follow it in `order`. */
function compareInOrder(
  { signatures, views, mirrors, reach }: IndexInput,
  order: Int32Array,
  window: number,
  lined: Int32Array,
  found: Neighbours,
): void {
  for (let i = 0; i < order.length; i++) {
    for (let word = 0; word < SIGNATURE_WORDS; word++)
      lined[i * SIGNATURE_WORDS + word] = signatures[order[i] * SIGNATURE_WORDS + word];
  }
  for (let i = 0; i < order.length; i++) {
    const item = (order[i] / views) | 0;
    for (let j = i + 1, end = Math.min(order.length, j + window); j < end; j++) {
      const first = differing(lined, i * SIGNATURE_WORDS, j * SIGNATURE_WORDS);
      if (first > reach) continue;
      const second = differing(lined, i * SIGNATURE_WORDS + 4, j * SIGNATURE_WORDS + 4);
      const bits = first + (mirrors && second > 64 ? 128 - second : second);
      const other = (order[j] / views) | 0;
      if (bits > reach || other === item) continue;
      found.offer(item, other, bits);
      found.offer(other, item, bits);
    }
  }
}

/** Sort keys made of a random choice of bits. One order in four ignores the second half. */
function chooseKeys(input: IndexInput, turn: number, random: () => number, keys: Int32Array): void {
  const { signatures, mirrors } = input;
  const below = (count: number): number => Math.floor(random() * count);
  const [firstWord, firstTurn, secondTurn] = [turn % 4, below(32), below(32)];
  const isSymmetric = mirrors && turn % 5 === 4;
  const secondWord = isSymmetric ? (firstWord + 1 + below(3)) % 4 : 4 + below(4);
  const mayInvert = mirrors && !isSymmetric ? -1 : 0;
  for (let i = 0; i < keys.length; i++) {
    const a = signatures[i * SIGNATURE_WORDS + firstWord];
    const b = signatures[i * SIGNATURE_WORDS + secondWord];
    const first = (a << firstTurn) | (a >>> (32 - firstTurn));
    let second = (b << secondTurn) | (b >>> (32 - secondTurn));
    // A picture and its mirror image both turn to face the way that one bit says.
    second ^= (second >> 31) & mayInvert;
    keys[i] = ((first & 0xaaaaaaaa) | (second & 0x55555555)) >>> (32 - KEY_BITS);
  }
}

function sortByKey(keys: Int32Array, order: Int32Array, spare: Int32Array): void {
  const mask = (1 << DIGIT_BITS) - 1;
  const [lows, highs] = [new Int32Array(mask + 2), new Int32Array(mask + 2)];
  for (let i = 0; i < keys.length; i++) {
    lows[(keys[i] & mask) + 1]++;
    highs[(keys[i] >> DIGIT_BITS) + 1]++;
  }
  for (let digit = 0; digit <= mask; digit++) {
    lows[digit + 1] += lows[digit];
    highs[digit + 1] += highs[digit];
  }
  for (let i = 0; i < keys.length; i++) {
    const at = 2 * lows[keys[i] & mask]++;
    spare[at] = i;
    spare[at + 1] = keys[i] >> DIGIT_BITS;
  }
  for (let at = 0; at < 2 * keys.length; at += 2) order[highs[spare[at + 1]]++] = spare[at];
}

/**
 * Sorts the signatures in many random orders, and compares those that land close together. The
 * work for each is fixed, however many look alike.
 */
export function findNeighbours(input: IndexInput, progress: Progress): Neighbours {
  const count = input.signatures.length / SIGNATURE_WORDS;
  const found = new Neighbours(count / input.views, input.reach);
  const [keys, order] = [new Int32Array(count), new Int32Array(count)];
  const lined = new Int32Array(input.signatures.length);
  const random = seededRandom(2);
  for (let turn = 0; turn < (count <= FEW ? 1 : ORDERS); turn++) {
    progress('Looking for likenesses', turn, ORDERS);
    chooseKeys(input, turn, random, keys);
    sortByKey(keys, order, lined);
    compareInOrder(input, order, count <= FEW ? count : WINDOW, lined, found);
  }
  return found;
}

/** Visits each pair of neighbours that `isWorthALook`, once. */
export function visitNeighbours(
  { items, distances }: Neighbours,
  progress: Progress,
  isWorthALook: (rank: number, bits: number) => boolean,
  visit: (item: number, other: number) => void,
): void {
  const isListed = (at: number): boolean =>
    items[at] >= 0 && isWorthALook(at % NEIGHBOURS, distances[at]);
  for (let at = 0; at < items.length; at++) {
    const item = Math.floor(at / NEIGHBOURS);
    const other = items[at];
    if (at % 8192 === 0) progress('Comparing closely', item, items.length / NEIGHBOURS);
    if (!isListed(at)) continue;
    let isDone = false;
    for (let back = other * NEIGHBOURS; other < item && back < (other + 1) * NEIGHBOURS; back++)
      isDone ||= items[back] === item && isListed(back);
    if (!isDone) visit(item, other);
  }
}
