import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encodePng } from '../../../src-main/formats/pictures/png.ts';
import { seededRandom } from '../../../src-main/frame/random.ts';
import type { CommandInput } from '../../../src-main/commands/table.ts';
import { testProject } from '../../support/project.ts';

/** A synthetic picture of a few waves. One seed gives one scene at any size. */
export function scene(seed: number, { side = 64, lift = 0 } = {}): Uint8Array {
  const random = seededRandom(seed);
  const waves = Array.from({ length: 8 }, () => [0, 0, 0].map(() => 40 * random() - 20));
  const data = Uint8Array.from({ length: side * side }, (_, at) => {
    const [x, y] = [at % side, Math.floor(at / side)].map((place) => (place + 0.5) / side);
    return waves.reduce((sum, [a, b, c]) => sum + 13 * Math.sin(a * x + b * y + c), 115 + lift);
  });
  return encodePng({ dtype: 'uint8', shape: [side, side], data });
}

export function pictureProject() {
  const project = testProject();
  let imports = 0;
  return {
    ...project,
    add: async (files: Record<string, Uint8Array>, link = false) => {
      const folder = join(project.root, 'data', `batch${imports++}`);
      for (const [name, bytes] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), bytes);
      }
      await project.run('import', { sources: [folder], link });
      return folder;
    },
    groups: async (input: CommandInput<'duplicates'> = { near: true }) =>
      (await project.run('duplicates', input)).groups.map(({ rows }) => rows),
  };
}
