<script lang="ts">
  import { untrack } from 'svelte';
  import { Checkbox, counted, Tabs, TextField } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import { viewTarget } from '../state/selection.svelte.ts';
  import FormDialog from './FormDialog.svelte';
  import type { EditProps } from './scope.ts';

  const { target, isSelection }: EditProps = $props();
  const { workspace, listing, selection } = useBrowser();
  const { view, matches } = listing;

  // A sample that is selected only because the cursor is on it is seldom meant as a subset.
  let scope = $state(selection.isLoose ? 'view' : 'selection');
  let name = $state('');
  let freezes = $state(false);

  const hasChoice = untrack(() => isSelection && target.count < matches);
  const members = $derived(hasChoice && scope === 'selection' ? target : viewTarget(view, matches));
  const isByHand = $derived(members === target || view?.rows !== undefined);
  const isTaken = $derived(workspace.info.subsets.some((subset) => subset.name === name.trim()));

  async function save(): Promise<void> {
    const { where, rows } = await members.selection();
    await workspace.apply('subset', {
      name: name.trim(),
      where: where ?? (rows ? undefined : 'True'),
      rows,
      freeze: freezes,
    });
  }
</script>

<FormDialog
  title="Save a subset"
  action="{isTaken ? 'Replace with' : 'Save'} {counted(members.count)}"
  isReady={name.trim() !== ''}
  work={save}
>
  <TextField
    label="Subset name"
    hint={isTaken ? 'This replaces the subset of the same name.' : undefined}
    bind:value={name}
  />
  {#if hasChoice}
    <Tabs
      label="Members"
      options={[
        { value: 'view', label: 'The whole view', count: matches },
        { value: 'selection', label: 'Selected', count: target.count },
      ]}
      bind:value={scope}
    />
  {/if}
  {#if isByHand}
    <p class="small muted">No query describes these samples, so the subset is frozen to them.</p>
  {:else}
    <code>{view?.where || 'Every sample'}</code>
    <Checkbox
      label="Freeze its present members"
      hint="Otherwise it follows the query as samples change."
      bind:checked={freezes}
    />
  {/if}
</FormDialog>

<style>
  code {
    padding: var(--space-2) 10px;
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
</style>
