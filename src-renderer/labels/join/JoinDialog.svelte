<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Checkbox, ColumnPicker, counted, Disclosure, Loaded } from '../../controls/index.ts';
  import { Notice, PathField, Select, TextField } from '../../controls/index.ts';
  import { optionsOf, TABLE_EXTENSIONS } from '../choices.ts';
  import StepDialog from '../StepDialog.svelte';
  import JoinPreview from './JoinPreview.svelte';

  const READING = optionsOf({ encoding: 'Encoding', delimiter: 'Delimiter', sheet: 'Sheet' });
  const REPEATS = optionsOf({
    error: 'Choose what to do…',
    first: 'Take the first row',
    last: 'Take the last row',
    mean: 'Take the mean of numbers',
    list: 'Keep every value, as a list',
  });

  const { onclose }: { onclose: () => void } = $props();
  const workspace = useWorkspace();
  let typed = $state('');
  const file = $state({ table: '', encoding: '', delimiter: '', sheet: '' });
  const reading = $derived({
    table: file.table,
    encoding: file.encoding || undefined,
    delimiter: file.delimiter || undefined,
    sheet: file.sheet || undefined,
  });
  const table = workspace.read('join-keys', () => (file.table ? reading : null), { live: false });

  // Each table that is read starts from its own guess; the user's choices then overrule it.
  let on = $derived(table.value?.guess ? [table.value.guess.on] : []);
  let tableOn = $derived(table.value?.guess ? [table.value.guess.tableOn] : []);
  let picked = $state<string[]>([]);
  const wanted = $derived(picked.filter((name) => table.value?.columns.includes(name)));
  let byPosition = $state(false);
  let repeats = $state<(typeof REPEATS)[number]['value']>('error');

  const isKeyed = $derived(byPosition || (on.length > 0 && on.length === tableOn.length));
  const input = $derived({
    ...reading,
    ...(byPosition ? { byPosition } : { on, tableOn }),
    columns: wanted.length > 0 ? wanted : undefined,
  });
  const canPreview = $derived(table.value && !table.loading && !table.error && isKeyed);
  const preview = workspace.read('join', () => (canPreview ? { ...input, dryRun: true } : null));
  const report = $derived(preview.loading || preview.error ? undefined : preview.value);
  const isReady = $derived(
    report !== undefined &&
      report.matched > 0 &&
      (report.repeatedKeys === 0 || repeats !== 'error'),
  );

  function chooseKey(names: string[]): void {
    on = names;
    if (names.every((name) => table.value?.columns.includes(name))) tableOn = names;
  }
</script>

<StepDialog
  title="Join a table"
  description="Adds a table's columns to the samples. The number of samples never changes."
  size="medium"
  action={report ? `Add ${counted(report.added.length, 'column')}` : 'Add columns'}
  {isReady}
  work={() => workspace.apply('join', { ...input, repeats }, { title: 'Joining the table' })}
  {onclose}
>
  <PathField
    label="Table"
    kind="file"
    placeholder="A CSV, xlsx, JSON, Parquet or Arrow file"
    extensions={TABLE_EXTENSIONS}
    bind:value={typed}
    onchange={(path) => (file.table = path)}
  />
  <Loaded resource={table} label="Reading the table">
    {#snippet children({ columns })}
      {#if !byPosition}
        <div class="fields">
          <ColumnPicker
            label="Key of the samples"
            value={on}
            options={workspace.columnNames}
            onchange={chooseKey}
          />
          <ColumnPicker label="Key of the table" bind:value={tableOn} options={columns} />
        </div>
      {/if}
      <Checkbox label="No key: match the rows by position" bind:checked={byPosition} />
      {#if !isKeyed}
        <p class="muted">Choose as many key columns for the table as for the samples.</p>
      {/if}
      <Loaded resource={preview} label="Matching">
        {#snippet children(value)}
          <JoinPreview report={value} />
          {#if value.repeatedKeys > 0}
            <Select label="Where a key repeats" bind:value={repeats} options={REPEATS} />
          {/if}
          {#each value.warnings as warning, index (index)}<Notice tone="warning">
              {warning}
            </Notice>{/each}
        {/snippet}
      </Loaded>
    {/snippet}
  </Loaded>
  {#if file.table}
    <Disclosure title="More options">
      <ColumnPicker
        label="Columns to add"
        placeholder="All"
        value={wanted}
        onchange={(names) => (picked = names)}
        options={table.value?.columns.filter((name) => byPosition || !tableOn.includes(name)) ?? []}
      />
      <div class="fields">
        {#each READING as { value: name, label } (name)}
          <TextField
            {label}
            placeholder="Automatic"
            onchange={(event) => (file[name] = event.currentTarget.value)}
          />
        {/each}
      </div>
    </Disclosure>
  {/if}
</StepDialog>
