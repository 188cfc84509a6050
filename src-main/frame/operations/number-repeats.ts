import { assignVector } from '../combine.ts';
import { factorize } from '../factorize.ts';
import { withColumn, type Frame } from '../frame.ts';
import { valueToText } from '../value.ts';
import { vectorOf, type Positions } from '../vector.ts';
import { idColumn } from './ids.ts';
import { findRepeats, surplusRows } from './repeats.ts';

/** Makes ids unique by numbering all but the first of each set: a, a#2, a#3. */
export function numberRepeats(frame: Frame): { frame: Frame; rows: Positions } {
  const [ids, rows] = [idColumn(frame), surplusRows(findRepeats(frame), 'first')];
  if (rows.length === 0) return { frame, rows };
  const taken = new Set(factorize(ids.vector).values.map(valueToText));
  const lastNumbers = new Map<string, number>();
  const numbered = Array.from(rows, (row) => {
    const id = valueToText(ids.get(row));
    let number = (lastNumbers.get(id) ?? 1) + 1;
    while (taken.has(`${id}#${number}`)) number++;
    lastNumbers.set(id, number);
    return `${id}#${number}`;
  });
  const { vector } = assignVector(ids.vector, rows, vectorOf(numbered, 'text'));
  return { frame: withColumn(frame, ids.withVector(vector, 'rename'), 'rename'), rows };
}
