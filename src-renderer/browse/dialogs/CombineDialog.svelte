<script lang="ts">
  import { Checkbox, Select, TextField } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import FormDialog from './FormDialog.svelte';

  const OPERATIONS = [
    { value: 'union', label: 'Union: samples in either' },
    { value: 'intersection', label: 'Intersection: samples in both' },
    { value: 'difference', label: 'Difference: in the first, but not the second' },
  ] as const;

  const { workspace } = useBrowser();
  const names = workspace.info.subsets.map((subset) => subset.name);
  let name = $state('');
  let of = $state(names.slice(0, 2));
  let operation = $state<(typeof OPERATIONS)[number]['value']>('union');
  let freeze = $state(false);
</script>

<FormDialog
  title="Combine subsets"
  action="Save the {operation}"
  isReady={name.trim() !== ''}
  work={() => workspace.apply('combine-subsets', { name: name.trim(), operation, of, freeze })}
>
  <TextField
    label="Subset name"
    hint={names.includes(name.trim()) ? 'This replaces the subset of the same name.' : undefined}
    bind:value={name}
  />
  <Select label="First subset" options={names} bind:value={of[0]} />
  <Select label="Operation" options={OPERATIONS} bind:value={operation} />
  <Select label="Second subset" options={names} bind:value={of[1]} />
  <Checkbox label="Freeze its present members" bind:checked={freeze} />
</FormDialog>
