import assert from 'node:assert/strict';
import { timed, type Case } from '../harness.ts';

export default {
  async run(bench) {
    const [table, project] = [bench.path('table.csv'), bench.path('p.winnow')];
    bench.peer('make_table', table, '1000');
    bench.winnow('import', project, table);
    const plain = await timed(15, () => bench.winnow<{ count: number }>('count', project));
    const filtered = await timed(15, () =>
      bench.winnow<{ count: number }>('count', project, '--where', 'year > 2000', '--by', 'label'),
    );
    assert.deepEqual([plain.answer.count, filtered.answer.count], [1000, 1000]);
    const python = await timed(15, () => bench.peer('import_pandas'));
    const against = {
      peer: { name: 'starting Python and importing pandas', value: python.ms },
      target: { ratio: 1 / 2 },
    };
    return [
      { work: '`winnow count` on a small project, whole command', winnow: plain.ms, ...against },
      { work: 'the same with `--where` and `--by`', winnow: filtered.ms, ...against },
    ];
  },
} satisfies Case;
