import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { bytesOf } from '../../src-main/frame/dtype.ts';
import { getTensor } from '../../src-main/frame/frame.ts';
import { seededRandom, shuffle } from '../../src-main/frame/random.ts';
import { allPositions } from '../../src-main/frame/vector.ts';
import { Project } from '../../src-main/store/project.ts';
import { FASHION_MNIST } from '../../test/support/data.ts';
import { timed, type Case } from '../harness.ts';

export default {
  async run(bench) {
    bench.winnow('import', bench.path('p.winnow'), FASHION_MNIST);
    const rows = shuffle(allPositions(60_000), seededRandom(1)).subarray(0, 42_000);
    writeFileSync(bench.path('rows.bin'), rows);
    const project = new Project(bench.path('p.winnow'));
    const x = getTensor(project.state.frame, 'x');
    const { ms, answer } = await timed(21, () => x.take(rows).stack());
    project.close();
    const peer = bench.peer<{ ms: number; sha256: string }>('gather', FASHION_MNIST, bench.folder);
    assert.equal(createHash('sha256').update(bytesOf(answer.data)).digest('hex'), peer.sha256);
    return [
      {
        work: 'gather 42,000 random Fashion-MNIST rows',
        winnow: ms,
        peer: { name: 'NumPy memmap', value: peer.ms },
        target: { ratio: 3 },
      },
    ];
  },
} satisfies Case;
