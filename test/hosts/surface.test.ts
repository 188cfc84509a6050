// What users' scripts rely on. After a deliberate change, run `npm run snapshots`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Command } from '../../src-main/commands/define.ts';
import { commands } from '../../src-main/commands/table.ts';
import { createApp, type AppOptions } from '../../src-main/hosts/api/app.ts';
import { choicesOf, fieldsOf } from '../../src-main/hosts/cli/field.ts';
import { commandGroups } from '../../src-main/hosts/cli/help.ts';
import { parseArguments } from '../../src-main/hosts/cli/run.ts';
import { libraryTypes } from './library-types.ts';
import { manual } from './manual.ts';

const DOCS = join(import.meta.dirname, '../../docs');
const table = Object.entries(commands as Record<string, Command>);
const listed = commandGroups().flatMap((group) => group.commands);

function shellWords(line: string): string[] {
  const words = line.split(/ [|>] (?=[^"']*$)/)[0].match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

test('help lists every command once', () => {
  const names = table.filter(([, { windowOnly }]) => !windowOnly).map(([name]) => name);
  expect(listed.map(([name]) => name).sort()).toEqual([...names, 'serve'].sort());
});

test.each(listed)(
  '%s has help, and examples that parse',
  (name, { summary, input, examples = [] }) => {
    expect(summary).toMatch(/^[A-Z].*[^.]$/);
    expect(fieldsOf(input).filter(({ description, hidden }) => !description && !hidden)).toEqual(
      [],
    );
    expect(examples.map((line) => shellWords(line)[1])).toContain(name);
    for (const line of examples) {
      const [program, command, ...args] = shellWords(line);
      expect(program).toBe('winnow');
      expect(parseArguments(command, args)).not.toBeNull();
    }
  },
);

test('a written page of the manual speaks of every command', () => {
  const pages = readdirSync(DOCS).filter((name) => name.endsWith('.md') && name !== 'commands.md');
  const text = pages.map((name) => readFileSync(join(DOCS, name), 'utf8')).join('\n');
  const absent = listed.filter(([name]) => !new RegExp(`(winnow |\`)${name}[ \`]`).test(text));
  expect(absent.map(([name]) => name)).toEqual([]);
});

test('the reference is up to date', async () => {
  await expect(await manual()).toMatchFileSnapshot(join(DOCS, 'commands.md'));
});

test('the commands are as released', async () => {
  const lines = listed.flatMap(([name, { project, input, positional = [] }]) => [
    `${name} (project: ${project}) ${positional.join(' ')}`.trim(),
    ...fieldsOf(input).map((field) => {
      const type = choicesOf(field)?.join(' | ') ?? field.schema.type;
      const preset = field.byDefault === undefined ? '' : ` = ${JSON.stringify(field.byDefault)}`;
      return `  ${field.name}${field.required ? '' : '?'}: ${type}${preset}`;
    }),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('snapshots/commands.txt');
});

test('the routes are as released', async () => {
  const lines = createApp({} as AppOptions).routes.map(({ method, path }) => `${method} ${path}\n`);
  await expect(lines.join('')).toMatchFileSnapshot('snapshots/routes.txt');
});

test("the library's types are as released", async () => {
  await expect(libraryTypes()).toMatchFileSnapshot('snapshots/library.txt');
});
