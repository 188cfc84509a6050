<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import FolderInput from '@lucide/svelte/icons/folder-input';
  import { untrack } from 'svelte';
  import { Button, EmptyState, Notice } from '../controls/index.ts';
  import { shellActions } from './commands.ts';
  import { messageOf } from './errors.ts';
  import Navigation from './Navigation.svelte';
  import { loadScreen, SCREENS } from './screens.ts';
  import { useShell } from './shell.svelte.ts';
  import { provideWorkspace, type Workspace } from './workspace.svelte.ts';

  const props: { workspace: Workspace } = $props();
  const workspace = provideWorkspace(untrack(() => props.workspace));
  const shell = useShell();

  const screen = $derived(SCREENS.find(({ name }) => name === workspace.screen) ?? SCREENS[0]);
  const isEmpty = $derived(workspace.info.samples === 0 && screen.name !== 'history');

  workspace.useActions(() => [
    ...SCREENS.map(({ name, title }, index) => ({
      title: `Go to ${title}`,
      group: 'Screens',
      keys: [`alt+${index + 1}`],
      whileTyping: true,
      run: () => workspace.show(name),
    })),
    { title: 'Undo', group: 'General', keys: ['mod+z'], run: () => workspace.undo() },
    {
      title: 'Redo',
      group: 'General',
      keys: ['mod+shift+z', 'mod+y'],
      run: () => workspace.redo(),
    },
  ]);
</script>

{#snippet broken(error: unknown, retry: () => void)}
  <h1 class="visually-hidden">{screen.title}</h1>
  <EmptyState icon={CircleAlert} title="This screen could not be shown">
    {messageOf(error)} Every finished step is saved.
    {#snippet actions()}<Button onclick={retry}>Try again</Button>{/snippet}
  </EmptyState>
{/snippet}

<div class="window">
  <Navigation />
  <main>
    {#if workspace.fault}
      <div class="fault">
        <Notice tone="danger" title="The project cannot be reached">
          {workspace.fault.message}
          {#snippet actions()}
            <Button small onclick={() => workspace.refresh()}>Try again</Button>
            <Button small onclick={() => shell.close()}>Close project</Button>
          {/snippet}
        </Notice>
      </div>
    {/if}
    <div class="screen">
      {#if isEmpty}
        <h1 class="visually-hidden">{screen.title}</h1>
        <EmptyState icon={FolderInput} title="No samples yet">
          Import a folder of pictures, sounds or volumes, a table, or NumPy arrays. You can also
          drop them anywhere on this window.
          {#snippet actions()}
            <Button variant="primary" onclick={shellActions(shell).import.run}>Import data…</Button>
            {#if workspace.info.lastStep > workspace.info.step}
              <Button onclick={() => workspace.redo()}>Redo the next step</Button>
            {/if}
          {/snippet}
        </EmptyState>
      {:else}
        {#key screen}
          <svelte:boundary failed={broken} onerror={(error) => console.error(error)}>
            {#await loadScreen(screen) then Shown}
              <Shown />
            {:catch error}
              {@render broken(error, () => location.reload())}
            {/await}
          </svelte:boundary>
        {/key}
      {/if}
    </div>
  </main>
</div>

<style>
  .window {
    display: flex;
    height: 100%;
  }

  main,
  .screen {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .fault {
    padding: var(--space-2);
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
</style>
