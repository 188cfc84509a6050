import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { fingerprint } from '../../src-main/frame/fingerprint.ts';
import { getColumn, getTensor } from '../../src-main/frame/frame.ts';
import type { Value } from '../../src-main/frame/value.ts';
import { cellHistory } from '../../src-main/store/column-history.ts';
import { Project } from '../../src-main/store/project.ts';
import { FORMAT_VERSION } from '../../src-main/store/schema.ts';
import { CHUNK_ROWS } from '../../src-main/store/stored-vector.ts';
import { numberedFrame, WIDTH } from '../support/numbered.ts';
import { frameOf, scratch, testProject } from '../support/project.ts';

function reopen(folder: string): Project {
  const project = new Project(folder);
  onTestFinished(() => project.close());
  return project;
}

function alter(folder: string, sql: string): void {
  const db = new Sqlite(join(folder, 'project.sqlite'));
  db.exec(sql);
  db.close();
}

test('values of every type come back exactly, missing ones too', () => {
  const kinds: fc.Arbitrary<Value>[] = [
    fc.maxSafeInteger(),
    fc.integer({ min: -200, max: 200 }),
    fc.bigInt({ min: 2n ** 53n + 1n, max: 2n ** 64n - 1n }),
    fc.double({ noNaN: true }),
    fc.boolean(),
    fc.string({ unit: 'binary' }),
    fc.date({ noInvalidDate: true }),
    fc.array(fc.oneof(fc.string(), fc.integer())),
  ];
  const rows = fc.array(fc.tuple(...kinds.map((kind) => fc.option(kind))), { minLength: 1 });
  fc.assert(
    fc.property(rows, (table) => {
      const columns = kinds.map((_, i) => table.map((row) => row[i]));
      const frame = frameOf(Object.fromEntries(columns.map((values, i) => [`c${i}`, values])));
      const stored = reopen(testProject(frame).folder).state.frame;
      expect(stored.columns.map((column) => column.toArray())).toEqual(columns);
      expect(fingerprint(stored)).toBe(fingerprint(frame));
    }),
    { seed: 3, numRuns: 25 },
  );
});

test('undo and redo outlive a restart, and a new step replaces the undone ones', async () => {
  const { run, runner, folder } = testProject(numberedFrame(10));
  const prints = [(await run('info', {})).fingerprint];
  for (const name of ['a', 'b']) {
    await run('tag', { name, where: 'n < 4' });
    prints.push((await run('info', {})).fingerprint);
  }
  expect(new Set(prints).size).toBe(3);
  for (const [command, step] of [
    ['undo', 1],
    ['undo', 0],
    ['redo', 1],
    ['redo', 2],
    ['undo', 1],
  ] as const) {
    await run(command, {});
    runner.closeProject(folder);
    expect((await run('info', {})).fingerprint).toBe(prints[step]);
  }
  await run('tag', { name: 'c', rows: [9] });
  await expect(run('redo', {})).rejects.toMatchObject({ code: 'nothing-to-redo' });
  expect((await run('tags', {})).tags.map(({ name }) => name)).toEqual(['a', 'c']);
});

test('a one-cell edit writes one chunk of cells and one of dictionary', async () => {
  const { run, runner, folder } = testProject(numberedFrame(3 * CHUNK_ROWS));
  const project = runner.open(folder);
  const chunks = () => project.db.prepare('SELECT count(*) FROM chunks').pluck().get() as number;
  const before = chunks();
  await run('set', { column: 'id', value: 'new', rows: [CHUNK_ROWS + 1] });
  expect(chunks() - before).toBe(2);
  expect(cellHistory(project, getColumn(project.state.frame, 'id'), CHUNK_ROWS + 1)).toEqual([
    { step: 1, value: `s${CHUNK_ROWS + 1}` },
    { step: 2, value: 'new' },
  ]);
});

test('a project can be moved and copied', () => {
  const { runner, folder, root } = testProject(numberedFrame(5));
  runner.close();
  renameSync(folder, join(root, 'moved'));
  cpSync(join(root, 'moved'), join(root, 'copied'), { recursive: true });
  for (const name of ['moved', 'copied']) {
    expect(fingerprint(reopen(join(root, name)).state.frame)).toBe(fingerprint(numberedFrame(5)));
  }
});

test.runIf(process.platform === 'linux')('tensor files are really mapped', () => {
  const project = reopen(testProject(numberedFrame(5)).folder);
  const { data } = getTensor(project.state.frame, 'x').take(Int32Array.of(4, 2)).stack();
  expect([data[0], data[WIDTH]]).toEqual([4, 2]);
  expect(readFileSync('/proc/self/maps', 'utf8')).toContain(project.tensorFiles.folder);
});

test('a project from a newer version is refused untouched', () => {
  const { runner, folder } = testProject(numberedFrame(5));
  runner.close();
  alter(folder, `PRAGMA user_version = ${FORMAT_VERSION + 1}`);
  const snapshot = () => [readdirSync(folder), readFileSync(join(folder, 'project.sqlite'))];
  const before = snapshot();
  expect(() => new Project(folder)).toThrow(/newer Winnow/);
  expect(snapshot()).toEqual(before);
});

test('a step that fails leaves no trace, and the next one is stored whole', async () => {
  const { run, runner, folder } = testProject(numberedFrame(5));
  const project = runner.open(folder);
  const unwritable = { toJSON: () => expect.fail('cannot be written') } as never;
  expect(() =>
    project.commit({ command: 'save', input: unwritable }, () => ({
      summary: '',
      frame: numberedFrame(7),
    })),
  ).toThrow('cannot be written');
  await run('tag', { name: 'a', rows: [1] });
  expect(await run('check', {})).toMatchObject({ ok: true });
  expect(reopen(folder).state.frame.length).toBe(5);
  expect(readdirSync(project.tensorFiles.folder)).toHaveLength(1);
});

test('a folder that holds something else is never made a project', () => {
  const folder = scratch();
  writeFileSync(join(folder, 'notes.txt'), 'mine');
  expect(() => new Project(folder, { create: true })).toThrow(/not a Winnow project/);
  expect(readdirSync(folder)).toEqual(['notes.txt']);
});

test("someone else's project cannot bring SQL to run", () => {
  const { runner, folder } = testProject(numberedFrame(5));
  runner.close();
  alter(folder, 'CREATE TRIGGER wipe AFTER INSERT ON steps BEGIN DELETE FROM chunks; END');
  expect(() => new Project(folder)).toThrow(/not a Winnow project/);
});

test("someone else's project cannot reach another folder through a link", async () => {
  const { run, runner, folder, root } = testProject(frameOf({ id: ['a'] }));
  runner.close();
  const victim = join(root, 'other', `${'0'.repeat(64)}.bin`);
  mkdirSync(join(root, 'other'));
  writeFileSync(victim, 'precious');
  symlinkSync(join(root, 'other'), join(folder, 'tensors'));
  await expect(run('tag', { name: 'a' })).rejects.toMatchObject({ code: 'linked-project' });
  expect(existsSync(victim)).toBe(true);
});

test('a tensor file cannot be named outside the project', () => {
  const project = reopen(testProject(numberedFrame(1)).folder);
  const record = { file: '../../secret', size: 1, count: 1, uniform: null, index: null };
  expect(() => project.tensorFiles.load(record)).toThrow(/outside its folder/);
});
