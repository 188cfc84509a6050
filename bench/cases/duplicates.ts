import assert from 'node:assert/strict';
import type { Listing } from '../../src-main/commands/duplicates/list.ts';
import { formatCount } from '../../src-main/commands/words.ts';
import { timed, type Case } from '../harness.ts';

const PHOTOS = Number(process.env.WINNOW_BENCH_PHOTOS ?? 10_000);
const RUNS = 3;

type Pairs = Record<'exact' | 'near', string[][]>;

export default {
  async run(bench) {
    const photos = bench.path('photos');
    const planted = bench.peer<Pairs>('make_photos', photos, String(PHOTOS));
    const winnow = await timed(RUNS, (run) => {
      bench.winnow('import', bench.path(`${run}.winnow`), photos);
      return bench.winnow<Listing>('duplicates', bench.path(`${run}.winnow`), '--near').groups;
    });
    const peer = await timed(RUNS, () => bench.peer<Pairs>('find_duplicates', photos));
    const found = (exact: boolean): string[] =>
      winnow.answer
        .filter((group) => group.exact === exact)
        .map(({ ids }) => ids.map(String).join());
    assert.deepEqual(found(true), peer.answer.exact.map(String));
    assert.deepEqual(found(true), planted.exact.map(String));
    const [near, wanted] = [found(false), new Set(planted.near.map(String))];
    assert.deepEqual(
      near.filter((pair) => !wanted.has(pair)),
      [],
    );
    assert.ok(near.length >= Math.max(0.95 * wanted.size, peer.answer.near.length));
    const score = (count: number): string => `${count} of ${wanted.size} near copies`;
    return [
      {
        work: `import ${formatCount(PHOTOS)} photos and find duplicates (${score(near.length)})`,
        winnow: winnow.ms,
        peer: { name: `CleanVision (${score(peer.answer.near.length)})`, value: peer.ms },
        target: { ratio: 0.5 },
      },
    ];
  },
} satisfies Case;
