import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Case, Figure } from '../harness.ts';

export default {
  long: true,
  run(bench) {
    const [array, project, out] = ['x.npy', 'p.winnow', 'out'].map((name) => bench.path(name));
    const { sha256 } = bench.peer<{ sha256: string }>('large_array', 'write', array);
    const costs = {
      import: bench.measured('import', project, '--x', array),
      'thumbnails of every sample': bench.measuredScript(
        join(import.meta.dirname, '../scroll.ts'),
        project,
      ),
      export: bench.measured('export', project, out, '--format', 'npy'),
    };
    assert.deepEqual(bench.peer('large_array', 'hash', join(out, 'all/x.npy')), { sha256 });
    return Object.entries(costs).flatMap(([name, { ms, megabytes }]): Figure[] => [
      { work: `5 GB of tensors: ${name}`, winnow: ms },
      {
        work: `5 GB of tensors: ${name}, memory`,
        winnow: megabytes,
        unit: 'MB',
        target: { value: 500 },
      },
    ]);
  },
} satisfies Case;
