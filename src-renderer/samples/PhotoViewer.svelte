<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { DisplayOf } from './display.ts';
  import Zoom from './Zoom.svelte';

  const { photo, overlay }: { photo: DisplayOf<'photo'>; overlay: Snippet } = $props();

  function load(image: HTMLImageElement): () => void {
    const url = URL.createObjectURL(new Blob([photo.bytes as BlobPart], { type: photo.type }));
    image.src = url;
    return () => URL.revokeObjectURL(url);
  }
</script>

<Zoom width={photo.width} height={photo.height}>
  <img alt="The sample" draggable="false" {@attach load} />
  {@render overlay()}
</Zoom>
