import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import type { Listing } from '../../src-main/commands/duplicates/list.ts';
import { formatCount } from '../../src-main/commands/words.ts';
import type { Bench, Case } from '../harness.ts';

const PICTURES = Number(process.env.WINNOW_BENCH_PICTURES ?? 1_000_000);

function search(bench: Bench, count: number): number {
  const [array, project] = [bench.path('scenes.npy'), bench.path(`${count}.winnow`)];
  const { copies } = bench.peer<{ copies: number }>('make_scenes', array, String(count));
  bench.winnow('import', project, '--x', array);
  rmSync(array);
  const { ms, answer } = bench.measured<Listing>('duplicates', project, '--near');
  const isPlanted = ({ rows: [a, b] }: { rows: number[] }): boolean => a % 100 === 0 && b === a + 1;
  const right = answer.groups.filter(isPlanted).length;
  assert.ok(right >= 0.95 * copies, `found ${right} of ${copies} copies`);
  assert.ok(right >= 0.99 * answer.groups.length, `${answer.groups.length - right} wrong groups`);
  return ms;
}

export default {
  long: true,
  run(bench) {
    const [small, large] = [PICTURES / 10, PICTURES].map((count) => search(bench, count));
    return [
      {
        work: `find near copies among ${formatCount(PICTURES)} pictures of 28 × 28`,
        winnow: large,
        peer: { name: `Winnow on ${formatCount(PICTURES / 10)}`, value: small },
        target: { ratio: 20 },
      },
    ];
  },
} satisfies Case;
