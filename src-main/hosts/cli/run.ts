import { CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import type { Command } from '../../commands/define.ts';
import { toFailure } from '../../commands/failure.ts';
import { Runner } from '../../commands/run.ts';
import { commands } from '../../commands/table.ts';
import { WinnowError } from '../../frame/errors.ts';
import { suggestName } from '../../frame/nearest.ts';
import { commandHelp, overview } from './help.ts';
import { runJob } from './job.ts';
import { reportFailure, reportOutput, warner, writeLines } from './report.ts';
import { serve, serveCommand } from './serve.ts';
import { Syntax, type Declared, type Invocation } from './syntax.ts';
import { ReaderGone, type Terminal } from './terminal.ts';

const WIDEST_HELP = 100;

const onCommandLine = new Map(
  Object.entries(commands as Record<string, Command>).filter(([, { windowOnly }]) => !windowOnly),
);

function declarationOf(name: string): Declared {
  const found = name === 'serve' ? serveCommand : onCommandLine.get(name);
  if (found) return found;
  const remedy = suggestName(name, [...onCommandLine.keys(), 'serve']);
  throw new WinnowError('usage', `There is no command "${name}". ${remedy}\nSee "winnow --help".`);
}

/** Null when the arguments ask for help. */
export function parseArguments(name: string, args: string[]): Invocation | null {
  const syntax = new Syntax(name, declarationOf(name));
  syntax.parser.configureOutput({ writeOut: () => undefined });
  try {
    return syntax.parse(args);
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return null;
    const said = (error as Error).message
      .replace(/^error: (.)/, (_, first: string) => first.toUpperCase())
      .replace(/([^.?)])$/m, '$1.')
      .replace(/\n\((.*)\)$/, ' $1');
    const isDashed = said.startsWith('Unknown option') && !said.includes("'--");
    const hint = isDashed ? ' Put -- before a value that starts with a dash.' : '';
    throw new WinnowError('usage', `${said}${hint}\nSee "winnow ${name} --help".`);
  }
}

function showHelp({ out }: Terminal, name?: string): number {
  const width = Math.min(out.columns ?? WIDEST_HELP, WIDEST_HELP);
  out.write(name ? commandHelp(name, declarationOf(name), width) : overview(width));
  return 0;
}

type Settings = { terminal: Terminal; json: boolean; threads: boolean };

async function dispatch(words: string[], { terminal, json, threads }: Settings): Promise<number> {
  const [name = 'help', ...args] = words;
  if (['help', '--help', '-h'].includes(name)) return showHelp(terminal, args[0]);
  if (['--version', '-V', '-v'].includes(name)) {
    const { version } = manifest;
    terminal.out.write(`${json ? JSON.stringify({ version }) : version}\n`);
    return 0;
  }
  const call = parseArguments(name, args);
  if (!call) return showHelp(terminal, name);
  const command = onCommandLine.get(name);
  if (!command) return serve(call.input, terminal, json).then(() => 0);
  const runner = new Runner();
  try {
    const lines = await runner.stream(name, call.project, call.input, json ? 'json' : 'text');
    if (lines) {
      writeLines(terminal.out, lines);
      return 0;
    }
    const warn = warner(terminal.err);
    const output = await (command.job && threads
      ? runJob(name, call, terminal.err, warn)
      : runner.runUnchecked(name, call.project, call.input));
    return reportOutput({ out: terminal.out, warn }, json, { command, input: call.input, output });
  } finally {
    runner.close();
  }
}

export function wantsJson(args: string[]): boolean {
  return args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).includes('--json');
}

/** Runs one command line and returns its exit status. Without `threads`, jobs run in place. */
export async function runCli(args: string[], terminal: Terminal, threads = true): Promise<number> {
  const json = wantsJson(args);
  try {
    return await dispatch(args.slice(args[0] === '--json' ? 1 : 0), { terminal, json, threads });
  } catch (error) {
    return error instanceof ReaderGone ? 0 : reportFailure(terminal, json, toFailure(error));
  }
}
