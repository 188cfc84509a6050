const MULTIPLIER = 0x01000193;
/** A word with more neighbours than this is a code in a dense family, where nearness means nothing. */
const MOST_NEIGHBOURS = 40;

/** Hashes of the word and of each way to leave out one letter, without building those texts. */
function variantHashes(text: string): number[] {
  const prefixes = [0];
  for (let i = 0; i < text.length; i++) {
    prefixes.push((Math.imul(prefixes[i], MULTIPLIER) + text.charCodeAt(i)) | 0);
  }
  const hashes = [prefixes[text.length]];
  for (let i = text.length - 1, suffix = 0, power = 1; i >= 0; i--) {
    hashes.push((Math.imul(prefixes[i], power) + suffix) | 0);
    suffix = (suffix + Math.imul(text.charCodeAt(i), power)) | 0;
    power = Math.imul(power, MULTIPLIER);
  }
  return hashes;
}

/**
 * Finds the words near a given one without comparing every pair. Two words are near if they are
 * equal in the part that `partOf` picks, once at most one letter is left out of each.
 */
export class NearWords {
  readonly #words: readonly string[];
  readonly #partOf: (word: string) => string;
  readonly #shift: number;
  readonly #heads: Int32Array;
  /** Three numbers for each entry: its hash, its word and the next entry in its bucket. */
  readonly #entries: Int32Array;

  constructor(words: readonly string[], partOf: (word: string) => string) {
    this.#partOf = partOf;
    const capacity = words.reduce((sum, word) => sum + word.length + 1, 0);
    this.#words = words;
    this.#shift = Math.clz32(capacity + 1);
    this.#heads = new Int32Array(2 ** (32 - this.#shift)).fill(-1);
    this.#entries = new Int32Array(3 * capacity);
    let next = 0;
    words.forEach((word, index) => {
      for (const hash of variantHashes(partOf(word))) {
        const bucket = this.#bucket(hash);
        this.#entries[next] = hash;
        this.#entries[next + 1] = index;
        this.#entries[next + 2] = this.#heads[bucket];
        this.#heads[bucket] = next;
        next += 3;
      }
    });
  }

  #bucket(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.#shift;
  }

  /** Candidates, which the caller checks: a shared hash may be chance. */
  near(word: string): string[] {
    const found: string[] = [];
    for (const hash of variantHashes(this.#partOf(word))) {
      for (let at = this.#heads[this.#bucket(hash)]; at >= 0; at = this.#entries[at + 2]) {
        if (this.#entries[at] !== hash) continue;
        const other = this.#words[this.#entries[at + 1]];
        if (other === word || found.includes(other)) continue;
        if (found.push(other) > MOST_NEIGHBOURS) return [];
      }
    }
    return found;
  }
}
