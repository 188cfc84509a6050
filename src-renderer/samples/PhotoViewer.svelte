<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { DisplayOf } from './display.ts';
  import { showFile } from './paint.ts';
  import Zoom from './Zoom.svelte';

  const { photo, overlay }: { photo: DisplayOf<'photo'>; overlay: Snippet } = $props();
</script>

<Zoom width={photo.width} height={photo.height}>
  <img
    alt="The sample"
    draggable="false"
    {@attach (image) => showFile(image, photo.bytes, photo.type)}
  />
  {@render overlay()}
</Zoom>
