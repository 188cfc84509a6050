import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['src-main/frame/a.ts', "import '../query/index.ts';", true],
  ['src-main/store/a.ts', "await import('../formats/table.ts');", true],
  ['src-main/commands/a.ts', "export * from '../hosts/cli/run.ts';", true],
  ['src-main/commands/a.ts', "import '../store/project.ts';", false],
  ['src-main/curation/a.ts', "import 'node:fs';", true],
  ['src-renderer/a.ts', "export { Runner } from '../src-main/commands/run.ts';", true],
  ['src-renderer/a.ts', "export type { Runner } from '../src-main/commands/run.ts';", false],
  ['src-main/hosts/cli/a.ts', "import 'electron';", true],
  ['src-main/hosts/desktop/a.ts', "import 'electron';", false],
  ['src-main/store/a.ts', "import koffi from 'koffi'; koffi.view(0, 1);", true],
])('in %s, %s is refused: %s', async (filePath, code, isRefused) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  const rules = messages.map(({ ruleId }) => ruleId);
  expect(rules).toEqual(isRefused ? [expect.stringMatching(/imports|restricted/)] : []);
});
