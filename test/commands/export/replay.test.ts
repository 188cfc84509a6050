import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../../src-main/formats/export/options.ts';
import { WinnowError } from '../../../src-main/frame/errors.ts';
import { FAULT_RUNS } from '../../faults/runs.ts';
import { filesIn, importedProject, PATIENTS } from './support.ts';

type Project = Awaited<ReturnType<typeof importedProject>>;

const replay = ({ runner, at, root }: Project, sources = root) =>
  runner.run('replay', null, { dir: at('out'), sources: [sources], out: at('again') });

test('finds renamed sources by hash, and names one that has changed', async () => {
  const project = await importedProject();
  const { at, run, exportTo } = project;
  await run('split', { name: 'fold', folds: 3, stratify: ['label'] });
  await exportTo('out', { format: 'parquet', split: 'fold', where: 'year > 2002' });
  mkdirSync(at('moved/deep'), { recursive: true });
  renameSync(at('x.npy'), at('moved/deep/pixels.npy'));
  const table = readFileSync(at('table.csv'), 'utf8');
  writeFileSync(at('moved/table.csv'), table.replace('2001', '2002'));
  await expect(replay(project, at('moved'))).rejects.toThrow(
    /lacks table\.csv \(SHA-256 [0-9a-f]{64}\)\./,
  );
  expect(existsSync(at('again'))).toBe(false);
  writeFileSync(at('moved/other name.csv'), table);
  expect(await replay(project, at('moved'))).toMatchObject({ identical: true, lacks: [] });
  expect(filesIn(at('again'))).toEqual(filesIn(at('out')));
});

