<script lang="ts">
  import { formatCount } from '../controls/index.ts';

  const { problems }: { problems: readonly { file: string; reason: string }[] } = $props();
  const MOST_SHOWN = 50;
</script>

<ul>
  {#each problems.slice(0, MOST_SHOWN) as { file, reason }, i (i)}
    <li><span class="mono">{file}</span>: {reason}</li>
  {/each}
  {#if problems.length > MOST_SHOWN}<li>
      and {formatCount(problems.length - MOST_SHOWN)} more
    </li>{/if}
</ul>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
