import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CommandInput } from '../../../src-main/commands/table.ts';
import { getColumn } from '../../../src-main/frame/frame.ts';
import { range } from '../../curation/splits/support.ts';
import { testProject } from '../../support/project.ts';

const SITES = ['North', 'South', 'East', 'West'];

/** A synthetic CSV line. Each patient has two visits, one label and one site. */
export function visit(n: number, patient = n >> 1, camera = ''): string {
  const label = patient % 5 === 0 ? 'ill' : 'well';
  return `v${n},${label},p${patient},${camera},${SITES[patient % 4]},${n},${n < 160 ? 'train' : 'test'}`;
}

export const visits = (from: number, to: number) => range(to - from).map((i) => visit(from + i));

export async function clinic(lines = visits(0, 200)) {
  const project = testProject();
  let files = 0;
  const append = async (added: string[]) => {
    const path = join(project.root, `${files++}.csv`);
    writeFileSync(path, ['id,label,patient,camera,site,day,original_split', ...added].join('\n'));
    await project.run('import', { sources: [path], id: 'id', label: 'label' });
  };
  await append(lines);
  const column = (name = 'part') => {
    const { frame } = project.state();
    return range(frame.length).map((row) => getColumn(frame, name).get(row));
  };
  return {
    ...project,
    append,
    column,
    split: (input: Partial<CommandInput<'split'>>) =>
      project.run('split', { name: 'part', ...input }),
    stale: async () => (await project.run('splits', {})).splits.flatMap(({ stale }) => stale),
  };
}