describe('a left-out column', () => {
  test.each(EXPORT_FORMATS)('%s: appears nowhere, under any name that it had', async (format) => {
    const project = await importedProject();
    const { run, exportTo, write } = project;
    await run('set', { column: 'patient', value: 'Tycho K', rows: [0] });
    await run('merge', { column: 'patient', values: ['Vito M'], into: 'Ursula L' });
    await run('map', {
      column: 'patient',
      mapping: write('map.csv', 'from,into\nWanda N,Xavier O\n'),
    });
    await run('set-attr', { column: 'patient', name: 'note', value: 'Yorick P objected' });
    await run('tag', { name: 'checked', where: "patient == 'Zelda Q'" });
    await run('subset', { name: 'some', where: "patient.str.contains('Yorick P')" });
    await run('exclude', { where: "patient == 'Tycho K'" });
    await run('compute', { name: 'flag', expression: "patient == 'Xavier O'" });
    await run('compute', { name: 'twin', expression: 'patient' });
    await run('drop-columns', { columns: ['twin'] });
    await run('rename-column', { column: 'patient', to: 'who `is` it' });
    await run('split', {
      name: 'fold',
      ratios: 'train=50,test=50',
      group: ['who `is` it'],
      holdOutPart: 'far',
      holdOut: "`who ``is`` it` == 'Ursula L'",
    });
    const { dir, cautions } = await exportTo('out', {
      format,
      split: 'fold',
      leaveOut: ['who `is` it'],
    });
    for (const [path, bytes] of filesIn(dir))
      for (const secret of [...PATIENTS, 'Tycho K', 'patient', 'who `', 'who \\', 'twin'])
        expect(bytes.includes(secret) || path.includes(secret), `${secret} in ${path}`).toBe(false);
    expect(cautions.map(({ message }) => message).join()).toMatch(
      /"flag" was made from a left-out.*withholds 11 steps/,
    );
    await expect(replay(project)).rejects.toThrow(/Replay lacks step 2 \(set\).*step 13 \(split\)/);
  });

  test('may group the split and be edited, and the replay is still identical', async () => {
    const project = await importedProject();
    await project.run('split', { name: 'fold', ratios: 'train=50,test=50', group: ['patient'] });
    await project.run('set-attr', { column: 'patient', name: 'note', value: 'private' });
    await project.run('tag', { name: 'late', where: 'year > 2020' });
    const { dir } = await project.exportTo('out', {
      format: 'npy',
      split: 'fold',
      columns: ['label', 'id'],
    });
    expect(readFileSync(`${dir}/manifest.json`, 'utf8')).not.toMatch(/patient|year|2020/);
    expect(await replay(project)).toMatchObject({
      identical: false,
      lacks: [expect.stringContaining('step 3'), expect.stringContaining('step 4')],
    });
    await project.exportTo('out', { format: 'npy', split: 'fold', leaveOut: ['patient'] });
    expect(await replay(project)).toMatchObject({
      identical: true,
      lacks: [expect.stringContaining('step 3')],
    });
  });

  test('that chose the samples stops the replay', async () => {
    const project = await importedProject();
    const { dir } = await project.exportTo('out', {
      format: 'csv',
      where: "patient != 'Vito M'",
      leaveOut: ['patient'],
    });
    expect(readFileSync(`${dir}/manifest.json`, 'utf8')).not.toContain('Vito');
    await expect(replay(project)).rejects.toThrow(/lacks the export's option "where"/);
  });

  test.each(['folders', 'parquet'] as const)(
    '%s: the id does not come back as a file name',
    async (format) => {
      const { exportTo, run } = await importedProject();
      await run('rename-ids', { prefix: 'secret-' });
      const { dir } = await exportTo('out', { format, leaveOut: ['id'], png: true });
      for (const [path, bytes] of filesIn(dir))
        expect(path + bytes.toString()).not.toContain('secret');
    },
  );
});

describe("someone else's manifest", () => {
  type Edit = (at: Project['at']) => { step?: object; options?: object };
  const reference = (sha256: string) => ({ $source: sha256, file: '../../x.csv' });
  const cases: [string, Edit, RegExp][] = [
    [
      'a command that writes',
      (at) => ({ step: { command: 'backup', input: { to: at('loot') } } }),
      /"backup" is not a command that makes steps/,
    ],
    [
      'another export',
      (at) => ({ step: { command: 'export', input: { dir: at('loot'), format: 'csv' } } }),
      /"export" is not/,
    ],
    [
      'an inherited name',
      () => ({ step: { command: 'constructor', input: {} } }),
      /"constructor" is not/,
    ],
    [
      'a path to import',
      (at) => ({ step: { command: 'import', input: { sources: [at('table.csv')] } } }),
      /"sources" is a path/,
    ],
    [
      'a path to join',
      (at) => ({ step: { command: 'join', input: { table: at('table.csv'), on: 'id' } } }),
      /"table" is a path/,
    ],
    [
      'a column as a path',
      () => ({ step: { command: 'import', input: { x: { $column: 0 } } } }),
      /"x" is a path/,
    ],
    [
      'a column inside a source',
      () => ({ step: { command: 'import', input: { x: { ...reference('a'), $column: 0 } } } }),
      /"x" is a path/,
    ],
    [
      'a path as a hash',
      (at) => ({ step: { command: 'import', input: { x: reference(at('x.npy')) } } }),
      /Replay lacks/,
    ],
    [
      'another destination',
      (at) => ({ options: { dir: at('loot') } }),
      /options are not those of an export/,
    ],
  ];

  test.each(cases)('is refused for %s', async (_name, edit, message) => {
    const project = await importedProject();
    const { manifest } = await project.exportTo('out', { format: 'csv' });
    const { step, options } = edit(project.at);
    const steps = step ? [...manifest.steps, { number: 2, summary: '', ...step }] : manifest.steps;
    project.write(
      'out/manifest.json',
      JSON.stringify({ ...manifest, steps, options: { ...manifest.options, ...options } }),
    );
    const before = readdirSync(project.root);
    await expect(replay(project)).rejects.toThrow(message);
    expect(readdirSync(project.root)).toEqual(before);
  });

  test('fuzz: with any value in any field, replay and diff answer or refuse', async () => {
    const project = await importedProject();
    const { run, runner, at, root } = project;
    await run('merge', { column: 'label', values: ['Dog'], into: 'dog' });
    await run('tag', { name: 'odd', rows: [1, 3] });
    await run('split', { name: 'fold', ratios: 'train=50,test=50', group: ['patient'] });
    const { manifest, dir } = await project.exportTo('out', { format: 'csv', split: 'fold' });
    const placesIn = (value: unknown): string[][] =>
      Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, item]) => [
        [key],
        ...placesIn(item).map((place) => [key, ...place]),
      ]);
    const { steps, options, sources, parts, roles, tags } = manifest;
    const places = placesIn({ steps, options, sources, parts, roles, tags });
    const values = [
      ...[null, true, 0, -1, 2 ** 31, '', 'label', '__proto__', '../loot', at('loot'), [], {}],
      ...[['year'], [2 ** 31], { $column: 0 }, { $column: 99 }, reference(sources[0].sha256)],
    ];
    const expected = new Set([...readdirSync(root), 'again']);
    const edits = fc.tuple(fc.constantFrom(...places), fc.constantFrom<unknown>(...values));
    for (const [place, value] of fc.sample(edits, { seed: 1, numRuns: 4 * FAULT_RUNS })) {
      const edited = structuredClone(manifest);
      const owner = place.slice(0, -1).reduce<object>((at, key) => Reflect.get(at, key), edited);
      Reflect.set(owner, place[place.length - 1], value);
      project.write('out/manifest.json', JSON.stringify(edited));
      const diff = () => runner.run('diff', null, { before: dir, after: dir });
      for (const command of [() => replay(project), diff]) {
        const fault = await command().then(
          () => null,
          (error: Error) => error,
        );
        if (fault)
          expect(fault, `${place} = ${JSON.stringify(value)}: ${fault.stack}`).toBeInstanceOf(
            WinnowError,
          );
      }
      expect(readdirSync(root).filter((name) => !expected.has(name))).toEqual([]);
    }
  }, 0);
});
