import { Help } from 'commander';
import { auditCommands } from '../../commands/audit/index.ts';
import { browseCommands } from '../../commands/browse/index.ts';
import { duplicatesCommands } from '../../commands/duplicates/index.ts';
import { editCommands } from '../../commands/edit/index.ts';
import { exportCommands } from '../../commands/export/index.ts';
import { historyCommands } from '../../commands/history/index.ts';
import { importCommands } from '../../commands/import/index.ts';
import { inspectCommands } from '../../commands/inspect/index.ts';
import { labelsCommands } from '../../commands/labels/index.ts';
import { splitsCommands } from '../../commands/splits/index.ts';
import { upkeepCommands } from '../../commands/upkeep/index.ts';
import { workspaceCommands } from '../../commands/workspace/index.ts';
import { serveCommand } from './serve.ts';
import { Syntax, usageOf, type Declared } from './syntax.ts';

type Group = Record<string, Declared & { windowOnly?: boolean }>;

const GROUPS: [title: string, commands: Group][] = [
  ['Start', { ...importCommands, ...workspaceCommands, serve: serveCommand }],
  ['Look', { ...inspectCommands, ...browseCommands }],
  ['Tag and select', editCommands],
  ['Labels and columns', labelsCommands],
  ['Duplicates', duplicatesCommands],
  ['Split', splitsCommands],
  ['Audit', auditCommands],
  ['Export', exportCommands],
  ['History', historyCommands],
  ['Upkeep', upkeepCommands],
];

/** The command line's commands, in the order of its help and its manual. */
export function commandGroups(): { title: string; commands: [string, Declared][] }[] {
  return GROUPS.map(([title, group]) => ({
    title,
    commands: Object.entries(group).filter(([, command]) => !command.windowOnly),
  }));
}

export function overview(width: number): string {
  const layout = Object.assign(new Help(), { helpWidth: width });
  const groups = commandGroups();
  const nameWidth = Math.max(...groups.flatMap((g) => g.commands.map(([name]) => name.length)));
  const list = ({ title, commands }: (typeof groups)[number]): string =>
    [
      `${title}:`,
      ...commands.map(([name, { summary }]) => layout.formatItem(name, nameWidth, summary, layout)),
    ].join('\n');
  return `Winnow: filter, tag, clean, audit and split a dataset, offline.

Usage: winnow COMMAND [PROJECT] [options]

${groups.map(list).join('\n\n')}

Examples:
  winnow import birds.winnow photos/
  winnow count birds.winnow --where "width < 200" --by label
  winnow split birds.winnow split --ratios train=70,test=30 --stratify label
  winnow export birds.winnow out --split split --format folders
  winnow serve birds.winnow

"winnow COMMAND --help" explains a command; "winnow --version" names the release.
Exit status: 0 done, 1 refused or failed, 2 wrong usage, 3 a check found a fault.
`;
}

export function commandHelp(name: string, command: Declared, width: number): string {
  const { parser } = new Syntax(name, command);
  parser.usage(`${usageOf(parser)} [options]`.trim()).configureHelp({
    helpWidth: width,
    minWidthToWrap: 30,
    optionTerm: ({ flags }) => flags.replace(/[<>]/g, ''),
  });
  const examples = (command.examples ?? []).map((line) => `  ${line}\n`).join('');
  return `${parser.helpInformation()}\nExamples:\n${examples}`;
}
