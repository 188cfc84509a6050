<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Checkbox, Select, TextField } from '../../controls/index.ts';
  import { optionsOf } from '../choices.ts';
  import StepDialog from '../StepDialog.svelte';

  const CASES = optionsOf({ '': 'As it is', upper: 'Upper case', lower: 'Lower case' });

  const { onclose }: { onclose: () => void } = $props();
  const workspace = useWorkspace();
  const form = $state({ trim: false, find: '', replace: '', prefix: '', suffix: '' });
  let letters = $state<(typeof CASES)[number]['value']>('');
  const input = $derived({ ...form, find: form.find || undefined, case: letters || undefined });
</script>

<StepDialog
  title="Rename every id"
  description="The changes apply in this order. Subsets that name an id follow."
  action="Rename ids"
  isReady={Boolean(form.trim || letters || form.find || form.prefix || form.suffix)}
  work={() => workspace.apply('rename-ids', input)}
  {onclose}
>
  <Checkbox label="Remove spaces at both ends" bind:checked={form.trim} />
  <Select label="Case" bind:value={letters} options={CASES} />
  <div class="fields">
    <TextField label="Find" bind:value={form.find} />
    <TextField label="Replace with" bind:value={form.replace} />
    <TextField label="Put in front" bind:value={form.prefix} />
    <TextField label="Put behind" bind:value={form.suffix} />
  </div>
</StepDialog>
