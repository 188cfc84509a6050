import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Frame, Project, readArray, readTable, run } from '../../src-main/index.ts';
import { dataPath, lacks } from '../support/data.ts';
import { scratch } from '../support/project.ts';
import { fileOf, numbered, numbersInTensors } from './support.ts';

async function savedView(): Promise<string> {
  const folder = join(scratch(), 'p.winnow');
  await numbered({ id: ['a', 'b', 'c'] })
    .take([2, 0])
    .save(folder);
  return folder;
}

test('a saved view holds its own rows, and a closed project says that it is closed', async () => {
  const project = Project.open(await savedView());
  const frame = project.frame();
  await project.run('tag', { name: 'odd', rows: [1] });
  expect(numbersInTensors(frame)).toEqual([2, 0]);
  expect([frame.tags(), project.frame().tags()]).toEqual([
    [[], []],
    [[], ['odd']],
  ]);
  project.close();
  expect(() => frame.x).toThrow('was closed');
});

test("scripts run the command line's commands, not the window's", async () => {
  const folder = await savedView();
  expect((await run('count', folder, {})).count).toBe(2);
  await expect(run('compare-rows', folder, { rows: [0] })).rejects.toThrow('only the window');
});

test('nothing is overwritten, and a failed write leaves nothing behind', async () => {
  const [frame, folder] = [Frame.from({ a: [1] }), scratch()];
  await frame.write(join(folder, 'a.csv'));
  await expect(frame.write(join(folder, 'a.csv'))).rejects.toMatchObject({ code: 'exists' });
  await expect(frame.write(join(folder, 'a.doc'))).rejects.toMatchObject({ code: 'usage' });
  expect(readdirSync(folder)).toEqual(['a.csv']);
});

test('a rule that is a function is not saved in silence', async () => {
  const frame = Frame.from({ a: [1] }).withRule('run', (values) => values[0]);
  for (const saving of [
    () => frame.save(join(scratch(), 'p')),
    () => frame.write(join(scratch(), 'p.arrow')),
  ])
    await expect(saving()).rejects.toMatchObject({ code: 'unsaveable-rule' });
});

test('a file that cannot be read is named', async () => {
  await expect(readArray(fileOf('x.npy', 'text'))).rejects.toThrow('x.npy');
  await expect(readTable(join(scratch(), 'absent.csv'))).rejects.toThrow('absent.csv');
});

test.skipIf(lacks(dataPath('orl-faces')))('pictures are decoded into one array', async () => {
  const sources = [dataPath('orl-faces', 's1')];
  const project = await Project.import(join(scratch(), 'faces.winnow'), { sources });
  const faces = await project
    .frame()
    .head(3)
    .decode({ resize: { width: 23, height: 28 } });
  project.close();
  expect(faces).toMatchObject({ dtype: 'uint8', shape: [3, 28, 23] });
});
