<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { fromBase64, paintPlane, showFile } from './paint.ts';
  import { sideFor, subjectOf, thumbnailStore, type Picture } from './thumbnail-store.ts';

  type Props = {
    row: number;
    /** The side in pixels; with `fill`, a hint of how much detail to fetch. */
    size?: number;
    tensor?: string;
    alt?: string;
    fill?: boolean;
  };

  const LARGEST_CRISP = 96;

  const { row, size = 96, tensor, alt = '', fill = false }: Props = $props();
  const workspace = useWorkspace();
  const store = thumbnailStore(workspace);

  const side = $derived(sideFor(size));
  const subject = $derived(subjectOf(workspace.info, row, tensor));
  const key = $derived(`${side} ${subject}`);
  const cached = $derived(store.cached(key));
  let fetched = $state.raw<{ subject: string; picture: Picture }>();
  const picture = $derived(cached ?? (fetched?.subject === subject ? fetched.picture : undefined));

  $effect(() => {
    if (cached) return;
    const wanted = subject;
    return store.fetch(key, { row, tensor, side }, (picture) => {
      fetched = { subject: wanted, picture };
    });
  });

  const isCrisp = (extent: number): boolean =>
    extent <= LARGEST_CRISP && extent < size * devicePixelRatio;

  function draw(canvas: HTMLCanvasElement): void {
    if (picture?.form !== 'pixels') return;
    if (picture.heat) void workspace.theme;
    paintPlane(canvas, picture, [0, 255], picture.heat);
  }

  function load(image: HTMLImageElement): (() => void) | undefined {
    if (picture?.form !== 'image') return undefined;
    return showFile(image, fromBase64(picture.base64), picture.type);
  }
</script>

<span class="thumbnail" style:--side={fill ? '100%' : `${size}px`}>
  {#if picture?.form === 'image'}
    <img {alt} draggable="false" class:crisp={isCrisp(picture.extent)} {@attach load} />
  {:else if picture?.form === 'pixels'}
    <canvas class:crisp={isCrisp(Math.max(picture.width, picture.height))} {@attach draw}>
      {alt}
    </canvas>
  {:else if picture?.form === 'trace'}
    <svg viewBox="0 0 100 100" aria-hidden="true"><path d={picture.path} /></svg>
  {:else if picture}
    <span class="muted" title={picture.form === 'fault' ? picture.reason : 'No tensor'}>
      <ImageOff />
    </span>
  {/if}
</span>

<style>
  .thumbnail {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    width: var(--side);
    height: var(--side);
    overflow: hidden;
    border-radius: var(--radius-small);
    background: var(--sunken);
  }

  img,
  svg,
  canvas {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }

  .crisp {
    image-rendering: pixelated;
  }

  path {
    fill: none;
    stroke: var(--data-bar);
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
