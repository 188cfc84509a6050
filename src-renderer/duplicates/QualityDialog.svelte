<script lang="ts">
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Dialog, TextField } from '../controls/index.ts';

  const NAMES = ['brightness', 'contrast', 'blur', 'size', 'aspect'];

  const { tensor, onclose }: { tensor?: string; onclose: () => void } = $props();
  const workspace = useWorkspace();

  const takenWith = (prefix: string): string | undefined =>
    workspace.info.columns.find(
      ({ name, operations }) =>
        NAMES.some((measure) => prefix + measure === name) && !operations.includes('quality'),
    )?.name;
  let prefix = $state(untrack(() => (takenWith('') ? 'picture_' : '')));
  const taken = $derived(takenWith(prefix));

  function submit(): void {
    if (taken) return;
    void workspace.change('quality', { tensor, prefix }, { title: 'Measuring pictures' });
    onclose();
  }
</script>

<Dialog
  title="Measure picture quality"
  description="Adds five columns, to filter in Browse and to audit: {NAMES.map(
    (name) => prefix + name,
  ).join(', ')}."
  {onclose}
  onsubmit={submit}
>
  <TextField
    label="Prefix for their names"
    placeholder="None"
    error={taken && `Column "${taken}" exists already.`}
    bind:value={prefix}
  />
  {#snippet footer()}
    <Button variant="ghost" onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!!taken}>Measure</Button>
  {/snippet}
</Dialog>
