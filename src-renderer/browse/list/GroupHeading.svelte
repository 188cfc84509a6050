<script lang="ts">
  import { formatCount, formatValue } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';

  const { group }: { group: number } = $props();
  const { listing } = useBrowser();
  const { value, count } = $derived(listing.groups?.[group] ?? { value: null, count: 0 });
</script>

<span class="muted truncate">{listing.view?.groupBy}</span>
<strong class="truncate" class:muted={value === null}>{formatValue(value)}</strong>
<span class="muted">{formatCount(count)}</span>
