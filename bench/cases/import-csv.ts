import assert from 'node:assert/strict';
import { timed, type Case } from '../harness.ts';

export default {
  async run(bench) {
    const table = bench.path('table.csv');
    bench.peer('make_table', table, '1000000');
    const winnow = await timed(5, (run) =>
      bench.winnow<{ added: number }>('import', bench.path(`${run}.winnow`), table),
    );
    const pandas = await timed(5, () =>
      bench.peer<{ rows: number; high: number }>('import_csv', table, bench.path('table.parquet')),
    );
    const where = ['--where', 'score > 0.5'];
    const { count } = bench.winnow<{ count: number }>('count', bench.path('0.winnow'), ...where);
    assert.deepEqual({ rows: winnow.answer.added, high: count }, pandas.answer);
    return [
      {
        work: 'import a CSV of 1M × 10, whole command',
        winnow: winnow.ms,
        peer: { name: 'a script of `read_csv` and `to_parquet`', value: pandas.ms },
        target: { ratio: 1 },
      },
    ];
  },
} satisfies Case;
