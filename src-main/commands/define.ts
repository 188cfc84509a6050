import type { z } from 'zod';
import type { Json } from '../frame/json.ts';
import type { Change, Project } from '../store/project.ts';
import type { ProjectState } from '../store/state.ts';

export type Progress = { phase: string; done: number; total: number | null };

/** What a host gives to any command. */
export interface HostContext {
  /** Reports progress, and throws if the job was cancelled: call it often in long work. */
  readonly progress: (phase: string, done: number, total: number | null) => void;
  /** Shows now, before long work, a warning that the result will hold too. */
  readonly warn?: (text: string) => void;
}

export interface ProjectContext extends HostContext {
  readonly project: Project;
  /**
   * Records one step (see `Project.commit`) and returns `result`. A null `change` records nothing.
   * The step keeps the command's input for `replay`, or `recorded` in its place.
   */
  readonly commit: <Result>(
    apply: (state: ProjectState) => { change: Change | null; result: Result },
    recorded?: Json,
  ) => Result;
}

/** Methods, so that any command can stand in a table of commands. */
interface Declaration<Schema extends z.ZodObject, Output> {
  /** One line, for help and the command palette. */
  readonly summary: string;
  /** Field `dryRun` is the flag `--dry-run`; its `.describe()` text is the flag's help. */
  readonly input: Schema;
  /** The fields given by position, after the project; a last one that is an array takes the rest. */
  readonly positional?: readonly (keyof z.input<Schema> & string)[];
  /** Whole command lines, shown in help. */
  readonly examples?: readonly string[];
  /** Serves the window only, and stays off the command line. */
  readonly windowOnly?: boolean;
  /** May take long: runs on a thread of its own, with progress and cancel. */
  readonly job?: boolean;
  /** The result as text for a terminal. The host prints `warnings` to standard error itself. */
  print?(output: NoInfer<Output>, input: z.output<Schema>): string | Iterable<string>;
  /** True when a check found a fault: exit status 3. */
  foundFault?(output: Output, input: z.output<Schema>): boolean;
}

export interface ProjectCommand<Schema extends z.ZodObject, Output> extends Declaration<
  Schema,
  Output
> {
  /** 'create' makes the project if it is absent, and removes it again if the command fails. */
  readonly project: 'open' | 'create';
  run(context: ProjectContext, input: z.output<Schema>): Output | Promise<Output>;
  /** The result line by line, for output too large to hold. A terminal takes this in place of `run`. */
  stream?(
    context: ProjectContext,
    input: z.output<Schema>,
    form: 'text' | 'json',
  ): Iterable<string> | Promise<Iterable<string>>;
}

export interface FreeCommand<Schema extends z.ZodObject, Output> extends Declaration<
  Schema,
  Output
> {
  readonly project: 'none';
  run(context: HostContext, input: z.output<Schema>): Output | Promise<Output>;
}

export type Command = ProjectCommand<z.ZodObject, unknown> | FreeCommand<z.ZodObject, unknown>;

/** Declares a command on a project. Its output must be plain JSON. */
export function projectCommand<Schema extends z.ZodObject, Output>(
  command: Omit<ProjectCommand<Schema, Output>, 'project'> & { project?: 'create' },
): ProjectCommand<Schema, Output> {
  return { project: 'open', ...command };
}

/** Declares a command that needs no project. Its output must be plain JSON. */
export function freeCommand<Schema extends z.ZodObject, Output>(
  command: Omit<FreeCommand<Schema, Output>, 'project'>,
): FreeCommand<Schema, Output> {
  return { project: 'none', ...command };
}
