<script lang="ts">
  import { untrack } from 'svelte';
  import { Checkbox, NumberField, Select, TextField } from '../controls/index.ts';
  import type { ImportForm } from './import-form.ts';

  const ENCODINGS = [
    'utf-8',
    'utf-16le',
    'windows-1252',
    'windows-1251',
    'cp949',
    'shift_jis',
    'gb18030',
  ];
  let { form = $bindable(), encoding }: { form: ImportForm; encoding: string | null } = $props();

  let missing = $state(untrack(() => form.missing.join(', ')));

  function setMissing(text: string): void {
    missing = text;
    form.missing = text
      .split(',')
      .map((value) => value.trim())
      .filter(Boolean);
  }
</script>

<div class="grid">
  <TextField
    label="Encoding"
    placeholder={encoding ?? 'Automatic'}
    suggestions={ENCODINGS}
    bind:value={form.encoding}
  />
  <TextField
    label="Delimiter"
    placeholder="Automatic"
    suggestions={[',', ';', 'tab', '|']}
    bind:value={form.delimiter}
  />
  <Select
    label="Decimal mark"
    none="Automatic"
    options={[
      { value: '.', label: 'Point: 1.5' },
      { value: ',', label: 'Comma: 1,5' },
    ]}
    bind:value={form.decimal}
  />
  <Select
    label="Dates like 03/04"
    none="Automatic"
    options={[
      { value: 'dmy', label: 'Day first' },
      { value: 'mdy', label: 'Month first' },
    ]}
    bind:value={form.dateOrder}
  />
  <NumberField
    label="Header line"
    placeholder="0 for none"
    min={0}
    step={1}
    bind:value={form.headerLine}
  />
  <TextField
    label="Quote"
    placeholder="Automatic"
    suggestions={["'", 'none']}
    bind:value={form.quote}
  />
  <TextField label="Missing values" placeholder="NA, -999" bind:value={() => missing, setMissing} />
  <TextField label="Sheet" placeholder="Automatic" bind:value={form.sheet} />
</div>
<Checkbox label="Keep the apostrophe in cells such as '=A1" bind:checked={form.raw} />

<style>
  .grid {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3) var(--space-2);
  }
</style>
