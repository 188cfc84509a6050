import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortedPositions } from '../../src-main/frame/sort.ts';
import { frameOf } from '../support/project.ts';

test('numbers sort as a stable comparison sort does, with missing last both ways', () => {
  const number = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, -1, null));
  fc.assert(
    fc.property(fc.array(number), fc.boolean(), (values, descending) => {
      const expected = [...values.keys()].sort((i, j) => {
        const [a, b] = [values[i], values[j]];
        if (a === null || b === null) return Number(a === null) - Number(b === null);
        return (Number(a > b) - Number(a < b)) * (descending ? -1 : 1);
      });
      const sorted = sortedPositions(frameOf({ values }), [{ column: 'values', descending }]);
      expect([...sorted]).toEqual(expected);
    }),
    { seed: 2, numRuns: 100 },
  );
});
