<script lang="ts">
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import DatabaseBackup from '@lucide/svelte/icons/database-backup';
  import FolderSearch from '@lucide/svelte/icons/folder-search';
  import Layers from '@lucide/svelte/icons/layers';
  import LogOut from '@lucide/svelte/icons/log-out';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import Shrink from '@lucide/svelte/icons/shrink';
  import logo from './logo.svg';
  import type { CommandOutput } from '../api/index.ts';
  import { counted, formatBytes, Menu, type MenuItem } from '../controls/index.ts';
  import { relink } from '../start/importing.ts';
  import CheckReport from './CheckReport.svelte';
  import { shellActions, themeActions, type MenuAction } from './commands.ts';
  import { projectName } from './paths.ts';
  import { useShell } from './shell.svelte.ts';
  import { useWorkspace } from './workspace.svelte.ts';

  const [shell, workspace] = [useShell(), useWorkspace()];
  const name = projectName(workspace.folder);
  const general = shellActions(shell);
  let problems = $state.raw<CommandOutput<'check'>['problems']>([]);

  async function check(): Promise<void> {
    ({ problems } = await workspace.job('Checking the project', 'check', {}));
    if (problems.length === 0)
      shell.toasts.show('The project is sound: nothing is damaged or missing.');
  }

  async function compact(): Promise<void> {
    const { freed, bytes } = await workspace.job('Compacting the project', 'compact', {});
    shell.toasts.show(`Freed ${formatBytes(freed)}. The project takes ${formatBytes(bytes)}.`);
  }

  async function backUp(): Promise<void> {
    const suggestion = `${name}-${new Date().toLocaleDateString('en-CA')}.winnow`;
    const title = 'Back up to a new folder';
    const to = await workspace.pick({
      kind: 'save',
      title,
      name: suggestion,
      near: `${workspace.folder}/..`,
    });
    if (to === null) return;
    const { folder, warnings } = await workspace.job('Backing up', 'backup', { to });
    shell.toasts.show(`Backed up to ${folder}, and checked the copy.`);
    for (const warning of warnings) shell.toasts.show(warning, { tone: 'warning' });
  }

  const upkeep: MenuAction[] = [
    { title: 'Check the project', icon: ShieldCheck, run: () => shell.attempt(check) },
    { title: 'Compact the project', icon: Shrink, run: () => shell.attempt(compact) },
    { title: 'Back up the project…', icon: DatabaseBackup, run: () => shell.attempt(backUp) },
  ];
  const additions: MenuAction[] = [
    { title: 'Add tensors…', icon: Layers, run: () => (shell.overlay = { kind: 'add-tensor' }) },
    {
      title: 'Point to a moved folder…',
      icon: FolderSearch,
      run: () => shell.attempt(() => relink(shell, workspace)),
    },
  ];
  const close: MenuAction = { title: 'Close the project', icon: LogOut, run: () => shell.close() };
  workspace.useActions(() =>
    [...additions, ...upkeep, close].map((action) => ({ ...action, group: 'Project' })),
  );

  const items = $derived(
    [
      [general.import, ...additions],
      upkeep,
      themeActions(shell),
      [general.new, general.open, close],
    ]
      .flatMap((group): MenuItem[] => [
        'separator',
        ...group.map(({ title, keys, ...rest }) => ({ ...rest, label: title, keys: keys?.[0] })),
      ])
      .slice(1),
  );
</script>

<Menu label="Project menu" {items}>
  {#snippet trigger(props)}
    <button {...props} title={workspace.folder}>
      <img src={logo} alt="Project menu" width="28" height="28" />
      <span class="names grow">
        <strong class="truncate">{name}</strong>
        <span class="small muted truncate">{counted(workspace.info.samples)}</span>
      </span>
      <ChevronsUpDown size={14} />
    </button>
  {/snippet}
</Menu>
{#if problems.length > 0}<CheckReport {problems} onclose={() => (problems = [])} />{/if}

<style>
  button {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding: 6px 2px 6px 6px;
    border-radius: var(--radius);
    color: var(--text-muted);
  }

  button:hover,
  button[aria-expanded='true'] {
    background: var(--hover);
  }

  .names {
    display: grid;
    margin-right: -6px;
    color: var(--text);
    line-height: 1.3;
  }

  @media (width < 1180px) {
    button {
      gap: 2px;
    }

    .names {
      display: none;
    }
  }
</style>
