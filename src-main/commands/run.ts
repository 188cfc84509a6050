import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { WinnowError } from '../frame/errors.ts';
import type { Json } from '../frame/json.ts';
import { suggestName } from '../frame/nearest.ts';
import { DATABASE_FILE, isProject, isUnmade, TENSOR_FOLDER } from '../store/database.ts';
import { Project } from '../store/project.ts';
import type { Command, HostContext, ProjectContext } from './define.ts';
import { explainError } from './failure.ts';
import { commands, type CommandInput, type CommandName, type CommandOutput } from './table.ts';

const QUIET: HostContext = { progress: () => undefined };

export function findCommand(name: string): Command {
  if (Object.hasOwn(commands, name)) return commands[name as CommandName] as Command;
  throw new WinnowError(
    'usage',
    `There is no command "${name}". ${suggestName(name, Object.keys(commands))}`,
  );
}

/** The input with its defaults, or a usage error that names the field. */
function parseInput(name: string, input: unknown): Record<string, unknown> {
  const parsed = findCommand(name).input.strict().safeParse(input);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  throw new WinnowError('usage', `${problems.join('; ')}. See "winnow ${name} --help".`);
}

function projectContext(
  project: Project,
  host: HostContext,
  command: string,
  input: Json,
): ProjectContext {
  return {
    ...host,
    project,
    commit: (apply, recorded = input) => {
      let outcome: ReturnType<typeof apply> | undefined;
      project.commit({ command, input: recorded }, (state) => (outcome = apply(state)).change);
      if (!outcome) throw new Error('The change was never applied.');
      return outcome.result;
    },
  };
}

/**
 * Runs commands, and keeps their projects open so that loaded columns stay loaded.
 * Every host, the library and `replay` go through one of these.
 */
export class Runner {
  readonly #projects = new Map<string, Project>();
  readonly #running = new Map<Project, number>();

  run<Name extends CommandName>(
    name: Name,
    folder: string | null,
    input: CommandInput<Name>,
    host?: HostContext,
  ): Promise<CommandOutput<Name>> {
    return this.runUnchecked(name, folder, input, host) as Promise<CommandOutput<Name>>;
  }

  /** As `run`, for a name and input that come from outside. */
  async runUnchecked(
    name: string,
    folder: string | null,
    raw: unknown,
    host = QUIET,
  ): Promise<unknown> {
    const command = findCommand(name);
    const input = parseInput(name, raw);
    try {
      if (command.project === 'none') return await command.run(host, input);
      if (folder === null) throw new WinnowError('usage', `"${name}" needs a project folder.`);
      return await this.#withProject(folder, command.project === 'create', (project) =>
        command.run(projectContext(project, host, name, input as Json), input),
      );
    } catch (error) {
      throw explainError(error);
    }
  }

  /** The lines of a command that declares `stream`, or null. Read them before `close`. */
  async stream(
    name: string,
    folder: string | null,
    raw: unknown,
    form: 'text' | 'json',
  ): Promise<Iterable<string> | null> {
    const command = findCommand(name);
    if (command.project === 'none' || !command.stream || folder === null) return null;
    const input = parseInput(name, raw);
    try {
      const context = projectContext(this.open(folder), QUIET, name, input as Json);
      return await command.stream(context, input, form);
    } catch (error) {
      throw explainError(error);
    }
  }

  async #withProject(
    folder: string,
    create: boolean,
    work: (project: Project) => unknown,
  ): Promise<unknown> {
    const [isNew, hadFolder] = [!isProject(folder), existsSync(folder)];
    if (isNew) this.closeProject(folder);
    let project: Project;
    try {
      project = this.open(folder, create);
    } catch (error) {
      if (isNew && isUnmade(folder)) this.#removeEmpty(folder, hadFolder);
      throw error;
    }
    const count = (by: number): number => {
      this.#running.set(project, (this.#running.get(project) ?? 0) + by);
      return this.#running.get(project) ?? 0;
    };
    count(1);
    try {
      return await work(project);
    } catch (error) {
      if (isNew && count(0) === 1 && project.lastStep === 0) this.#removeEmpty(folder, hadFolder);
      throw error;
    } finally {
      if (count(-1) === 0) project.tensorFiles.discardStaged();
    }
  }

  #removeEmpty(folder: string, keepFolder: boolean): void {
    this.closeProject(folder);
    const tensors = join(folder, TENSOR_FOLDER);
    // Files that remain belong to another process that is importing into the same new project.
    if (existsSync(tensors) && readdirSync(tensors).length > 0) return;
    if (existsSync(join(folder, `${DATABASE_FILE}-wal`))) return;
    for (const name of [DATABASE_FILE, TENSOR_FOLDER])
      rmSync(join(folder, name), { recursive: true, force: true });
    if (!keepFolder && readdirSync(folder).length === 0) rmdirSync(folder);
  }

  open(folder: string, create = false): Project {
    const project = this.#projects.get(resolve(folder)) ?? new Project(folder, { create });
    this.#projects.set(project.folder, project);
    return project;
  }

  closeProject(folder: string): void {
    this.#projects.get(resolve(folder))?.close();
    this.#projects.delete(resolve(folder));
  }

  close(): void {
    for (const folder of [...this.#projects.keys()]) this.closeProject(folder);
  }
}
