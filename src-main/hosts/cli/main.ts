import { toFailure } from '../../commands/failure.ts';
import { reportFailure } from './report.ts';
import { runCli, wantsJson } from './run.ts';
import { processTerminal } from './terminal.ts';

const [args, terminal] = [process.argv.slice(2), processTerminal()];

process.on('uncaughtException', (error) =>
  process.exit(reportFailure(terminal, wantsJson(args), toFailure(error))),
);

void runCli(args, terminal).then((status) => (process.exitCode = status));
