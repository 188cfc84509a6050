import assert from 'node:assert/strict';
import { assignParts } from '../../src-main/curation/splits/assign.ts';
import { foldParts, parseRatios } from '../../src-main/curation/splits/settings.ts';
import type { SplitOptions } from '../../src-main/curation/splits/settings.ts';
import { sum } from '../../src-main/curation/sum.ts';
import { includedRows } from '../../src-main/frame/marks.ts';
import { Project } from '../../src-main/store/project.ts';
import { timed, type Bench, type Case, type Figure } from '../harness.ts';

type Race = { work: string; rows: number; options: SplitOptions; peer: string; ratio: number };

const RACES: Record<string, Race> = {
  grouped: {
    work: 'stratified, grouped split, 100,000 rows',
    rows: 1e5,
    options: { parts: foldParts(5), stratify: ['label'], group: ['patient'] },
    peer: 'StratifiedGroupKFold',
    ratio: 1 / 30,
  },
  stratified: {
    work: 'stratified split, 1M rows',
    rows: 1e6,
    options: { parts: parseRatios('train=80,test=20'), stratify: ['label'] },
    peer: 'train_test_split',
    ratio: 1 / 2,
  },
};

/** The farthest that any class's share of any part is from its target. */
function worstMiss(classes: number[][], { parts }: SplitOptions): number {
  const misses = classes.flatMap((counts) =>
    counts.map((count, part) => Math.abs(count / sum(counts) - parts[part].ratio / 100)),
  );
  return Math.max(...misses);
}

async function race(bench: Bench, method: string): Promise<Figure> {
  const { work, rows, options, peer: name, ratio } = RACES[method];
  const [table, folder] = [bench.path(`${method}.csv`), bench.path(`${method}.winnow`)];
  bench.peer('make_table', table, String(rows));
  bench.winnow('import', folder, table, '--id', 'id', '--label', 'label');
  const project = new Project(folder);
  const { frame } = project.state;
  // As for the peer, the columns are loaded; each run has another seed.
  const { ms, answer } = await timed(7, (seed) =>
    assignParts(frame, { ...options, seed, rows: includedRows(frame) }),
  );
  project.close();
  const counts = answer.classes.map((item) => item.counts);
  const peer = bench.peer<{ ms: number; counts: number[][] }>('splits', table, method);
  assert.deepEqual(counts.map(sum), peer.counts.map(sum));
  const oneSample = 1 / Math.min(...counts.map(sum));
  assert.ok(worstMiss(counts, options) <= Math.max(worstMiss(peer.counts, options), oneSample));
  return { work, winnow: ms, peer: { name, value: peer.ms }, target: { ratio } };
}

export default {
  run: async (bench) => [await race(bench, 'grouped'), await race(bench, 'stratified')],
} satisfies Case;
