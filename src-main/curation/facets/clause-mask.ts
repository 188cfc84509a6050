import { Column } from '../../frame/column.ts';
import { derive } from '../../frame/frame.ts';
import { vectorOf } from '../../frame/vector.ts';
import { Evaluator, type QueryScope } from '../../query/evaluate.ts';
import { FIRST_BIN, hasFewValues, MOST_BYTE_BINS, valueBins } from './bins.ts';
import type { Clause } from './clauses.ts';
import { subjectKey } from './subject.ts';

const MOST_VALUES = MOST_BYTE_BINS - FIRST_BIN;

function lookUpWords(bins: Int32Array, passes: Uint16Array, mask: Int32Array): void {
  for (let i = 0; i < bins.length; i++)
    mask[i] = passes[bins[i] & 0xffff] | (passes[bins[i] >>> 16] << 16);
}

/** `passes[ofRow[row]]` for every row, two rows to a look-up. */
function lookUp(ofRow: Uint8Array, passes: Uint8Array): Uint8Array {
  const pairs = new Uint16Array(passes.length << 8);
  passes.forEach((high, first) =>
    passes.forEach((low, second) => (pairs[(first << 8) | second] = (high << 8) | low)),
  );
  const mask = new Uint8Array(ofRow.length);
  const words = ofRow.length >> 2;
  lookUpWords(new Int32Array(ofRow.buffer, 0, words), pairs, new Int32Array(mask.buffer, 0, words));
  for (let row = words * 4; row < mask.length; row++) mask[row] = passes[ofRow[row]];
  return mask;
}

/** The rows that meet a clause. One about a single column of few values is tried once for each. */
export function clauseMask(scope: QueryScope, query: string, { node, owner }: Clause): Uint8Array {
  const column = scope.frame.columns.find(
    ({ name }) => subjectKey({ kind: 'column', name }) === owner,
  );
  const vector = column?.vector;
  const isFew =
    vector?.layout === 'numbers'
      ? hasFewValues(vector, MOST_VALUES)
      : (vector?.dictionary.length ?? Infinity) <= MOST_VALUES;
  if (!column || !isFew) return new Evaluator(scope, query).mask(node);
  const { ofRow, values } = valueBins(column.vector);
  const columns = [Column.of(column.name, vectorOf([null, ...values], column.type))];
  const passes = new Evaluator({ frame: derive('facet', [], { columns }) }, query).mask(node);
  return lookUp(ofRow as Uint8Array, passes);
}
