import { format, resolveConfig } from 'prettier';
import { commandGroups } from '../../src-main/hosts/cli/help.ts';
import { Syntax, usageOf, type Declared } from '../../src-main/hosts/cli/syntax.ts';

const plain = (text: string): string => text.replace(/[|*<\\]/g, '\\$&');

function section([name, command]: [string, Declared]): string {
  const { parser } = new Syntax(name, command);
  const own = parser.options.filter(({ hidden, long }) => !hidden && long !== '--json');
  const rows = [
    ...parser.registeredArguments.map((word) => [word.name(), word.description]),
    ...own.map(({ flags, description }) => [flags.replace(/[<>]/g, ''), description]),
  ].filter(([term]) => term !== 'PROJECT');
  const lines = rows.map(([term, text]) => `- \`${term}\`: ${plain(text)}`);
  return [
    `### ${name}`,
    `\`winnow ${name} ${usageOf(parser)}\``,
    `${plain(command.summary)}.`,
    lines.join('\n'),
    ['```sh', ...(command.examples ?? []), '```'].join('\n'),
  ].join('\n\n');
}

/** The text of docs/commands.md, from the table of commands. */
export async function manual(): Promise<string> {
  const groups = commandGroups();
  const index = groups.map(
    ({ title, commands }) =>
      `- **${title}**: ${commands.map(([name]) => `[${name}](#${name})`).join(', ')}`,
  );
  const text = [
    '# Commands',
    '<!-- Written by `npm run snapshots` from the table of commands. -->',
    'Every command also takes `--json` and `--help`. [The command line](cli.md) has the rules that they share.',
    index.join('\n'),
    ...groups.flatMap(({ title, commands }) => [`## ${title}`, ...commands.map(section)]),
  ].join('\n\n');
  return format(text, { ...(await resolveConfig(import.meta.filename)), parser: 'markdown' });
}
