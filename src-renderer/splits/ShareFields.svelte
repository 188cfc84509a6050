<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { Button, IconButton, NumberField, TextField } from '../controls/index.ts';
  import { totalPercent, type Share } from './form.ts';

  let { shares = $bindable(), title }: { shares: Share[]; title: string } = $props();

  const NEW_PERCENT = 10;
  const total = $derived(totalPercent(shares));

  /** The first part, as a rule train, gives and takes so that the whole stays 100%. */
  function settle(): void {
    const left = 100 - totalPercent(shares.slice(1));
    if (left >= 0) shares[0].percent = Number(left.toFixed(6));
  }

  function setPercent(index: number, percent: number | null): void {
    shares[index].percent = percent;
    if (index > 0) settle();
    else if (shares.length === 2 && percent !== null && percent >= 0 && percent <= 100)
      shares[1].percent = Number((100 - percent).toFixed(6));
  }

  function add(): void {
    const isFree = (name: string): boolean => shares.every((share) => share.name !== name);
    const name = ['validation', 'test', 'calibration'].find(isFree) ?? `part${shares.length + 1}`;
    shares.push({ name, percent: NEW_PERCENT });
    settle();
  }

  function remove(index: number): void {
    shares.splice(index, 1);
    settle();
  }
</script>

<fieldset>
  <legend class="small">{title}</legend>
  {#each shares as share, index (index)}
    <div class="share">
      <TextField label="Part {index + 1}" hideLabel bind:value={share.name} />
      <NumberField
        label="Percent of {share.name}"
        hideLabel
        min={0}
        max={100}
        bind:value={() => share.percent, (percent) => setPercent(index, percent ?? null)}
      />
      <span class="muted" aria-hidden="true">%</span>
      <IconButton
        icon={X}
        label="Remove {share.name}"
        small
        disabled={shares.length === 1}
        onclick={() => remove(index)}
      />
    </div>
  {/each}
  <div class="spread">
    <Button small variant="ghost" icon={Plus} onclick={add}>Add part</Button>
    {#if total !== 100}<span class="small muted">{total}% in all</span>{/if}
  </div>
</fieldset>

<style>
  fieldset {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    margin-bottom: var(--space-1);
    padding: 0;
    font-weight: 500;
  }

  .share {
    display: grid;
    grid-template-columns: 1fr 76px auto auto;
    align-items: center;
    gap: var(--space-1);
  }
</style>
