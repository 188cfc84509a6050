import type { Command, HostContext } from '../commands/define.ts';
import { explainError } from '../commands/failure.ts';
import { Runner } from '../commands/run.ts';
import { selectRows } from '../commands/selection.ts';
import { commands } from '../commands/table.ts';
import type { CommandInput, CommandName, CommandOutput } from '../commands/table.ts';
import { ownValue } from '../frame/attributes.ts';
import { WinnowError } from '../frame/errors.ts';
import { Cells, Column } from '../frame/column.ts';
import { derive, take, type Frame as Core } from '../frame/frame.ts';
import type { Segment } from '../frame/tensor.ts';
import { toFrame, type Frame } from './frame.ts';
import { afresh } from './held.ts';

export interface RunOptions {
  /** Called during long commands. Throw in it to cancel; the project is then unchanged. */
  readonly onProgress?: HostContext['progress'];
}

function hostOf({ onProgress }: RunOptions): HostContext | undefined {
  return onProgress && { progress: onProgress };
}

/** The window's own commands change with the window, so no script may come to rely on them. */
function requirePublic(name: CommandName): void {
  if (!ownValue<Command>(commands, name)?.windowOnly) return;
  const remedy = '`winnow --help` lists the commands that scripts can run.';
  throw new WinnowError('usage', `"${name}" serves only the window. ${remedy}`);
}

/** The frame with `check` run before anything loads, so that a closed project says that it is. */
function guarded(frame: Core, check: () => void): Core {
  const afterCheck = <T>(read: () => T): T => {
    check();
    return read();
  };
  const column = (stored: Column): Column =>
    new Column(
      stored,
      new Cells(stored.type, stored.length, () => afterCheck(() => stored.vector)),
    );
  const segment = (stored: Segment): Segment => ({
    count: stored.count,
    uniform: stored.uniform,
    info: (index) => afterCheck(() => stored.info(index)),
    copy: (index, count, target, offset) => {
      check();
      stored.copy(index, count, target, offset);
    },
  });
  return derive('open', [frame], {
    columns: frame.columns.map(column),
    marks: frame.marks.map(column),
    tensors: frame.tensors.map((tensor) => tensor.with({ segments: tensor.segments.map(segment) })),
  });
}

/** An open project folder. Its frames load values on first use, so close it only after them. */
export class Project {
  readonly folder: string;
  #runner: Runner | null = new Runner();

  private constructor(folder: string) {
    this.folder = folder;
  }

  static open(folder: string): Project {
    const project = new Project(folder);
    try {
      project.#open().open(folder);
    } catch (error) {
      throw explainError(error);
    }
    return project;
  }

  /** Runs `winnow import`, which makes the project or appends to it, and opens the result. */
  static async import(
    folder: string,
    input: CommandInput<'import'>,
    options?: RunOptions,
  ): Promise<Project> {
    await run('import', folder, input, options);
    return Project.open(folder);
  }

  #open(): Runner {
    if (this.#runner) return this.#runner;
    throw new WinnowError(
      'closed',
      `${this.folder} was closed. Read its frames before closing it, or open it again.`,
    );
  }

  /** The samples as they stand now. Excluded ones are left out unless `excluded` is true. */
  frame({ excluded = false }: { excluded?: boolean } = {}): Frame {
    const { state } = this.#open().open(this.folder);
    const rows = selectRows(state, {}, excluded ? 'keep' : 'skip');
    const all = guarded(state.frame, () => this.#open());
    const samples = rows.length === all.length ? all : take(all, rows);
    return toFrame(afresh(derive('open', [], samples), state.subsets));
  }

  /** Runs any command of the command line, and gives what `--json` prints. */
  async run<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
    options: RunOptions = {},
  ): Promise<CommandOutput<Name>> {
    requirePublic(name);
    return this.#open().run(name, this.folder, input, hostOf(options));
  }

  close(): void {
    this.#runner?.close();
    this.#runner = null;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

/** Runs one command. `folder` is the project, or null for a command that needs none. */
export async function run<Name extends CommandName>(
  name: Name,
  folder: string | null,
  input: CommandInput<Name>,
  options: RunOptions = {},
): Promise<CommandOutput<Name>> {
  requirePublic(name);
  const runner = new Runner();
  try {
    return await runner.run(name, folder, input, hostOf(options));
  } finally {
    runner.close();
  }
}
