import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { REPLAYABLE } from '../../../src-main/commands/export/replayable.ts';
import { commands } from '../../../src-main/commands/table.ts';
import { npyHeader } from '../../../src-main/formats/npy/header.ts';
import { encodePng } from '../../../src-main/formats/pictures/png.ts';
import { exportingProject, filesIn, importedProject } from './support.ts';

/** The project commands that never record a step. Window-only ones are not asked. */
const MAKE_NO_STEP =
  'aggregate attrs audit backup by-id check compact count evaluate export exports goto history info ' +
  'duplicates lineage mapping propose-groups redo relink repeats rows sample select splits subsets suggest tags undo';

test('every command is either replayed or known to record no step', () => {
  const known = [...REPLAYABLE.keys(), ...MAKE_NO_STEP.split(' ')];
  const asked = Object.entries(commands).filter(
    ([, { project, windowOnly }]) => project !== 'none' && !windowOnly,
  );
  expect(asked.map(([name]) => name).filter((name) => !known.includes(name))).toEqual([]);
});

test('every field that names a file is one that replay guards', () => {
  for (const [name, guarded] of REPLAYABLE) {
    const { shape } = commands[name as keyof typeof commands].input;
    const fields = Object.entries<{ meta(): Record<string, unknown> | undefined }>(shape);
    const paths = fields.filter(([, field]) =>
      /^(FILE|TABLE|DIR|FOLDER|PATH)$/.test(String(field.meta()?.valueName)),
    );
    expect(guarded, name).toEqual(expect.arrayContaining(paths.map(([field]) => field)));
    expect(Object.keys(shape), name).toEqual(expect.arrayContaining([...guarded]));
  }
});

test('a project that used every kind of step replays to the same bytes', async () => {
  const { run, write, exportTo, runner, at, root, folder } = await importedProject();
  const array = (count: number, width: number[]): Buffer =>
    Buffer.concat([
      npyHeader('uint8', [count, ...width]),
      Buffer.alloc(count * width.reduce((a, b) => a * b), 7),
    ]);
  await run('import', {
    x: write('more.npy', array(3, [2, 2])),
    metadata: write('more.csv', 'id,label,year\nt0,CAT,2030\nt0,cat,2031\nt1,cats,\n'),
  });
  await run('add-tensor', { name: 'embedding', source: write('embedding.npy', array(27, [5])) });
  await run('join', {
    table: write('sites.csv', 'id,site,mass\ns0,north,1\ns1,south,2\nt1,nort,3\n'),
    on: ['id'],
  });
  await run('map', { column: 'site', mapping: write('map.csv', 'from,into\nnort,north\n') });
  await run('reject', { column: 'label', values: ['cats', 'cat'] });
  await run('merge', { column: 'label', values: ['Dog'], into: 'dog' });
  await run('accept', { column: 'label' });
  await run('tag', { name: 'first', rows: [5, 1] });
  await run('tag', { name: 'other', where: 'year > 2010' });
  await run('rename-tag', { name: 'first', to: 'manual' });
  await run('remove-tag', { name: 'other' });
  await run('set', { column: 'year', value: '1990', rows: [3] });
  await run('exclude', { rows: [6, 7], reason: 'blurred' });
  await run('restore', { rows: [7] });
  await run('subset', { name: 'a', where: 'year > 2001', freeze: true });
  await run('subset', { name: 'b', where: "has_tag('manual')" });
  await run('combine-subsets', { name: 'c', operation: 'union', of: ['a', 'b'] });
  await run('rename-subset', { name: 'c', to: 'chosen' });
  await run('subset', { name: 'd', where: 'year > 0' });
  await run('remove-subset', { name: 'd' });
  await run('resolve-repeats', { keep: 'last' });
  await run('rename-ids', { suffix: '_v1' });
  await run('extract', { pattern: '{stem}_{version}' });
  await run('compute', { name: 'age', expression: '2040 - year' });
  await run('fill', { columns: ['site'], direction: 'forward' });
  await run('cast', { column: 'mass', type: 'float' });
  await run('rename-column', { column: 'patient', to: 'person' });
  await run('drop-columns', { columns: ['version'] });
  await run('set-attr', { name: 'camera', value: '{"z": 1, "a": [2]}', parse: true });
  await run('set-rule', { attribute: 'unit', rule: 'first' });
  await run('configure', { name: 'Synthetic', allowsDuplicateLabels: 'false' });
  await run('resolve-duplicates', { action: 'keep-together' });
  await run('add-tensor', { name: 'photo', source: write('photo.npy', array(27, [8, 8])) });
  await run('quality', { tensor: 'photo' });
  await run('split', { name: 'fold', ratios: 'train=70,test=30', group: ['person'], seed: 4 });
  await run('compact', {});

  const used = new Set(
    runner
      .open(folder)
      .steps()
      .map(({ command }) => command),
  );
  expect([...REPLAYABLE.keys()].filter((name) => !used.has(name))).toEqual(['example']);
  const { dir } = await exportTo('out', { format: 'parquet', split: 'fold', subset: 'chosen' });
  expect(
    await runner.run('replay', null, { dir, sources: [root], out: at('again') }),
  ).toMatchObject({ identical: true, differences: [] });
  expect(filesIn(at('again'))).toEqual(filesIn(dir));
});

test('a folder that was linked, grew and was imported again replays, resized', async () => {
  const { run, write, exportTo, runner, at } = exportingProject();
  const add = (name: string, value: number): void => {
    mkdirSync(at('data/photos', name[0]), { recursive: true });
    const picture = {
      dtype: 'uint8',
      shape: [2, value],
      data: new Uint8Array(2 * value).fill(value),
    } as const;
    write(`data/photos/${name}.png`, encodePng(picture));
  };
  ['a/1', 'b/2'].forEach((name, i) => add(name, i + 2));
  await run('import', { sources: [at('data/photos')], link: true });
  add('a/0', 9);
  await run('import', { sources: [at('data/photos')], link: true });
  const { dir, samples } = await exportTo('out', { format: 'folders', resize: '3' });
  expect(samples).toBe(3);
  expect(
    await runner.run('replay', null, { dir, sources: [at('data')], out: at('again') }),
  ).toMatchObject({ identical: true });
  add('b/2', 5);
  await expect(exportTo('changed', { format: 'parquet' })).rejects.toThrow(/b\/2\.png has changed/);
});
