import assert from 'node:assert/strict';
import { Runner } from '../../src-main/commands/run.ts';
import { seededRandom, shuffle } from '../../src-main/frame/random.ts';
import { allPositions } from '../../src-main/frame/vector.ts';
import { sizeOnDisk } from '../../src-main/store/compact.ts';
import { timed, type Case } from '../harness.ts';

const [SAMPLES, TAGS] = [1_000_000, 10_000];

export default {
  long: true,
  async run(bench) {
    const [table, project] = [bench.path('table.csv'), bench.path('p.winnow')];
    bench.peer('make_table', table, String(SAMPLES));
    bench.winnow('import', project, table);
    const rows = shuffle(allPositions(SAMPLES), seededRandom(1));
    const runner = new Runner();
    const tag = (n: number): Promise<unknown> =>
      runner.run('tag', project, { name: `tag-${n % 5}`, rows: [rows[n]] });
    const open = async (): Promise<{ ms: number; bytes: number }> => {
      runner.close();
      const { ms } = await timed(15, () => bench.winnow('info', project, '--no-fingerprint'));
      return { ms, bytes: sizeOnDisk(runner.open(project)) };
    };
    await tag(TAGS);
    const before = await open();
    const tagging = await timed(TAGS, tag);
    const after = await open();
    assert.equal((await runner.run('count', project, { where: 'has_tag()' })).count, TAGS + 1);
    runner.close();
    return [
      {
        work: 'open 1M samples after 10,000 single tags',
        winnow: after.ms,
        peer: { name: 'before them', value: before.ms },
        target: { ratio: 1.1 },
      },
      {
        work: 'growth for each of those tags',
        winnow: (after.bytes - before.bytes) / TAGS / 1000,
        unit: 'kB',
        target: { value: 4 },
      },
      { work: 'one such tag, synced to disk', winnow: tagging.ms },
    ];
  },
} satisfies Case;
