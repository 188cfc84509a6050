import { expect, test } from 'vitest';
import { proposeGroupColumns } from '../../../src-main/curation/splits/propose.ts';
import { seededRandom } from '../../../src-main/frame/random.ts';
import { frameOf } from '../../support/project.ts';
import { range } from './support.ts';

test('columns are proposed for their names or for sharing a label, and no others', () => {
  const [rows, random] = [range(600), seededRandom(1)];
  const frame = frameOf({
    id: rows.map((row) => `s${row}`),
    label: rows.map((row) => `c${Math.floor(row / 6) % 4}`),
    photographerID: rows.map((row) => row % 7),
    code: rows.map((row) => `k${Math.floor(row / 3)}`),
    lesion_id: rows.map((row) => `l${row >> 1}`),
    colour: rows.map(() => `v${Math.floor(random() * 40)}`),
    sex: rows.map((row) => (row % 2 ? 'f' : 'm')),
    age: rows.map((row) => Math.floor(row / 6)),
    width: rows.map((row) => row % 9),
    batch: rows.map((row) => `fold${row % 5}`),
  });
  const found = proposeGroupColumns(frame, ['batch']);
  expect(found.map(({ column }) => column)).toEqual(['lesion_id', 'photographerID', 'code']);
  expect(found[0]).toMatchObject({ groups: 300, largest: 2 });
});
