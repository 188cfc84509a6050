<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import { desktop } from '../api/index.ts';
  import { Button, EmptyState } from '../controls/index.ts';
  import StartScreen from '../start/StartScreen.svelte';
  import { handleMenu, windowActions } from './commands.ts';
  import Corner from './Corner.svelte';
  import Overlays from './Overlays.svelte';
  import { projectName } from './paths.ts';
  import { providePicker } from './picker.svelte.ts';
  import ProjectWindow from './ProjectWindow.svelte';
  import { provideShell, Shell } from './shell.svelte.ts';

  const shell = provideShell(new Shell());
  providePicker(shell.picker);
  shell.actions.use(() => windowActions(shell));
  void shell.start();

  // An event that came before the engine answered would be overtaken by the first project.
  $effect(() => {
    if (shell.status === 'ready') return desktop?.onMenu((event) => handleMenu(shell, event));
  });
</script>

<svelte:head>
  <title>{shell.workspace ? `${projectName(shell.workspace.folder)} – Winnow` : 'Winnow'}</title>
</svelte:head>
<svelte:window
  onkeydown={(event) => shell.actions.handleKey(event)}
  onpagehide={() => shell.workspace?.saveViews()}
  onunhandledrejection={(event) => shell.toasts.error(event.reason)}
/>

{#if shell.workspace}
  <!-- The loop hands each window its own workspace, also while it is being taken down. -->
  {#each [shell.workspace] as workspace (workspace)}<ProjectWindow {workspace} />{/each}
{:else if shell.status === 'ready'}
  <StartScreen />
{:else if shell.status !== 'starting'}
  <main>
    <h1 class="visually-hidden">Winnow</h1>
    <EmptyState icon={Unplug} title="The window cannot reach Winnow">
      {shell.status.message}
      {#snippet actions()}<Button onclick={() => shell.start()}>Try again</Button>{/snippet}
    </EmptyState>
  </main>
{/if}
<Overlays />
<Corner />

<style>
  main {
    display: flex;
    height: 100%;
  }
</style>
