import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { toFailure } from '../../src-main/commands/failure.ts';
import { getTensor } from '../../src-main/frame/frame.ts';
import { seededRandom } from '../../src-main/frame/random.ts';
import { BLOCK_BYTES } from '../../src-main/store/block-checksums.ts';
import type { ColumnRecord } from '../../src-main/store/state-codec.ts';
import { CHUNK_ROWS } from '../../src-main/store/stored-vector.ts';
import { winnow } from '../support/cli.ts';
import { numberedFrame, WIDTH } from '../support/numbered.ts';
import { testProject } from '../support/project.ts';
import { FAULT_RUNS } from './runs.ts';

const SAMPLE_BYTES = 4 * WIDTH;
const PER_BLOCK = BLOCK_BYTES / SAMPLE_BYTES;

const tensorFile = (folder: string) =>
  join(folder, 'tensors', readdirSync(join(folder, 'tensors'))[0]);

function flipBit(path: string, bit: number): void {
  const bytes = readFileSync(path);
  bytes[bit >> 3] ^= 1 << (bit & 7);
  writeFileSync(path, bytes);
}

test('a flipped bit in a tensor file fails the samples of its block alone', async () => {
  const { run, runner, folder, state } = testProject(numberedFrame(3 * PER_BLOCK));
  runner.close();
  flipBit(tensorFile(folder), 8 * (BLOCK_BYTES + 100));
  const x = getTensor(state().frame, 'x');
  expect(() => x.bytes(PER_BLOCK + 1)).toThrow(/damaged/);
  expect(x.bytes(5)?.[0]).toBe(5);
  const { problems } = await run('check', {});
  expect(problems).toMatchObject([
    { samples: PER_BLOCK, positions: [[PER_BLOCK, 2 * PER_BLOCK - 1]] },
  ]);
  expect(problems[0].ids[0]).toBe(`s${PER_BLOCK}`);
  const printed = await winnow('check', folder);
  expect(printed.status).toBe(3);
  expect(printed.stdout).toContain(`s${PER_BLOCK}`);
});

test('a tensor file that is cut while mapped gives a message, not a crash', async () => {
  const { run, folder, state } = testProject(numberedFrame(3 * PER_BLOCK));
  const x = getTensor(state().frame, 'x');
  expect(x.stack().shape).toEqual([3 * PER_BLOCK, WIDTH]);
  await Promise.resolve();
  truncateSync(tensorFile(folder), 2 * BLOCK_BYTES);
  expect(() => x.stack()).toThrow(/cut short/);
  expect((await run('check', {})).problems).toMatchObject([
    { positions: [[2 * PER_BLOCK, 3 * PER_BLOCK - 1]] },
  ]);
});

test('a tensor file that is gone fails every sample, and the table stays usable', async () => {
  const { run, runner, folder } = testProject(numberedFrame(10));
  runner.close();
  rmSync(tensorFile(folder));
  expect((await run('check', {})).problems).toMatchObject([{ samples: 10 }]);
  expect(await run('count', { where: 'n < 3' })).toMatchObject({ count: 3 });
});

test.each([
  ['n', (values: ColumnRecord['values']) => values.chunks[1]],
  ['id', (values: ColumnRecord['values']) => values.dictionary?.[1][0]],
])('a flipped bit in a chunk of %s names its samples', async (name, pick) => {
  const { run, runner, folder } = testProject(numberedFrame(CHUNK_ROWS + 10));
  const { db } = runner.open(folder);
  const body = db.prepare("SELECT body FROM columns WHERE body ->> 'name' = ?").pluck().get(name);
  const id = pick((JSON.parse(body as string) as ColumnRecord).values);
  const bytes = db.prepare('SELECT bytes FROM chunks WHERE id = ?').pluck().get(id) as Buffer;
  bytes[bytes.length >> 1] ^= 4;
  db.prepare('UPDATE chunks SET bytes = ? WHERE id = ?').run(bytes, id);
  runner.close();
  await expect(run('rows', {})).rejects.toMatchObject({ code: 'damaged' });
  expect((await run('check', {})).problems).toMatchObject([
    {
      reason: expect.stringContaining(`"${name}"`) as string,
      positions: [[CHUNK_ROWS, CHUNK_ROWS + 9]],
    },
  ]);
});

test('a bit flipped anywhere in the catalogue never gives wrong data', async () => {
  const { run, runner, folder, root } = testProject(numberedFrame(300));
  await run('tag', { name: 'a', where: 'n < 50' });
  await run('subset', { name: 'low', where: 'n < 9', freeze: true });
  const read = async (project: string) => {
    const { fingerprint, subsets, columns } = await runner.run('info', project, {});
    return { fingerprint, subsets, columns };
  };
  const expected = await read(folder);
  runner.close();
  const used = [...readFileSync(join(folder, 'project.sqlite')).entries()].filter(
    ([, byte]) => byte !== 0,
  );
  const random = seededRandom(4);
  const copy = join(root, 'copy');
  let refused = 0;
  for (let round = 0; round < FAULT_RUNS * 12; round++) {
    rmSync(copy, { recursive: true, force: true });
    cpSync(folder, copy, { recursive: true });
    const bit = 8 * used[Math.floor(random() * used.length)][0] + Math.floor(random() * 8);
    flipBit(join(copy, 'project.sqlite'), bit);
    const outcome = await read(copy).catch(toFailure);
    runner.close();
    if ('code' in outcome) {
      refused++;
      expect.soft(outcome.code, `bit ${bit}: ${outcome.message}`).not.toBe('internal');
    } else expect.soft(outcome, `bit ${bit}`).toEqual(expected);
  }
  expect(refused).toBeGreaterThan(0);
}, 0);

test.each(['key', 'body'])(
  'a row whose %s turns from text into a blob is refused',
  async (field) => {
    const { run, runner, folder } = testProject(numberedFrame(10));
    await run('subset', { name: 'low', where: 'n < 9' });
    runner.close();
    // A strict table would refuse the update.
    const db = new Sqlite(join(folder, 'project.sqlite')).unsafeMode();
    db.exec(`PRAGMA writable_schema = ON;
    UPDATE sqlite_schema SET sql = replace(sql, 'STRICT', '') WHERE name = 'subsets';
    PRAGMA writable_schema = RESET;
    UPDATE subsets SET ${field} = CAST(${field} AS BLOB)`);
    db.close();
    await expect(run('subsets', {})).rejects.toMatchObject({ code: 'damaged' });
  },
);
