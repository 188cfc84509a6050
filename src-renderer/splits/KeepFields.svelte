<script lang="ts">
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { ColumnPicker, Select } from '../controls/index.ts';
  import type { Form } from './form.ts';

  let { form = $bindable(), splits }: { form: Form; splits: readonly string[] } = $props();

  const workspace = useWorkspace();
  const others = $derived(
    workspace.info.columns
      .filter(({ name, type }) => ['text', 'integer'].includes(type) && !splits.includes(name))
      .map(({ name }) => ({ value: name, label: `Values of ${name}` })),
  );
  const source = workspace.read('split-balance', () => (form.from ? { name: form.from } : null));
  const parts = $derived(source.error ? [] : (source.value?.parts.map(({ name }) => name) ?? []));

  $effect(() => {
    const tests = parts.filter((name) => /^test/i.test(name));
    untrack(() => form.keep.length === 0 && (form.keep = tests));
  });
</script>

<Select
  label="Existing split"
  bind:value={form.from}
  options={[...splits, ...others]}
  none="Choose a column"
  error={source.error?.message}
  onchange={() => (form.keep = [])}
/>
<ColumnPicker label="Parts to keep" bind:value={form.keep} options={parts} />
