<!-- One attribute as text, saved when the field is left. -->
<script lang="ts">
  import { useWorkspace, type Info } from '../../app/workspace.svelte.ts';
  import { formatValue, TextField } from '../../controls/index.ts';

  type Props = { label: string; name: string; column?: string; attrs: Info['attrs'] };

  const { label, name, column, attrs }: Props = $props();
  const workspace = useWorkspace();
  const saved = $derived(Object.hasOwn(attrs, name) ? formatValue(attrs[name]) : '');
  let text = $derived(saved);

  function save(): void {
    const value = text.trim();
    if (value === saved) return;
    void workspace.change('set-attr', { name, column, ...(value ? { value } : { remove: true }) });
  }
</script>

<TextField {label} bind:value={text} onchange={save} />
