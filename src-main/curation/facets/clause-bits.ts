import { Column } from '../../frame/column.ts';
import { derive } from '../../frame/frame.ts';
import { vectorOf } from '../../frame/vector.ts';
import { Evaluator, type QueryScope } from '../../query/evaluate.ts';
import { indexBins, MOST_INDEXED_BINS } from './bin-index.ts';
import { FIRST_BIN, hasFewValues, MOST_BYTE_BINS, valueBins } from './bins.ts';
import { bitsOfBins, bitsOfMask, unite, type Bits } from './bits.ts';
import type { Clause } from './clauses.ts';
import { subjectKey } from './subject.ts';

const MOST_VALUES = MOST_BYTE_BINS - FIRST_BIN;

/** The rows that meet a clause. One about a single column of few values is tried once for each. */
export function clauseBits(scope: QueryScope, query: string, { node, owner }: Clause): Bits {
  const column = scope.frame.columns.find(
    ({ name }) => subjectKey({ kind: 'column', name }) === owner,
  );
  const vector = column?.vector;
  const isFew =
    vector?.layout === 'numbers'
      ? hasFewValues(vector, MOST_VALUES)
      : (vector?.dictionary.length ?? Infinity) <= MOST_VALUES;
  if (!column || !isFew) return bitsOfMask(new Evaluator(scope, query).mask(node));
  const bins = valueBins(column.vector);
  const columns = [Column.of(column.name, vectorOf([null, ...bins.values], column.type))];
  const passes = new Evaluator({ frame: derive('facet', [], { columns }) }, query).mask(node);
  if (passes.length > MOST_INDEXED_BINS) return bitsOfBins(bins.ofRow as Uint8Array, passes);
  const passing = indexBins(bins).filter((_, bin) => passes[bin]);
  return unite(passing, column.length);
}
