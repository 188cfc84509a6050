import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import type { CommandOutput } from '../../src-main/commands/table.ts';
import { timed, type Case } from '../harness.ts';

type Peer = { ms: number; chiSquares: Record<string, Record<string, number>>; leaks: number };

export default {
  async run(bench) {
    const [table, parts, project] = ['table.csv', 'parts.csv', 'table.winnow'].map((name) =>
      bench.path(name),
    );
    bench.peer('make_table', table, '1000000');
    bench.winnow('import', project, table, '--id', 'id', '--label', 'label');
    // Not grouped, so that the audit has a leak to count.
    bench.winnow('split', project, 'part', '--ratios', 'train=80,test=20');
    const rows = bench.winnow<{ part: string }[]>('rows', project, '--columns', 'part');
    writeFileSync(parts, ['part', ...rows.map(({ part }) => part)].join('\n'));

    const { ms, answer } = await timed(3, () =>
      bench.winnow<CommandOutput<'audit'>>(
        'audit',
        project,
        '--split',
        'part',
        '--group',
        'patient',
      ),
    );
    const peer = bench.peer<Peer>('audit', table, parts);
    assert.deepEqual(
      answer.findings.map(({ kind, statistics }) => [kind, statistics.groups]),
      [['leakage', peer.leaks]],
    );
    for (const [kind, columns] of Object.entries(peer.chiSquares)) {
      for (const [column, expected] of Object.entries(columns)) {
        const check = answer.checks.find((one) => one.kind === kind && one.columns[0] === column);
        assert(
          Math.abs((check?.statistics.chiSquare ?? NaN) - expected) < 1e-6,
          `${kind} ${column}`,
        );
      }
    }
    return [
      {
        work: 'audit, 1M × 10, whole command',
        winnow: ms,
        peer: { name: 'pandas and SciPy, already in memory', value: peer.ms },
        target: { value: 2000 },
      },
    ];
  },
} satisfies Case;
