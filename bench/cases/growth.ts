import assert from 'node:assert/strict';
import type { Bench, Case, Figure } from '../harness.ts';

type Cost = { ms: number; megabytes: number };

function costsAt(bench: Bench, rows: number): Record<string, Cost> {
  const [table, project, out] = ['csv', 'winnow', 'out'].map((kind) =>
    bench.path(`${rows}.${kind}`),
  );
  bench.peer('make_table', table, String(rows));
  const costs = {
    import: bench.measured<{ samples: number }>(
      'import',
      project,
      table,
      '--id',
      'id',
      '--label',
      'label',
    ),
    filter: bench.measured('count', project, '--where', "year > 2020 and season == 'Winter'"),
    split: bench.measured(
      'split',
      project,
      'part',
      '--ratios',
      'train=80,test=20',
      '--stratify',
      'label',
      '--group',
      'patient',
    ),
    audit: bench.measured('audit', project, '--split', 'part', '--group', 'patient'),
    export: bench.measured<{ parts: Record<string, number> }>(
      'export',
      project,
      out,
      '--split',
      'part',
      '--format',
      'parquet',
    ),
  };
  const { train, test } = costs.export.answer.parts;
  assert.deepEqual([costs.import.answer.samples, train + test], [rows, rows]);
  return costs;
}

export default {
  long: true,
  run(bench) {
    const [small, large] = [costsAt(bench, 1e6), costsAt(bench, 1e7)];
    return Object.entries(large).flatMap(([name, { ms, megabytes }]): Figure[] => [
      {
        work: `${name}, 10M × 10, whole command`,
        winnow: ms,
        peer: { name: 'at 1M', value: small[name].ms },
        target: { ratio: 13 },
      },
      { work: `${name}, 10M × 10, memory`, winnow: megabytes, unit: 'MB', target: { value: 3000 } },
    ]);
  },
} satisfies Case;
