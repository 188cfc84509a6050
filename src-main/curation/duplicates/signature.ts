import { seededRandom } from '../../frame/random.ts';
import { SIDE } from './sketch.ts';

/**
 * 256 bits, each the side of a random plane on which a vector lies: the more alike two vectors,
 * the fewer bits differ. In a picture's, mirroring keeps the first half and inverts the second.
 */
export const SIGNATURE_WORDS = 8;
const HALF_BITS = 128;

const random = seededRandom(1);
const SIGNS = Float32Array.from({ length: 4096 }, () => (random() < 0.5 ? -1 : 1));

/** A random rotation: signs, then a Walsh–Hadamard transform, twice. */
function rotate(values: Float32Array, firstSign: number): void {
  const { length } = values;
  for (let round = 0; round < 2; round++) {
    for (let i = 0; i < length; i++) values[i] *= SIGNS[firstSign + round * length + i];
    for (let span = 1; span < length; span *= 2) {
      for (let start = 0; start < length; start += 2 * span) {
        for (let i = start; i < start + span; i++) {
          const held = values[i];
          values[i] = held + values[i + span];
          values[i + span] = held - values[i + span];
        }
      }
    }
  }
}

function writeSigns(values: Float32Array, into: Int32Array, firstWord: number): void {
  for (let word = 0; word < values.length / 32; word++) {
    let bits = 0;
    for (let bit = 0; bit < 32; bit++) bits |= Number(values[32 * word + bit] > 0) << bit;
    into[firstWord + word] = bits;
  }
}

const folded = new Float32Array(2 * HALF_BITS);

export function signVector(
  values: Float32Array,
  centre: Float32Array,
  into: Int32Array,
  item: number,
): void {
  folded.fill(0);
  for (let i = 0; i < values.length; i++)
    folded[i % folded.length] += (values[i] - centre[i]) * SIGNS[(i * 7 + (i >> 12)) % 4096];
  rotate(folded, 0);
  writeSigns(folded, into, item * SIGNATURE_WORDS);
}

const WAVES = 8;
/** The share of each edge that a picture's second view leaves out, so that crops are found. */
export const VIEW_MARGINS = [0, 0.06];

/** Cosines over half of a line; they fade towards the edges, which a crop moves most. */
function wavesOver(margin: number): Float32Array {
  return Float32Array.from({ length: (WAVES * SIDE) / 2 }, (_, at) => {
    const [wave, x] = [Math.floor(at / (SIDE / 2)), at % (SIDE / 2)];
    const place = ((x + 0.5) / SIDE - margin) / (1 - 2 * margin);
    return place <= 0 ? 0 : Math.sqrt(Math.sin(Math.PI * place)) * Math.cos(Math.PI * wave * place);
  });
}

const VIEWS = VIEW_MARGINS.map((margin) => {
  const waves = wavesOver(margin);
  const sums = Float32Array.from({ length: WAVES }, (_, wave) => {
    const half = waves.subarray((wave * SIDE) / 2, ((wave + 1) * SIDE) / 2);
    return wave % 2 === 0 ? 2 * half.reduce((a, b) => a + b) : 0;
  });
  return { waves, sums };
});

/** Slow waves are strongest in every picture, so faster ones are raised to match. */
const EMPHASIS = Float32Array.from({ length: WAVES * WAVES }, (_, at) => {
  const speed = Math.hypot(at >> 3, at & 7);
  return speed ** 0.8 * Math.exp(-((speed / 9) ** 2));
});

const halves = new Float32Array(SIDE);
const across = new Float32Array(WAVES * SIDE);
const spectrum = new Float32Array(WAVES * WAVES);
const half = new Float32Array(HALF_BITS);

/** The waves in each line of `source`, written down the columns of `into`. */
function transform(
  source: Float32Array,
  lines: number,
  waves: Float32Array,
  into: Float32Array,
): void {
  const HALF = SIDE / 2;
  for (let line = 0; line < lines; line++) {
    for (let x = 0; x < HALF; x++) {
      const left = source[line * SIDE + x];
      const right = source[line * SIDE + SIDE - 1 - x];
      halves[x] = left + right;
      halves[HALF + x] = left - right;
    }
    for (let wave = 0; wave < WAVES; wave += 2) {
      let even = 0;
      let odd = 0;
      for (let x = 0; x < HALF; x++) {
        even += halves[x] * waves[wave * HALF + x];
        odd += halves[HALF + x] * waves[(wave + 1) * HALF + x];
      }
      into[wave * lines + line] = even;
      into[(wave + 1) * lines + line] = odd;
    }
  }
}

/** Signs the coarse layout of a sketch, whatever its brightness and contrast. */
export function signSketch(grey: Float32Array, view: number, into: Int32Array, item: number): void {
  const { waves, sums } = VIEWS[view];
  transform(grey, SIDE, waves, across);
  transform(across, WAVES, waves, spectrum);
  const mean = spectrum[0] / (sums[0] * sums[0]);
  for (let side = 0; side < 2; side++) {
    half.fill(0);
    for (let at = side; at < spectrum.length; at += 2)
      half[at >> 1] = (spectrum[at] - mean * sums[at >> 3] * sums[at & 7]) * EMPHASIS[at];
    rotate(half, side * 2 * HALF_BITS);
    writeSigns(half, into, item * SIGNATURE_WORDS + (side * SIGNATURE_WORDS) / 2);
  }
}
