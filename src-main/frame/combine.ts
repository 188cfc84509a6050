import { factorize } from './factorize.ts';
import { valueToText, type ColumnType } from './value.ts';
import { codedVector, DictionaryBuilder, missingVector, numberVector } from './vector.ts';
import { vectorLength, widerType } from './vector.ts';
import type { CodedVector, NumberVector, Positions, Vector } from './vector.ts';

export function isAllMissing(vector: Vector): boolean {
  return vector.layout === 'codes'
    ? vector.codes.every((code) => code < 0)
    : vector.numbers.every(Number.isNaN);
}

/** Brings vectors to one type and layout, without loss; coded ones share one dictionary. */
function unify(vectors: readonly Vector[]): NumberVector[] | CodedVector[] {
  const filled = vectors.filter((vector) => !isAllMissing(vector));
  const deciding = filled.length > 0 ? filled : vectors.slice(0, 1);
  const widest = deciding.map((vector): ColumnType => vector.type).reduce(widerType);
  if (widest !== 'text' && widest !== 'list' && deciding.every((v) => v.layout === 'numbers')) {
    return vectors.map((vector) => {
      const source =
        vector.layout === 'numbers' ? vector : missingVector(widest, vectorLength(vector));
      return numberVector(widest, (source as NumberVector).numbers);
    });
  }
  // A float cannot hold an integer beyond 2^53, so the two meet in text.
  const type = widest === 'integer' || widest === 'list' ? widest : 'text';
  const builder = new DictionaryBuilder(type);
  return vectors.map((vector) => {
    const { codes, values } = factorize(vector);
    const recode = values.map((v) => builder.codeOf(type === 'text' ? valueToText(v) : v));
    const isSame = recode.every((code, index) => code === index);
    const recoded = isSame ? codes : codes.map((code) => (code < 0 ? -1 : recode[code]));
    return codedVector(type, recoded, builder.values);
  });
}

function cellsOf(vector: Vector): Int32Array | Float64Array {
  return vector.layout === 'codes' ? vector.codes : vector.numbers;
}

function blankLike(vector: Vector, length: number): Vector {
  return vector.layout === 'codes'
    ? { ...vector, codes: new Int32Array(length) }
    : { ...vector, numbers: new Float64Array(length) };
}

/** One after another, widened to a common type if they differ. */
export function concatVectors(vectors: readonly Vector[]): Vector {
  if (vectors.length === 1) return vectors[0];
  const parts: Vector[] = unify(vectors);
  const result = blankLike(
    parts[0],
    parts.reduce((sum, part) => sum + vectorLength(part), 0),
  );
  let offset = 0;
  for (const part of parts) {
    cellsOf(result).set(cellsOf(part), offset);
    offset += vectorLength(part);
  }
  return result;
}

/**
 * A copy with `updates` written at `rows`; a single update lands on all of them.
 * `changed` counts the cells that now differ.
 */
export function assignVector(
  vector: Vector,
  rows: Positions,
  updates: Vector,
): { vector: Vector; changed: number } {
  const [base, source]: Vector[] = unify([vector, updates]);
  const result = blankLike(base, vectorLength(base));
  const [cells, incoming] = [cellsOf(result), cellsOf(source)];
  cells.set(cellsOf(base));
  const stride = incoming.length === 1 ? 0 : 1;
  let changed = 0;
  for (let i = 0; i < rows.length; i++) {
    const cell = incoming[i * stride];
    if (!Object.is(cells[rows[i]], cell)) changed++;
    cells[rows[i]] = cell;
  }
  return { vector: result, changed };
}
