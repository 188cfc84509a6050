import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planExample } from '../../../src-main/commands/workspace/example/plan.ts';
import { alarms, only } from '../../curation/audit/support.ts';
import { dataPath, lacks } from '../../support/data.ts';
import { testProject } from '../../support/project.ts';

const ascending = (rows: number[]) => rows.toSorted((a, b) => a - b);

test.skipIf(lacks(dataPath('ham10000')))(
  'HAM10000 leaks lesions unless it is grouped by them, and dx_type is a shortcut',
  async () => {
    const { run } = testProject();
    const file = readdirSync(dataPath('ham10000')).find((name) => name.endsWith('.csv')) ?? '';
    await run('import', { sources: [dataPath('ham10000', file)], id: 'image_id', label: 'dx' });
    const settings = { ratios: 'train=80,test=20', stratify: ['dx'] };
    await run('split', { name: 'plain', ...settings });
    await run('split', { name: 'grouped', ...settings, group: ['lesion_id'] });

    const plain = await run('audit', { split: 'plain' });
    expect(only(plain, 'leakage', 'lesion_id').statistics.share).toBeCloseTo(0.39, 1);
    expect(only(plain, 'shortcut', 'dx_type')).toMatchObject({
      severity: 'warning',
      summary: expect.stringContaining('All 3,704 samples with dx_type follow_up have dx nv'),
    });
    const grouped = await run('audit', { split: 'grouped', group: ['lesion_id'] });
    expect(alarms(grouped).filter((line) => /leakage|drift|shortcut/.test(line))).toEqual([
      'warning shortcut dx_type',
    ]);
  },
);

// The search for near copies and the picture measures, which find the rest, have their own test.
test("the example's faults are found, and no others", { timeout: 180_000 }, async () => {
  const { run } = testProject();
  await run('example', {});
  const { planted } = planExample();
  const audit = await run('audit', {});
  expect(alarms(audit)).toEqual([
    'warning shortcut device',
    'warning imbalance label',
    'warning duplicate id',
    'warning duplicate',
    'warning missing label',
  ]);
  const { device, label } = planted.shortcut;
  expect(only(audit, 'shortcut', 'device').samples.where).toBe(
    `device == '${device}' and label == '${label}'`,
  );
  const [ids, copies] = audit.findings.filter(({ kind }) => kind === 'duplicate');
  expect(ids.samples.rows).toEqual(ascending(planted.repeatedIds.flat()));
  expect(copies.samples.rows).toEqual(ascending(planted.exactCopies.flatMap(({ rows }) => rows)));
  expect(copies.statistics.conflicting).toBe(
    planted.exactCopies.filter((c) => c.conflicting).length,
  );
  for (const { value } of planted.misspellings)
    expect(only(audit, 'imbalance').samples.where).toContain(`label == '${value}'`);
  const { label: unlabelled, site, temperature } = planted.missing;
  expect(only(audit, 'missing', 'label').samples.count).toBe(unlabelled.length);
  expect(only(audit, 'missing', 'temperature,site').samples.count).toBe(
    site.length + temperature.length,
  );

  const { groups } = await run('evaluate', { predictions: 'prediction', by: ['season'] });
  expect(groups[0]).toMatchObject({ key: [planted.worstSeason], standing: 'worse' });
});
