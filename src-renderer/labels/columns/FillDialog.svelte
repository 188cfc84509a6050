<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { ColumnPicker, NumberField, Select, TextField } from '../../controls/index.ts';
  import { optionsOf } from '../choices.ts';
  import StepDialog from '../StepDialog.svelte';

  const WAYS = optionsOf({
    value: 'One value',
    forward: 'The value before the gap',
    backward: 'The value after the gap',
  });

  const { column, onclose }: { column: string; onclose: () => void } = $props();
  const workspace = useWorkspace();
  let way = $state<(typeof WAYS)[number]['value']>('value');
  let value = $state('');
  let by = $state<string[]>([]);
  let orderBy = $state('');
  let limit = $state<number | null>(null);

  const others = $derived(workspace.columnNames.filter((name) => name !== column));
  const how = $derived(
    way === 'value'
      ? { value }
      : { direction: way, by, orderBy: orderBy || undefined, limit: limit ?? undefined },
  );
</script>

<StepDialog
  title="Fill the gaps in {column}"
  action="Fill gaps"
  isReady={way !== 'value' || value !== ''}
  work={() => workspace.apply('fill', { columns: [column], ...how })}
  {onclose}
>
  <Select label="Fill with" bind:value={way} options={WAYS} />
  {#if way === 'value'}
    <TextField label="Value" bind:value />
  {:else}
    <ColumnPicker
      label="Within groups of"
      hint="A value never crosses into another group."
      placeholder="All samples"
      bind:value={by}
      options={others}
    />
    <div class="fields">
      <Select label="In the order of" none="Import" bind:value={orderBy} options={others} />
      <NumberField label="Most in a row" placeholder="No limit" min={1} bind:value={limit} />
    </div>
  {/if}
</StepDialog>
