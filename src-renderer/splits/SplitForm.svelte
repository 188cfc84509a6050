<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Checkbox, ColumnPicker, counted, Disclosure, IconButton } from '../controls/index.ts';
  import { NumberField, Select, TextField } from '../controls/index.ts';
  import { freeName, makesFolds, METHODS, setsApart, usualShares } from './form.ts';
  import type { Form, Method } from './form.ts';
  import HoldOutFields from './HoldOutFields.svelte';
  import KeepFields from './KeepFields.svelte';
  import ShareFields from './ShareFields.svelte';

  let { form = $bindable(), splits }: { form: Form; splits: readonly string[] } = $props();

  const workspace = useWorkspace();
  const info = $derived(workspace.info);
  const columns = $derived(info.columns.filter(({ name }) => !info.splits.includes(name)));
  const namesOf = (...types: string[]): string[] =>
    columns.filter(({ type }) => types.includes(type)).map(({ name }) => name);
  const all = $derived(columns.map(({ name }) => name));
  const ordered = $derived([...namesOf('date'), ...namesOf('integer', 'float')]);
  const isByTime = $derived(form.method === 'time');
  // A setting that is in force must not lie hidden.
  let showsMore = $state(
    untrack(() => !!(form.where || form.quantiles.length || !form.keepCopies)),
  );

  function chooseMethod(method: Method): void {
    const wasApart = setsApart(form);
    form.method = method;
    if (wasApart !== setsApart(form)) form.shares = usualShares(method);
    if (method === 'time') form.byTime ||= namesOf('date').at(0) ?? '';
    if (method === 'keep') form.from ||= splits.at(-1) ?? '';
  }
</script>

<TextField
  label="Name"
  bind:value={() => form.name ?? freeName(info), (name) => (form.name = name)}
/>
{#if info.subsets.length > 0}
  <Select
    label="Subset"
    bind:value={form.subset}
    options={info.subsets.map(({ name }) => name)}
    none="All samples"
  />
{/if}
<Select
  label="Method"
  value={form.method}
  options={Object.entries(METHODS).map(([value, { label }]) => ({ value: value as Method, label }))}
  hint={METHODS[form.method].hint}
  onchange={chooseMethod}
/>
{#if isByTime}
  <Select label="Time column" bind:value={form.byTime} options={ordered} none="Choose a column" />
{:else if form.method === 'hold-out'}
  <HoldOutFields bind:form columns={namesOf('text', 'integer', 'boolean')} />
{:else if form.method === 'keep'}
  <KeepFields bind:form {splits} />
{/if}
{#if setsApart(form)}
  <Checkbox label="Divide the rest into folds" bind:checked={form.restInFolds} />
{/if}
{#if makesFolds(form)}
  <NumberField label="Folds" bind:value={form.folds} min={2} step={1} />
{:else}
  <ShareFields bind:shares={form.shares} title={setsApart(form) ? 'The rest' : 'Parts'} />
{/if}
{#if !isByTime}
  <ColumnPicker label="Stratify by" bind:value={form.stratify} options={all} />
{/if}
<ColumnPicker
  label="Keep together by"
  bind:value={form.group}
  options={all}
  hint="Samples that share a value stay in one part."
/>
{#if !isByTime}
  <div class="seed">
    <NumberField label="Seed" bind:value={form.seed} step={1} placeholder="0" />
    <IconButton
      icon={Dices}
      label="Shuffle again"
      onclick={() => (form.seed = Math.floor(form.seed ?? 0) + 1)}
    />
  </div>
{/if}
{#if form.rows}
  <Checkbox
    label="Only the {counted(form.rows.length, 'picked sample')}"
    checked
    onchange={() => (form.rows = null)}
  />
{/if}
<Disclosure title="More options" bind:open={showsMore}>
  <TextField
    label="Only samples that match"
    value={form.where}
    mono
    placeholder="A query, or empty for all"
    onchange={(event) => (form.where = event.currentTarget.value)}
  />
  {#if !isByTime}
    <ColumnPicker label="Balance the quantiles of" bind:value={form.quantiles} options={ordered} />
    <NumberField label="Number of quantiles" bind:value={form.bins} step={1} placeholder="5" />
  {/if}
  <Checkbox
    label="Keep copies together"
    hint="Identical samples, and duplicates that you confirmed."
    bind:checked={form.keepCopies}
  />
</Disclosure>

<style>
  .seed {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: var(--space-1);
  }
</style>
