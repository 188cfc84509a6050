<script lang="ts">
  import AddTensorDialog from '../start/AddTensorDialog.svelte';
  import DropTarget from '../start/DropTarget.svelte';
  import ImportDialog from '../start/ImportDialog.svelte';
  import ImportReport from '../start/ImportReport.svelte';
  import NewProjectDialog from '../start/NewProjectDialog.svelte';
  import KeyList from './KeyList.svelte';
  import Palette from './Palette.svelte';
  import PathPicker from './PathPicker.svelte';
  import { useShell } from './shell.svelte.ts';

  const shell = useShell();
  const onclose = (): void => void (shell.overlay = null);
</script>

<!-- A loop over one item gives each dialog its own values, also while it is being taken down. -->
{#each shell.overlay ? [shell.overlay] : [] as overlay (overlay)}
  {#if overlay.kind === 'palette'}
    <Palette {onclose} />
  {:else if overlay.kind === 'keys'}
    <KeyList {onclose} />
  {:else if overlay.kind === 'new-project'}
    <NewProjectDialog {onclose} />
  {:else if overlay.kind === 'import'}
    <ImportDialog draft={overlay.draft} {onclose} />
  {:else if overlay.kind === 'report'}
    <ImportReport report={overlay.report} {onclose} />
  {:else if shell.workspace}
    <AddTensorDialog workspace={shell.workspace} {onclose} />
  {/if}
{/each}
{#each shell.picker.picking ? [shell.picker.picking] : [] as picking (picking)}
  <PathPicker {picking} />
{/each}
<DropTarget />
