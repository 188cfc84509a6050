<!-- Relabels, or sets a value in any column, a new one included. -->
<script lang="ts">
  import type { CommandInput } from '../../api/index.ts';
  import { counted, Select, TextField } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import { cellText } from '../state/types.ts';
  import ChoiceField from './ChoiceField.svelte';
  import FormDialog from './FormDialog.svelte';
  import { describeScope, type EditProps } from './scope.ts';

  type ColumnType = NonNullable<CommandInput<'set'>['create']>;
  const TYPES: ColumnType[] = ['text', 'integer', 'float', 'boolean', 'date', 'list'];

  const { target, isSelection, isLabel }: EditProps & { isLabel: boolean } = $props();
  const browser = useBrowser();
  const { workspace, edits } = browser;

  /** '' stands for a new column. */
  let column = $state(
    browser.label ?? workspace.columnNames.find((name) => name !== workspace.info.roles.id) ?? '',
  );
  let fresh = $state({ name: '', type: 'text' as ColumnType });
  let value = $state('');
  let typed = $state('');

  const isList = $derived(
    workspace.info.columns.find(({ name }) => name === column)?.type === 'list',
  );
  const inUse = workspace.read('browse-facets', () =>
    column === '' || isList
      ? null
      : { facets: [{ kind: 'column', name: column, limit: 50, search: typed }] },
  );
  const options = $derived.by(() => {
    const facet = inUse.value?.facets[0];
    const bars = facet?.form === 'bars' ? facet.bars : [];
    return bars.map((bar) => ({ label: cellText(bar.value), count: bar.total }));
  });
  const isTaken = $derived(column === '' && workspace.columnNames.includes(fresh.name.trim()));

  const set = (text: string | null): Promise<void> =>
    column === ''
      ? edits.set(target, fresh.name.trim(), text, { create: fresh.type })
      : edits.set(target, column, text);
</script>

<FormDialog
  title={isLabel ? 'Relabel' : 'Set a value'}
  description={describeScope({ target, isSelection })}
  action="{isLabel ? 'Relabel' : 'Set on'} {counted(target.count)}"
  isReady={value !== '' && (column !== '' || (fresh.name.trim() !== '' && !isTaken))}
  work={() => set(value)}
  other={column === '' ? null : { action: 'Make it missing', work: () => set(null) }}
>
  {#if !isLabel}
    <Select
      label="Column"
      none="A new column…"
      options={workspace.columnNames}
      bind:value={column}
      onchange={() => (value = typed = '')}
    />
  {/if}
  {#if column === ''}
    <TextField
      label="Column name"
      error={isTaken ? 'A column has this name already.' : null}
      bind:value={fresh.name}
    />
    <Select label="Type" options={TYPES} bind:value={fresh.type} />
  {/if}
  <ChoiceField label={isLabel ? 'New label' : 'Value'} {options} bind:value bind:typed />
</FormDialog>
