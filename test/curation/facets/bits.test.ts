import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitsOfBins, bitsOfMask } from '../../../src-main/curation/facets/bits.ts';
import { Tally } from '../../../src-main/curation/facets/tally.ts';

const BINS = 256;

test('a set of bits lists and counts what a plain loop does, at any length and density', () => {
  const bins = fc.uint8Array({ maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(bins, fc.nat(BINS), (ofRow, limit) => {
      const sizes = (rows: number[]): Int32Array =>
        Int32Array.from({ length: BINS }, (_, bin) => rows.filter((r) => ofRow[r] === bin).length);
      const passes = Uint8Array.from({ length: BINS }, (_, bin) => Number(bin < limit));
      const rows = [...ofRow.keys()].filter((row) => ofRow[row] < limit);
      const bits = bitsOfBins(ofRow, passes);
      expect(bitsOfMask(ofRow.map((bin) => passes[bin]))).toEqual(bits);

      const [tally, totals] = [new Tally(bits, ofRow.length), sizes([...ofRow.keys()])];
      expect(tally.count({ ofRow, totals })).toEqual(sizes(rows));
      expect([...tally.listRows()]).toEqual(rows);
      expect(tally.count({ ofRow, totals })).toEqual(sizes(rows));
    }),
    { seed: 1 },
  );
});
