<!-- Picking values writes the query, which stays open to editing. -->
<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { ColumnPicker, Select, TextField } from '../controls/index.ts';
  import type { Form } from './form.ts';

  let { form = $bindable(), columns }: { form: Form; columns: string[] } = $props();

  const workspace = useWorkspace();
  let column = $state('');
  let picked = $state<string[]>([]);
  const values = workspace.read('split-balance', () => (column ? { name: column } : null));
  const parts = $derived(values.error ? [] : (values.value?.parts ?? []));

  function pick(names: string[]): void {
    const chosen = parts.filter(({ name }) => names.includes(name));
    [picked, form.holdOut] = [names, chosen.map(({ where }) => where).join(' or ')];
  }
</script>

<Select
  label="Hold out by"
  bind:value={column}
  options={columns}
  none="Choose a column"
  error={values.error ? 'It has too many values to list. Write a query.' : undefined}
  onchange={() => pick([])}
/>
{#if column}
  <ColumnPicker
    label="Values to hold out"
    value={picked}
    options={parts.map(({ name }) => name)}
    onchange={pick}
  />
{/if}
<TextField
  label="Held-out query"
  value={form.holdOut}
  mono
  placeholder="site == 'North'"
  onchange={(event) => ([picked, form.holdOut] = [[], event.currentTarget.value])}
/>
<TextField label="Held-out part" bind:value={form.holdOutPart} placeholder="test" />
