import { factorize } from '../factorize.ts';
import { getColumn, withColumn, type Frame } from '../frame.ts';
import type { Edited } from '../marks.ts';
import { valueKey, type Value } from '../value.ts';
import { takeVector, vectorOf } from '../vector.ts';

/** Each distinct value of a column and the number of rows that hold it, where `mask` allows. */
export function valueCounts(
  frame: Frame,
  name: string,
  mask?: Uint8Array,
): { value: Value; count: number }[] {
  const { codes, values } = factorize(getColumn(frame, name).vector);
  const counts = new Int32Array(values.length + 1);
  for (let row = 0; row < codes.length; row++) counts[codes[row] + 1] += mask ? mask[row] : 1;
  return [null, ...values]
    .map((value, i) => ({ value, count: counts[i] }))
    .filter(({ count }) => count > 0);
}

/**
 * Replaces values, all at once: a → b with b → c never turns a into c. `replace` runs once for each
 * distinct value, and gives undefined to keep it. The column widens if the new values need it.
 */
export function recode(
  frame: Frame,
  name: string,
  replace: (value: Value) => Value | undefined,
  operation: string,
): Edited {
  const column = getColumn(frame, name);
  const { codes, values } = factorize(column.vector);
  const counts = new Int32Array(values.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  let changed = 0;
  const replaced = values.map((value, code) => {
    if (counts[code] === 0) return null;
    const next = replace(value);
    if (next === undefined) return value;
    if (valueKey(next) !== valueKey(value)) changed += counts[code];
    return next;
  });
  const keepsType = replaced.every(
    (value) => value === null || (column.type === 'float' && typeof value === 'number'),
  );
  const vector = takeVector(vectorOf(replaced, keepsType ? column.type : undefined), codes);
  const result = changed > 0 ? column.withVector(vector, operation) : column;
  return { frame: withColumn(frame, result, operation), changed };
}
