import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { Runner } from '../../src-main/commands/run.ts';
import { seededRandom, shuffle } from '../../src-main/frame/random.ts';
import { allPositions } from '../../src-main/frame/vector.ts';
import { sizeOnDisk } from '../../src-main/store/compact.ts';
import { median, timed, type Case } from '../harness.ts';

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
    await tag(TAGS);
    const earlier = bench.path('earlier.winnow');
    runner.close();
    cpSync(project, earlier, { recursive: true });
    const tagging = await timed(TAGS, tag);
    assert.equal((await runner.run('count', project, { where: 'has_tag()' })).count, TAGS + 1);
    runner.close();
    // In turn, so that a drift in the machine's speed touches both alike.
    const times: number[][] = [[], []];
    for (let run = 0; run < 21; run++) {
      for (const [i, folder] of [earlier, project].entries())
        times[i].push((await timed(1, () => bench.winnow('info', folder, '--no-fingerprint'))).ms);
    }
    const [before, after] = [earlier, project].map((folder, i) => ({
      ms: median(times[i]),
      bytes: sizeOnDisk(runner.open(folder)),
    }));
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
