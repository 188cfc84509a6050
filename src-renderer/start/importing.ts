import type { CommandInput, CommandOutput } from '../api/index.ts';
import { isCancelled, messageOf } from '../app/errors.ts';
import { baseName, projectName } from '../app/paths.ts';
import type { Shell } from '../app/shell.svelte.ts';
import type { Workspace } from '../app/workspace.svelte.ts';
import { counted } from '../controls/index.ts';
import { mainSource } from './import-form.ts';

export type Problem = CommandOutput<'import'>['problems'][number];

/** What the import dialog opens with: a dropped path, or all that a failed import was given. */
export type ImportDraft = {
  options: CommandInput<'import'>;
  /** The folder of the project to make, if not the open one. */
  newProject?: string;
  failure?: string;
};

export type Report = {
  title: string;
  facts?: string[];
  problems: Problem[];
  warnings?: string[];
};

/** Shows a report without taking the keyboard from a curator who has gone on working. */
export function announce(
  shell: Shell,
  report: Report,
  interrupt: boolean,
  seen: string[] = [],
): void {
  const { title, problems, warnings = [] } = report;
  const open = (): void => void (shell.overlay = { kind: 'report', report });
  const notes = problems.length + warnings.filter((warning) => !seen.includes(warning)).length;
  if (notes > 0 && interrupt && !shell.overlay) return open();
  shell.toasts.show(
    notes > 0 ? `${title}, with ${counted(notes, 'thing')} to look at.` : `${title}.`,
    {
      tone: notes > 0 ? 'warning' : 'success',
      stays: notes > 0,
      action: { label: 'Report', run: open },
    },
  );
}

function reportOf({
  added,
  samples,
  skipped,
  encoding,
  ...notes
}: CommandOutput<'import'>): Report {
  const facts = [`The project has ${counted(samples)}.`];
  if (encoding !== null) facts.push(`The table was read as ${encoding}.`);
  if (skipped > 0)
    facts.push(
      `Skipped ${counted(skipped, 'file that is not a sample', 'files that are not samples')}.`,
    );
  return { title: `Imported ${counted(added)}`, facts, ...notes };
}

/**
 * Runs in the jobs tray. If it fails, the dialog comes back as it was, with the reason.
 * Warnings that the curator has `seen` in the preview are in the report, but raise no alarm.
 */
export async function runImport(
  shell: Shell,
  draft: ImportDraft,
  seen: string[] = [],
): Promise<void> {
  const [{ options, newProject }, { workspace }] = [draft, shell];
  const folder = newProject ?? workspace?.folder ?? '';
  const isWaiting = newProject !== undefined || workspace?.info.samples === 0;
  try {
    const output = await shell.jobs.run(`Importing ${baseName(mainSource(options))}`, (watch) =>
      shell.client.call('import', folder, options, watch),
    );
    if (shell.workspace === workspace) {
      await (await shell.load(folder)).refresh();
    } else {
      const action = { label: 'Open', run: () => shell.open(folder) };
      shell.toasts.show(`${projectName(folder)} is ready.`, { action, stays: true });
    }
    announce(shell, reportOf(output), isWaiting, seen);
  } catch (error) {
    if (isCancelled(error))
      shell.toasts.show('Import cancelled. Nothing was added.', { tone: 'info' });
    else if (shell.overlay || shell.workspace !== workspace) shell.toasts.error(error);
    else shell.overlay = { kind: 'import', draft: { ...draft, failure: messageOf(error) } };
  }
}

export async function relink(shell: Shell, workspace: Workspace): Promise<void> {
  const folder = await workspace.pick({ kind: 'folder', title: 'Where is the linked folder now?' });
  if (folder === null) return;
  const { linked, problems } = await workspace.job('Finding linked files', 'relink', { folder });
  // No step was made, so nothing else would make the screens ask for their pictures again.
  if (shell.workspace === workspace) {
    shell.close();
    await shell.load(workspace.folder);
  }
  announce(shell, { title: `Found ${counted(linked, 'linked file')}`, problems }, true);
}
