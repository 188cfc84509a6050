import assert from 'node:assert/strict';
import { FASHION_MNIST } from '../../test/support/data.ts';
import { timed, type Case } from '../harness.ts';

const RUNS = 5;
const SPLIT = ['--ratios', 'train=70,test=30', '--stratify', 'label'];

export default {
  async run(bench) {
    const winnow = await timed(RUNS, (run) => {
      const [project, out] = [bench.path(`${run}.winnow`), bench.path(`winnow-${run}`)];
      bench.winnow('import', project, FASHION_MNIST);
      bench.winnow('split', project, 'part', ...SPLIT, '--where', "original_split == 'train'");
      bench.winnow('export', project, out, '--split', 'part', '--format', 'npy');
      return out;
    });
    const peer = await timed(RUNS, (run) => {
      const out = bench.path(`peer-${run}`);
      bench.peer('export_npy', FASHION_MNIST, out);
      return out;
    });
    assert.deepEqual(
      bench.peer('summarise_npy', winnow.answer),
      bench.peer('summarise_npy', peer.answer),
    );
    return [
      {
        work: 'Fashion-MNIST from IDX to a split and an npy export, three whole commands',
        winnow: winnow.ms,
        peer: { name: 'NumPy and scikit-learn script', value: peer.ms },
        target: { ratio: 1.5 },
      },
    ];
  },
} satisfies Case;
