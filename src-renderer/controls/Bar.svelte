<!-- Decorative: the number belongs beside it. -->
<script lang="ts">
  type Segment = { value: number; color: string; label?: string };
  type Props = { value?: number; max?: number; color?: string; segments?: readonly Segment[] };

  const { value = 0, max, color = 'var(--data-bar)', segments }: Props = $props();
  const parts: readonly Segment[] = $derived(segments ?? [{ value, color }]);
  const whole = $derived(max ?? (segments?.reduce((sum, part) => sum + part.value, 0) || 1));
</script>

<span class="bar" aria-hidden="true">
  {#each parts as part, index (index)}
    {#if part.value > 0}
      <span
        title={part.label}
        style:width="{(100 * part.value) / whole}%"
        style:background={part.color}
      ></span>
    {/if}
  {/each}
</span>

<style>
  .bar {
    display: flex;
    gap: 1px;
    width: 100%;
    min-width: 48px;
    height: var(--bar-height, 8px);
    overflow: hidden;
    border-radius: 3px;
    background: var(--hover);
  }

  .bar > span {
    min-width: 2px;
  }
</style>
