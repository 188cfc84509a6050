<script lang="ts">
  import { untrack } from 'svelte';
  import { Dialog, formatValue, Select } from '../controls/index.ts';
  import SampleViewer from '../samples/SampleViewer.svelte';
  import type { Member } from './settings.ts';

  type Props = { members: Member[]; first: number; onclose: () => void };

  const { members, first, onclose }: Props = $props();
  const options = $derived(
    members.map(({ row, id }) => ({ value: String(row), label: formatValue(id ?? row) })),
  );
  const sides = $state(
    untrack(() => [first, members.find(({ row }) => row !== first)?.row ?? first].map(String)),
  );
</script>

<Dialog title="Compare closely" size="wide" {onclose}>
  <div class="sides">
    {#each ['Left', 'Right'] as label, index (label)}
      <div class="stack">
        <Select {label} hideLabel {options} bind:value={sides[index]} />
        <div class="view"><SampleViewer row={Number(sides[index])} /></div>
      </div>
    {/each}
  </div>
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-4);
  }

  .view {
    position: relative;
    height: min(58vh, 620px);
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
