<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Checkbox, ColumnPicker, Select, TextField } from '../../controls/index.ts';
  import { AGGREGATES, type Aggregate } from '../choices.ts';
  import StepDialog from '../StepDialog.svelte';

  const { onmade, onclose }: { onmade: (name: string) => void; onclose: () => void } = $props();
  const workspace = useWorkspace();
  let typed = $state('');
  let expression = $state('');
  let aggregate = $state<Aggregate | ''>('');
  let by = $state<string[]>([]);
  let replace = $state(false);
  const name = $derived(typed.trim());
  const isTaken = $derived(workspace.columnNames.includes(name));

  async function compute(): Promise<void> {
    const summary = aggregate === '' ? {} : { aggregate, by };
    await workspace.apply('compute', { name, expression, replace, ...summary });
    onmade(name);
  }
</script>

<StepDialog
  title="Compute a column"
  size="medium"
  action="Compute column"
  isReady={name !== '' && expression.trim() !== '' && (replace || !isTaken)}
  work={compute}
  {onclose}
>
  <TextField label="Name" bind:value={typed} />
  {#if isTaken}<Checkbox label="Replace the column of that name" bind:checked={replace} />{/if}
  <TextField
    label="Expression"
    hint="In the filter language, such as weight / length or age >= 18. Odd names go in `backticks`."
    mono
    bind:value={expression}
  />
  <div class="fields">
    <Select
      label="Summary"
      none="None: each sample's own"
      bind:value={aggregate}
      options={AGGREGATES}
    />
    <ColumnPicker
      label="Within groups of"
      placeholder="All samples"
      disabled={aggregate === ''}
      bind:value={by}
      options={workspace.columnNames}
    />
  </div>
</StepDialog>
