<script lang="ts">
  import { untrack } from 'svelte';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { counted, formatCount, TextField } from '../../controls/index.ts';
  import Spelling from '../Spelling.svelte';
  import StepDialog from '../StepDialog.svelte';
  import type { Counted } from './types.ts';

  type Props = { column: string; values: Counted[]; known: string[]; onclose: () => void };

  const { column, values, known, onclose }: Props = $props();
  const workspace = useWorkspace();
  let into = $state(untrack(() => values.reduce((a, b) => (b.count > a.count ? b : a)).value));

  const isRename = $derived(values.length === 1);
  const changing = $derived(values.filter(({ value }) => value !== into));
  const samples = $derived(changing.reduce((sum, { count }) => sum + count, 0));
  const isOther = $derived(changing.length === values.length && known.includes(into));
</script>

<StepDialog
  title={isRename ? 'Rename a value' : `Merge ${counted(values.length, 'value')}`}
  description="Each sample keeps its old value in its history, and subsets follow."
  action={samples > 0 ? `Change ${counted(samples)}` : 'Change'}
  isReady={into.trim() !== '' && samples > 0}
  work={() => workspace.apply('merge', { column, into, values: changing.map((v) => v.value) })}
  {onclose}
>
  <ul>
    {#each values as { value, count } (value)}
      <li class="spread">
        <Spelling text={value} /><span class="muted number">{formatCount(count)}</span>
      </li>
    {/each}
  </ul>
  <TextField
    label={isRename ? 'New name' : 'Merge into'}
    hint={isOther ? 'That value exists already, so these samples join it.' : undefined}
    suggestions={isRename ? known : values.map(({ value }) => value)}
    bind:value={into}
    onfocus={(event) => event.currentTarget.select()}
  />
</StepDialog>

<style>
  ul {
    padding: 0;
  }
</style>
