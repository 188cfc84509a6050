import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readTableFrame } from '../../../src-main/commands/table-fields.ts';
import { Project } from '../../../src-main/store/project.ts';
import { workspace } from '../../import/files.ts';

// A file of this size on disk is read in two halves, and the same bytes in memory in one pass.
const ROWS = 20_000;
const PAD = 'x'.repeat(900);

function fileOf(header: string, row: (i: number) => string): string {
  const rows = Array.from({ length: ROWS }, (_, i) => `${PAD},${row(i)}\r\n`);
  return workspace({ 't.csv': `A title\r\npad,${header}\r\n${rows.join('')}` }).path('t.csv');
}

async function contents(file: Parameters<typeof readTableFrame>[0]) {
  const { frame, warnings, encoding } = await readTableFrame(file);
  const columns = frame.columns.slice(1).map((c) => [c.name, c.type, c.toArray().join()]);
  return { columns, warnings, encoding };
}

test('columns whose halves differ come out as in one pass', async () => {
  const cells: Record<string, (i: number) => string | number> = {
    id: (i) => `s${i}`,
    shared: (i) => `"é\n${i % 7}"`.replace('\n', i === 5 ? '\n' : ''),
    whole: (i) => i,
    lateFloat: (i) => (i < 19_000 ? i : 0.5),
    lateText: (i) => (i < 19_000 ? '1.50' : 'x'),
    earlyText: (i) => (i === 3 ? '007' : '7.0'),
    lateNumber: (i) => (i < 19_000 ? 'NA' : 1),
    sparse: (i) => (i === 9000 ? 'a' : ''),
    markers: () => 'NA',
  };
  const row = (i: number) =>
    i === 15_000
      ? 'short'
      : Object.values(cells)
          .map((cell) => cell(i))
          .join();
  const path = fileOf(Object.keys(cells).join(), row);
  const found = await contents(path);
  expect(found).toEqual(await contents({ name: 't.csv', bytes: readFileSync(path) }));
  expect(found.columns.map(([, type]) => type).join()).toBe(
    'text,text,integer,float,text,text,integer,text,text',
  );
  expect(found.warnings.join()).toContain('too few cells in line 15004');
});

test('a quoted cell may span the middle', async () => {
  const note = `${PAD},b\n`.repeat(3000);
  const { frame } = await readTableFrame(fileOf('a', (i) => (i === 11_000 ? `"${note}"` : 'a')));
  expect([frame.length, frame.columns[1].get(11_000) === note]).toEqual([ROWS, true]);
});

test('a fault in the second half is named with its line', async () => {
  const path = fileOf('a', (i) => (i === 19_000 ? '1,2' : '1'));
  await expect(readTableFrame(path)).rejects.toThrow('line 19003: the row has 3 cells');
});

test('a great many names are stored as written, and the doubtful ones are still judged', async () => {
  const columns: Record<string, (i: number) => string> = {
    name: (i) => (i % 9 === 0 ? '' : `${i % 2 ? '猫' : 's'}${i}`),
    guarded: (i) => (i === 777 ? '=A1' : `s${i}`),
    long: (i) => `${2n ** 60n + BigInt(i)}`,
  };
  const positions = Array.from({ length: 120_000 }, (_, i) => i);
  const rows = positions.map((i) =>
    Object.values(columns)
      .map((cell) => cell(i))
      .join(),
  );
  const content = `name,guarded,long\n${rows.join('\n').replace('=', "'=")}`;
  const { run, path, folder } = workspace({ 't.csv': content });
  await run('import', { sources: [path('t.csv')] });
  const reopened = new Project(folder);
  const stored = reopened.state.frame.columns.map((c) => [c.type, c.toArray().join()]);
  reopened.close();
  const types = ['text', 'text', 'integer'];
  expect(stored).toEqual(
    Object.values(columns).map((cell, i) => [types[i], positions.map(cell).join()]),
  );
});
