/** Scrambles 32 bits (the MurmurHash3 finaliser). */
export function mix32(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** A seeded source of numbers in [0, 1). Integer arithmetic only, so every machine agrees. */
export function seededRandom(seed: number): () => number {
  let state = mix32(seed) ^ mix32(Math.floor(seed / 2 ** 32) + 0x51ed270b);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return mix32(state) / 2 ** 32;
  };
}

/** Shuffles in place and returns the array. */
export function shuffle(items: Int32Array, random: () => number): Int32Array {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    const held = items[i];
    items[i] = items[j];
    items[j] = held;
  }
  return items;
}
