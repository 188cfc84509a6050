import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { seededRandom } from '../../src-main/frame/random.ts';
import { timed, type Case } from '../harness.ts';

const DISTINCT = 50_000;
const PLANTED = 2_000;
const SYLLABLES = [...'bcdfghlmnprstvz'].flatMap((first) => [...'aeiou'].map((v) => first + v));

/** Synthetic two-word names, the first few thousand of them common and each with one rare variant. */
function makeValues(): { counts: Map<string, number>; planted: Map<string, string> } {
  const random = seededRandom(1);
  const pick = (): string => SYLLABLES[Math.floor(random() * SYLLABLES.length)];
  const word = (): string => Array.from({ length: 4 }, pick).join('');
  const genera = Array.from({ length: 3000 }, word);
  const [counts, planted] = [new Map<string, number>(), new Map<string, string>()];
  for (let i = 0; counts.size < DISTINCT; i++) {
    const name = `${genera[i % genera.length]} ${word()}`;
    counts.set(name, i < PLANTED ? 20 : 1 + (i % 4));
    if (i >= PLANTED) continue;
    const variants = [name.toUpperCase(), `${name.slice(0, -2)}${name.at(-1)}${name.at(-2)}`];
    counts.set(variants[i % 2], 1);
    planted.set(variants[i % 2], name);
  }
  return { counts, planted };
}

export default {
  async run(bench) {
    const { counts, planted } = makeValues();
    const lines = [...counts].map(([value, count]) => `${value}\n`.repeat(count));
    const [table, project] = [bench.path('names.csv'), bench.path('names.winnow')];
    writeFileSync(table, `name\n${lines.join('')}`);
    bench.winnow('import', project, table);
    type Answer = { groups: { into: string; values: string[] }[] };
    const { ms, answer } = await timed(3, () => bench.winnow<Answer>('suggest', project, 'name'));
    const found = answer.groups.flatMap(({ into, values }) =>
      values.slice(1).map((value) => [value, into] as const),
    );
    assert.deepEqual(new Map(found), planted);
    return [{ work: 'suggest, 50,000 distinct values', winnow: ms, target: { value: 1500 } }];
  },
} satisfies Case;
