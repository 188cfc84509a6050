<!-- Fits content of a known size into its box; the wheel zooms and a drag pans. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Snippet } from 'svelte';
  import { IconButton } from '../controls/index.ts';

  type Props = {
    width: number;
    height: number;
    /** Text for the element under the pointer. */
    describe?: (x: number, y: number) => string;
    children: Snippet;
  };

  const MOST_PIXELS_EACH = 64;
  const CRISP_FROM = 3;
  const STEP = 1.5;

  const { width, height, describe, children }: Props = $props();
  let box = $state<HTMLElement>();
  let boxWidth = $state(0);
  let boxHeight = $state(0);
  let zoom = $state(1);
  let pan = $state({ x: 0, y: 0 });
  let pointer = $state<{ x: number; y: number } | null>(null);

  const fit = $derived(Math.min(boxWidth / width, boxHeight / height));
  const scale = $derived(fit * zoom);
  const clamp = (offset: number, spare: number): number =>
    Math.max(-Math.max(0, spare / 2), Math.min(offset, Math.max(0, spare / 2)));
  const x = $derived(clamp(pan.x, width * scale - boxWidth));
  const y = $derived(clamp(pan.y, height * scale - boxHeight));
  const reading = $derived.by(() => {
    if (!pointer || !describe) return '';
    const column = Math.floor((pointer.x - x) / scale + width / 2);
    const line = Math.floor((pointer.y - y) / scale + height / 2);
    return column >= 0 && column < width && line >= 0 && line < height
      ? describe(column, line)
      : '';
  });

  function fromCentre({ clientX, clientY }: MouseEvent): { x: number; y: number } {
    const { left = 0, top = 0 } = box?.getBoundingClientRect() ?? {};
    return { x: clientX - left - boxWidth / 2, y: clientY - top - boxHeight / 2 };
  }

  function zoomBy(factor: number, about = { x: 0, y: 0 }): void {
    const next = Math.max(1, Math.min(zoom * factor, Math.max(4, MOST_PIXELS_EACH / fit)));
    const grown = next / zoom;
    pan = { x: about.x + (x - about.x) * grown, y: about.y + (y - about.y) * grown };
    zoom = next;
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    zoomBy(Math.exp(-event.deltaY / 400), fromCentre(event));
  }

  function onpointermove(event: PointerEvent): void {
    const now = fromCentre(event);
    if (event.buttons === 1 && pointer)
      pan = { x: x + now.x - pointer.x, y: y + now.y - pointer.y };
    pointer = now;
  }
</script>

<div class="zoom">
  <!-- svelte-ignore a11y_no_static_element_interactions (the buttons do the same) -->
  <div
    class="box"
    class:pannable={zoom > 1}
    bind:this={box}
    bind:clientWidth={boxWidth}
    bind:clientHeight={boxHeight}
    {onwheel}
    {onpointermove}
    onpointerdown={(event) => box?.setPointerCapture(event.pointerId)}
    onpointerleave={() => (pointer = null)}
    ondblclick={(event) => zoomBy(zoom > 1 ? 0 : 3, fromCentre(event))}
  >
    <div
      class="content"
      class:crisp={scale >= CRISP_FROM}
      style:width="{width * scale}px"
      style:height="{height * scale}px"
      style:left="{(boxWidth - width * scale) / 2 + x}px"
      style:top="{(boxHeight - height * scale) / 2 + y}px"
    >
      {@render children()}
    </div>
  </div>
  {#if reading}<span class="reading small number">{reading}</span>{/if}
  <div class="tools" class:zoomed={zoom > 1}>
    <IconButton small icon={ZoomOut} label="Zoom out" onclick={() => zoomBy(1 / STEP)} />
    <span class="small number">{Math.round(scale * 100)}%</span>
    <IconButton small icon={ZoomIn} label="Zoom in" onclick={() => zoomBy(STEP)} />
    <IconButton small icon={Maximize} label="Fit" onclick={() => zoomBy(0)} />
  </div>
</div>

<style>
  .zoom {
    position: relative;
    flex: 1;
    min-height: var(--stage, 0);
  }

  .box {
    position: absolute;
    inset: 0;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--sunken);
    touch-action: none;
    user-select: none;
  }

  .pannable {
    cursor: grab;
  }

  .content,
  .content > :global(*) {
    position: absolute;
  }

  .content > :global(*) {
    width: 100%;
    height: 100%;
  }

  .crisp {
    image-rendering: pixelated;
  }

  .tools,
  .reading {
    position: absolute;
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow);
  }

  .reading {
    top: 6px;
    left: 6px;
    padding: 2px var(--space-2);
    pointer-events: none;
  }

  .tools {
    right: 6px;
    bottom: 6px;
    display: flex;
    align-items: center;
    gap: 2px;
  }

  .zoom:not(:hover, :focus-within) .tools:not(.zoomed) {
    opacity: 0;
  }
</style>
