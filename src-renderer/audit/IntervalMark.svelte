<!-- A figure and its interval on a line from 0 to `max`. Decorative: the numbers belong beside it. -->
<script lang="ts">
  type Props = {
    value: number;
    interval: readonly number[] | null;
    max?: number;
    /** A tick to compare with, such as the figure for all samples. */
    reference?: number;
  };

  const { value, interval, max = 1, reference }: Props = $props();
  const at = (figure: number): string => `${Math.min(100, (100 * figure) / (max || 1))}%`;
</script>

<svg width="100%" height="18" aria-hidden="true">
  <line class="axis" x2="100%" y1="9" y2="9" />
  {#if interval}<line class="range" x1={at(interval[0])} x2={at(interval[1])} y1="9" y2="9" />{/if}
  {#if reference !== undefined}
    <line class="reference" x1={at(reference)} x2={at(reference)} y2="18" />
  {/if}
  <circle cx={at(value)} cy="9" r="3.5" />
</svg>

<style>
  svg {
    display: block;
    min-width: 80px;
    overflow: visible;
  }

  .axis {
    stroke: var(--line-strong);
  }

  .range {
    stroke: var(--data-bar);
    stroke-linecap: round;
    stroke-width: 5;
  }

  .reference {
    stroke: var(--text-muted);
    stroke-dasharray: 2 2;
  }

  circle {
    fill: var(--text);
  }
</style>
