import type { Workspace } from '../app/workspace.svelte.ts';

type Outcome = 'done' | 'stopped';

const running = new Map<string, Promise<Outcome>>();

/** Runs the near search as a job, or joins the one that an earlier visit to the screen started. */
export function scanOnce(workspace: Workspace, subject: string, tensor?: string): Promise<Outcome> {
  const key = `${workspace.folder} ${subject}`;
  const run = async (): Promise<Outcome> => {
    try {
      await workspace.job('Finding near copies', 'duplicates', { near: true, tensor, limit: 0 });
      return 'done';
    } catch (error) {
      workspace.toasts.error(error);
      return 'stopped';
    } finally {
      running.delete(key);
    }
  };
  const scan = running.get(key) ?? run();
  running.set(key, scan);
  return scan;
}
