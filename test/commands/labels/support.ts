import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getColumn } from '../../../src-main/frame/frame.ts';
import { frameOf, testProject } from '../../support/project.ts';

/** A project of these columns, or an empty one, with short ways to look into it. */
export function projectOf(...frame: Parameters<typeof frameOf> | []) {
  const project = testProject(frame.length === 0 ? undefined : frameOf(...frame));
  return {
    ...project,
    values: (column: string) => getColumn(project.state().frame, column).toArray(),
    step: async () => (await project.run('info', { fingerprint: false })).step,
    file(name: string, content: string): string {
      writeFileSync(join(project.root, name), content);
      return join(project.root, name);
    },
  };
}
