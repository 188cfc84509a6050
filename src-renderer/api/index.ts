import type { CommandInput, CommandName, CommandOutput } from '../../src-main/commands/table.ts';
import type { Session } from '../../src-main/hosts/api/protocol.ts';
import type { DesktopBridge } from '../../src-main/hosts/desktop/bridge.ts';
import { request, type ApiError } from './transport.ts';

export type { Progress } from '../../src-main/commands/define.ts';
export type { MenuEvent } from '../../src-main/hosts/desktop/bridge.ts';
export type { CommandInput, CommandName, CommandOutput };
export { startJob } from './job.ts';
export { ApiError } from './transport.ts';

const WATCH_EVERY_MS = 600;

/** Null in a browser. */
export const desktop = (globalThis as { winnowDesktop?: DesktopBridge }).winnowDesktop ?? null;

/** Runs a command. Rejects with an `ApiError`. */
export function call<Name extends CommandName>(
  name: Name,
  project: string | null,
  input: CommandInput<Name>,
): Promise<CommandOutput<Name>> {
  return request('POST', `commands/${name}`, { project, input }) as Promise<CommandOutput<Name>>;
}

/** A `project` in the page's address stands before the one that Winnow was started on. */
export async function session(): Promise<Session> {
  const given = (await request('GET', 'session')) as Session;
  const project = new URLSearchParams(location.search).get('project') ?? given.project;
  return { ...given, project };
}

/**
 * Reports the project's revision at once, and again whenever any program changes it, or when it
 * can be read again after a fault. `onFault` hears once of each spell in which it cannot.
 * Returns the function that stops watching.
 */
export function watchProject(
  project: string,
  onRevision: (revision: number) => void,
  onFault: (error: ApiError) => void = () => undefined,
): () => void {
  let last: number | 'fault' | undefined;
  let watching = true;
  const look = (): void => {
    if (!watching) return;
    void request('POST', 'revision', { project })
      .then(
        (revision) => {
          if (watching && revision !== last) onRevision((last = revision as number));
        },
        (error: ApiError) => {
          if (watching && last !== 'fault') onFault(error);
          last = 'fault';
        },
      )
      .finally(() => setTimeout(look, WATCH_EVERY_MS));
  };
  look();
  return () => void (watching = false);
}
