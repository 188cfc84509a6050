<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Checkbox, ColumnPicker, Select, TextField } from '../controls/index.ts';
  import { existing, predictionsColumn, type Audit, type Settings } from './model.ts';

  let { settings = $bindable(), audit }: { settings: Settings; audit: Audit | undefined } =
    $props();

  const workspace = useWorkspace();
  const info = $derived(workspace.info);
  const columns = $derived(workspace.columnNames);
  const label = $derived(existing(info, settings.label, info.roles.label)[0] ?? '');
  const others = $derived(columns.filter((name) => name !== label));
  const split = $derived(
    settings.split === '' ? '' : (existing(info, settings.split, audit?.split ?? null)[0] ?? ''),
  );
  const guessed = $derived(audit?.groups.map(({ column }) => column).join(', '));
  let draft = $derived(settings.where);
</script>

{#if settings.tab === 'evaluate'}
  <Select
    label="Predictions"
    none="No column"
    options={others}
    value={predictionsColumn(settings, info)}
    onchange={(name) => (settings.predictions = name)}
  />
  <ColumnPicker
    label="Compare by"
    hint="Numbers and dates with many values are cut into five ranges."
    options={columns}
    value={existing(info, ...settings.by)}
    onchange={(names) => (settings.by = names)}
  />
{/if}
<Select
  label="Label"
  none={info.roles.label === null ? 'No column' : undefined}
  options={columns}
  value={label}
  onchange={(name) => (settings.label = name === info.roles.label ? '' : name)}
/>
{#if settings.tab === 'findings'}
  <Select
    label="Split"
    hint="Any column of parts will do."
    none="No split"
    options={[...new Set([...info.splits, ...others])]}
    value={split}
    onchange={(name) => (settings.split = name)}
  />
  <ColumnPicker
    label="Groups"
    hint="What must stay in one part, such as a patient."
    placeholder={guessed ? `${guessed} (auto)` : undefined}
    options={others}
    value={existing(info, ...settings.group)}
    onchange={(names) => (settings.group = names)}
  />
  <ColumnPicker
    label="Leave out"
    hint="Such as features that should predict the label."
    options={others}
    value={existing(info, ...settings.ignore)}
    onchange={(names) => (settings.ignore = names)}
  />
{/if}
<TextField
  label="Only samples that match"
  hint="A query. Enter applies it."
  placeholder={settings.tab === 'evaluate' ? "e.g. split == 'test'" : 'e.g. year > 2020'}
  mono
  bind:value={draft}
  onchange={() => (settings.where = draft)}
/>
{#if settings.tab === 'findings' && info.tensors.length > 0}
  <Checkbox
    label="Look for near copies across parts"
    hint="The first search reads every picture."
    disabled={split === ''}
    bind:checked={settings.near}
  />
{/if}
