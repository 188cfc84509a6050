<!-- The large view of one sample. It fills its parent, and picks a viewer by the tensor's shape. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Notice, Select, Slider, Stat } from '../controls/index.ts';
  import { formatReading } from './display.ts';
  import LineViewer from './LineViewer.svelte';
  import { paintMask } from './paint.ts';
  import PhotoViewer from './PhotoViewer.svelte';
  import PlaneViewer from './PlaneViewer.svelte';
  import SoundViewer from './SoundViewer.svelte';
  import { tensorEdition } from './thumbnail-store.ts';

  const { row }: { row: number } = $props();
  const workspace = useWorkspace();
  const settings = workspace.view('viewer', {
    tensor: 'x',
    mask: null as string | null,
    opacity: 45,
  });
  let cut = $state.raw<{ across?: number; at: (number | null)[] }>({ at: [] });

  const names = $derived(workspace.info.tensors.map(({ name }) => name));
  const tensor = $derived(names.includes(settings.tensor) ? settings.tensor : names.at(0));
  const edition = $derived(tensorEdition(workspace.info));

  const shown = workspace.read(
    'browse-display',
    () => ({ row, tensor, ...cut, overlay: settings.mask ?? undefined }),
    { live: false },
  );
  const { display, masks, mask } = $derived(
    shown.value ?? { display: undefined, masks: [], mask: null },
  );

  let knownEdition = untrack(() => edition);
  $effect(() => {
    if (edition !== knownEdition) untrack(() => shown.reload());
    knownEdition = edition;
  });
</script>

{#snippet overlay()}
  {#if mask}
    <canvas
      aria-label="Mask"
      style:opacity={settings.opacity / 100}
      {@attach (canvas) => paintMask(canvas, mask.plane)}
    ></canvas>
  {/if}
{/snippet}

<div class="viewer">
  {#if shown.error}
    <Notice tone="warning" title="This sample cannot be shown">{shown.error.message}</Notice>
  {:else if display?.form === 'photo'}
    <PhotoViewer photo={display} {overlay} />
  {:else if display?.form === 'plane'}
    {#key tensor}<PlaneViewer plane={display} bind:cut {overlay} />{/key}
  {:else if display?.form === 'sound'}
    <SoundViewer sound={display} />
  {:else if display?.form === 'line' && display.length === 1}
    <div class="blank"><Stat label={tensor ?? 'x'} value={formatReading(display.values[0])} /></div>
  {:else if display?.form === 'line'}
    <LineViewer line={display} />
  {:else}
    <p class="blank muted">{display === null ? `This sample has no "${tensor ?? 'x'}".` : ''}</p>
  {/if}

  {#if names.length > 1}
    <div class="choices">
      <Select
        label="Tensor"
        options={names}
        value={tensor ?? ''}
        onchange={(name) => ([settings.tensor, cut] = [name, { at: [] }])}
      />
      {#if masks.length > 0}
        <Select
          label="Overlay"
          none="None"
          options={masks}
          value={mask?.name ?? ''}
          onchange={(name) => (settings.mask = name)}
        />
      {/if}
      {#if mask}<Slider label="Opacity" bind:value={settings.opacity} />{/if}
    </div>
  {/if}
</div>

<style>
  .viewer {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    width: 100%;
    height: 100%;
  }

  .blank {
    display: grid;
    flex: 1;
    place-items: center;
    min-height: var(--stage, 0);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(76px, 1fr));
    gap: var(--space-2);
  }
</style>
