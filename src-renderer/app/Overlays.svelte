<script lang="ts">
  import KeyList from './KeyList.svelte';
  import Palette from './Palette.svelte';
  import PathPicker from './PathPicker.svelte';
  import { useShell } from './shell.svelte.ts';

  const shell = useShell();
  const onclose = (): void => void (shell.overlay = null);
</script>

{#if shell.overlay?.kind === 'palette'}
  <Palette {onclose} />
{:else if shell.overlay?.kind === 'keys'}
  <KeyList {onclose} />
{/if}
{#each shell.picker.picking ? [shell.picker.picking] : [] as picking (picking)}
  <PathPicker {picking} />
{/each}
