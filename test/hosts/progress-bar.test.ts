import { expect, test } from 'vitest';
import { ProgressBar } from '../../src-main/hosts/cli/progress-bar.ts';

function play(
  columns: number | null,
  moments: [time: number, done: number, total: number | null][],
) {
  const written: string[] = [];
  let now = 0;
  const bar = new ProgressBar({ columns, write: (text) => void written.push(text) }, () => now);
  for (const [time, done, total] of moments) {
    now = time;
    bar.update({ phase: 'Reading', done, total });
  }
  bar.clear();
  return written;
}

test('quick work shows nothing', () => {
  expect(
    play(80, [
      [0, 0, 10],
      [100, 10, 10],
    ]),
  ).toEqual([]);
});

test('a terminal gets a bar with the time left, erased at the end', () => {
  expect(
    play(80, [
      [0, 0, 100],
      [2000, 25, 100],
    ]),
  ).toEqual([`\r\x1b[KReading  ${'█'.repeat(5)}${'░'.repeat(15)}  25%  6 s left`, '\r\x1b[K']);
});

test('the line never wraps', () => {
  const [line] = play(20, [
    [0, 0, 100],
    [60_000, 1, 100],
  ]);
  expect(line).toBe('\r\x1b[K1%  1 h 39 min left');
});

test('a log gets plain lines, seldom', () => {
  const written = play(null, [
    [0, 0, null],
    [4000, 1500, null],
    [5000, 2000, null],
    [15_000, 9000, null],
  ]);
  expect(written).toEqual(['Reading  1,500\n', 'Reading  9,000\n']);
});
