<!-- A picture, a matrix or one slice of a volume, drawn from its values. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Slider, Tabs } from '../controls/index.ts';
  import { formatReading, type DisplayOf } from './display.ts';
  import { paintPlane } from './paint.ts';
  import Zoom from './Zoom.svelte';

  type Props = {
    plane: DisplayOf<'plane'>;
    cut: { across?: number; at: (number | null)[] };
    overlay: Snippet;
  };

  let { plane, cut = $bindable(), overlay }: Props = $props();
  const workspace = useWorkspace();

  let chosenWindow = $state<{ level: number; width: number } | null>(null);
  let chosenHeat = $state<boolean | null>(null);

  const isVolume = $derived(plane.directions.length > 0);
  const isBytes = $derived(plane.window[0] === 0 && plane.window[1] === 255);
  const canHeat = $derived(plane.channels === 1 && !isVolume && !isBytes);
  const heat = $derived(canHeat && (chosenHeat ?? plane.heat));
  const span = $derived(plane.window[1] - plane.window[0] || 1);
  const { level, width } = $derived(
    chosenWindow ?? { level: plane.window[0] + span / 2, width: span },
  );
  const limits = $derived([level - width / 2, level + width / 2]);

  function draw(canvas: HTMLCanvasElement): void {
    void workspace.theme;
    paintPlane(canvas, plane, limits, heat);
  }

  function describe(x: number, y: number): string {
    const at = (y * plane.width + x) * plane.channels;
    const values = Array.from(plane.values.subarray(at, at + plane.channels), formatReading);
    return `row ${y * plane.step}, column ${x * plane.step}: ${values.join(', ')}`;
  }

  function hold(axis: number, index: number): void {
    const length = Math.max(cut.at.length, axis + 1);
    cut = {
      ...cut,
      at: Array.from({ length }, (_, i) => (i === axis ? index : (cut.at[i] ?? null))),
    };
  }
</script>

<Zoom width={plane.width} height={plane.height} {describe}>
  <canvas aria-label="The sample" {@attach draw}></canvas>
  {@render overlay()}
</Zoom>

{#if heat}
  <div class="spread small muted">
    {formatReading(limits[0])}<span class="ramp grow"></span>{formatReading(limits[1])}
  </div>
{/if}
{#if isVolume || !isBytes}
  <div class="sliders">
    {#each plane.held as { axis, size, index }, i (axis)}
      <Slider
        label={i === 0 ? 'Slice' : `Axis ${axis}`}
        max={size - 1}
        format={(value) => `${value + 1} of ${size}`}
        bind:value={() => Math.min(cut.at[axis] ?? index, size - 1), (value) => hold(axis, value)}
      />
    {/each}
    <Slider
      label="Level"
      min={plane.window[0]}
      max={plane.window[0] + span}
      step={span / 500}
      format={formatReading}
      bind:value={() => level, (level) => (chosenWindow = { level, width })}
    />
    <Slider
      label="Window"
      min={span / 500}
      max={span}
      step={span / 500}
      format={formatReading}
      bind:value={() => width, (width) => (chosenWindow = { level, width })}
    />
  </div>
  <div class="row">
    {#if isVolume}
      <Tabs
        label="Slice along"
        value={String(plane.held[0].axis)}
        options={plane.directions
          .toSorted()
          .map((axis) => ({ value: String(axis), label: `Axis ${axis}` }))}
        onchange={(axis) => (cut = { ...cut, across: Number(axis) })}
      />
    {:else if canHeat}
      <Tabs
        label="Show as"
        value={heat ? 'heat' : 'grey'}
        options={[
          { value: 'grey', label: 'Picture' },
          { value: 'heat', label: 'Heat map' },
        ]}
        onchange={(look) => (chosenHeat = look === 'heat')}
      />
    {/if}
    {#if chosenWindow}
      <Button small variant="ghost" onclick={() => (chosenWindow = null)}>Reset</Button>
    {/if}
  </div>
{/if}

<style>
  .ramp {
    height: 8px;
    border-radius: var(--radius-small);
    background: linear-gradient(to right, var(--sunken), var(--accent-text));
  }

  .sliders {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    gap: var(--space-1) var(--space-4);
  }
</style>
