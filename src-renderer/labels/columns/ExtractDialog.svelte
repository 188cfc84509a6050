<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Checkbox, counted, formatCount, formatValue } from '../../controls/index.ts';
  import { Select, TextField } from '../../controls/index.ts';
  import StepDialog from '../StepDialog.svelte';

  const { onmade, onclose }: { onmade: (name: string) => void; onclose: () => void } = $props();
  const workspace = useWorkspace();
  let from = $state(workspace.info.roles.id ?? workspace.columnNames.at(0) ?? '');
  let pattern = $state('');
  let replace = $state(false);

  const first = workspace.read('compare-rows', () => ({ rows: [0] }));
  const example = $derived(first.value?.values[0][first.value.columns.indexOf(from)]);
  const trial = workspace.read(
    'extract',
    () => (pattern.includes('}') ? { pattern, from, replace: true, dryRun: true } : null),
    { live: false },
  );
  const result = $derived(trial.error ? undefined : trial.value);
  const taken = $derived(result?.columns.filter((c) => workspace.columnNames.includes(c)) ?? []);

  async function extract(): Promise<void> {
    onmade((await workspace.apply('extract', { pattern, from, replace })).columns[0]);
  }
</script>

<StepDialog
  title="Make columns from file names"
  size="medium"
  action={result ? `Make ${counted(result.columns.length, 'column')}` : 'Make columns'}
  isReady={result !== undefined && (replace || taken.length === 0)}
  work={extract}
  {onclose}
>
  <TextField
    label="Pattern"
    placeholder={'{label}_{speaker}_{take}'}
    hint={'Each {name} makes a column, and {} skips a part.'}
    error={trial.error?.message}
    mono
    bind:value={pattern}
  />
  <Select
    label="Column of file names"
    hint={example ? `Such as ${formatValue(example)}` : undefined}
    bind:value={from}
    options={workspace.columnNames}
  />
  {#if result}
    <table class="table" aria-label="The first results">
      <thead>
        <tr>
          {#each [from, ...result.columns] as name, index (index)}<th scope="col">{name}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each result.preview as cells, row (row)}
          <tr>
            {#each cells as cell, index (index)}<td>{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="muted">
      The pattern fits {formatCount(result.matched)} of {counted(
        result.matched + result.unmatched,
      )}.
    </p>
    {#if taken.length > 0}<Checkbox
        label="Replace {taken.join(', ')}"
        bind:checked={replace}
      />{/if}
  {/if}
</StepDialog>

<style>
  td {
    overflow-wrap: anywhere;
  }
</style>
