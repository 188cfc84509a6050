import { expect, test } from 'vitest';
import { WinnowError, type Frame } from '../../src-main/index.ts';
import { numbered } from './support.ts';

const frame = numbered({ id: ['a', 'b'], label: [0, 1] });

// What a script without types could pass.
test.each<[string, (given: Frame) => unknown]>([
  ['a fractional position', (f) => f.row(1.5)],
  ['a position past the end', (f) => f.take([2])],
  ['a mask of another length', (f) => f.filter([true])],
  ['a column of another length', (f) => f.assign('k', [1])],
  ['an object in a cell', (f) => f.assign('k', [{}, {}] as never)],
  ['a date in an attribute', (f) => f.withAttrs({ run: { at: new Date(0) } } as never)],
  ['text as a flag', (f) => f.withFlags({ allowsDuplicateLabels: 'false' as never })],
  ['an unknown rule for tensors', (f) => f.resolveRepeats({ tensors: 'avg' as never })],
  ['an unknown summary', (f) => f.groupBy('id').agg({ n: 'avg' as never })],
  ['a shape that does not fit', (f) => f.withTensor('y', { shape: [2, 2], data: f.y.data })],
])('%s is refused, not guessed at', (_, use) => {
  expect(() => use(frame)).toThrow(WinnowError);
});

test('a mapping is a record, a Map or a function', () => {
  const mappings = [{ 0: 'wren' }, new Map([[0, 'wren']]), (v: unknown) => (v === 0 ? 'wren' : 1)];
  for (const mapping of mappings)
    expect(frame.replace('label', mapping).values('label')).toEqual(['wren', '1']);
});
