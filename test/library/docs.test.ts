import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { winnow } from '../support/cli.ts';
import { FASHION_MNIST, lacks } from '../support/data.ts';
import { scratch } from '../support/project.ts';

const LIBRARY = new URL('../../src-main/index.ts', import.meta.url).href;

function blocksOf(page: string, language: string): { name: string; text: string }[] {
  const markdown = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const fenced = markdown.matchAll(new RegExp(`^\`\`\`${language} ?(.*)\n([^]*?)^\`\`\``, 'gm'));
  return Array.from(fenced, ([, name, text]) => ({ name, text }));
}

test.skipIf(lacks(FASHION_MNIST))("the library's examples give the results that they show", () => {
  const folder = scratch();
  symlinkSync(FASHION_MNIST, join(folder, 'fashion-mnist'), 'junction');
  const source = blocksOf('library.md', 'ts')
    .map(({ text }) => text)
    .join('');
  const checked = source
    .replaceAll("from 'winnow'", `from '${LIBRARY}'`)
    .replace(/^(.+); \/\/ => (.+)$/gm, 'deepStrictEqual($1, $2); console.log("checked");');
  const script = `import { deepStrictEqual } from 'node:assert';\n${checked}`;
  writeFileSync(join(folder, 'examples.mts'), script);
  const printed = execFileSync(process.execPath, ['examples.mts'], { cwd: folder });
  expect(String(printed).match(/checked/g)).toHaveLength(source.split('// =>').length - 1);
});

test('the commands in the manual of labels run in order', async () => {
  const folder = scratch();
  for (const { name, text } of blocksOf('labels.md', 'csv'))
    writeFileSync(join(folder, name), text);
  const lines = blocksOf('labels.md', 'sh').flatMap(({ text }) => text.trim().split('\n'));
  expect(lines.length).toBeGreaterThan(25);
  for (const line of lines) {
    const [, ...words] = Array.from(line.matchAll(/"(.*?)"|'(.*?)'|(\S+)/g), (match) => {
      const word = match.slice(1).join('');
      return /\.(winnow|csv)$/.test(word) ? join(folder, word) : word;
    });
    const { status, stdout, stderr } = await winnow(...words);
    expect(status, `${line}\n${stderr}`).toBe(0);
    expect(stdout, line).not.toContain('Nothing changed');
  }
});
