<script lang="ts">
  import { formatCount } from '../controls/index.ts';
  import { formatReading, type DisplayOf } from './display.ts';

  const { line }: { line: DisplayOf<'line'> } = $props();
  let pointed = $state<number | null>(null);

  const count = $derived(line.values.length);
  const xOf = (index: number): number => (count > 1 ? (100 * index) / (count - 1) : 50);
  const yOf = (value: number): number =>
    line.max > line.min ? 96 - (92 * (value - line.min)) / (line.max - line.min) : 50;

  // A value that is not finite leaves a gap; "h0" keeps a point between two gaps in sight.
  const path = $derived(
    Array.from(line.values, (value, i) => {
      if (!Number.isFinite(value)) return '';
      const point = `${xOf(i).toFixed(3)} ${yOf(value).toFixed(2)}`;
      return Number.isFinite(line.values[i - 1]) ? `L${point}` : `M${point}h0`;
    }).join(''),
  );

  function point(event: PointerEvent & { currentTarget: Element }): void {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    pointed = Math.round(((event.clientX - left) / width) * (count - 1));
  }
</script>

<div class="plot small muted">
  <div class="scale number">
    <span>{formatReading(line.max)}</span><span>{formatReading(line.min)}</span>
  </div>
  <div class="area">
    <svg
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      role="img"
      aria-label="Line plot of {formatCount(line.length)} values"
      onpointermove={point}
      onpointerleave={() => (pointed = null)}
    >
      {#if line.min < 0 && line.max > 0}<path class="rule" d="M0 {yOf(0)}H100" />{/if}
      {#if pointed !== null}<path class="rule" d="M{xOf(pointed)} 0V100" />{/if}
      <path d={path} />
    </svg>
  </div>
  <div class="foot spread">
    <span>0</span>
    {#if pointed !== null && pointed in line.values}
      <span>
        [{formatCount(Math.floor((pointed * line.length) / count))}] = {formatReading(
          line.values[pointed],
        )}
      </span>
    {/if}
    <span>{formatCount(Math.max(0, line.length - 1))}</span>
  </div>
</div>

<style>
  .plot {
    display: grid;
    flex: 1;
    grid-template: minmax(160px, 1fr) auto / auto 1fr;
    gap: var(--space-1) var(--space-2);
  }

  .scale {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
  }

  .area {
    position: relative;
  }

  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  path {
    fill: none;
    stroke: var(--data-bar);
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }

  .rule {
    stroke: var(--line-strong);
    stroke-width: 1;
  }

  .foot {
    grid-column: 2;
  }
</style>
