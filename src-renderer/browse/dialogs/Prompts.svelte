<script lang="ts">
  import { untrack } from 'svelte';
  import type { Prompt } from '../state/browser.svelte.ts';
  import CombineDialog from './CombineDialog.svelte';
  import ExcludeDialog from './ExcludeDialog.svelte';
  import KeysDialog from './KeysDialog.svelte';
  import RenameDialog from './RenameDialog.svelte';
  import SubsetDialog from './SubsetDialog.svelte';
  import TagDialog from './TagDialog.svelte';
  import ValueDialog from './ValueDialog.svelte';

  const props: { prompt: Prompt } = $props();
  // Work that is still under way when its dialog closes must keep what it was given.
  const prompt = untrack(() => props.prompt);
</script>

{#if prompt.kind === 'tag'}
  <TagDialog {...prompt} />
{:else if prompt.kind === 'relabel' || prompt.kind === 'set'}
  <ValueDialog {...prompt} isLabel={prompt.kind === 'relabel'} />
{:else if prompt.kind === 'exclude'}
  <ExcludeDialog {...prompt} />
{:else if prompt.kind === 'subset'}
  <SubsetDialog {...prompt} />
{:else if prompt.kind === 'rename'}
  <RenameDialog {...prompt} />
{:else if prompt.kind === 'combine'}
  <CombineDialog />
{:else}
  <KeysDialog />
{/if}
