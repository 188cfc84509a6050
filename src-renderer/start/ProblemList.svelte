<script lang="ts">
  import { formatCount } from '../controls/index.ts';
  import { withFieldNames } from './field-names.ts';
  import type { Problem } from './importing.ts';

  type Props = { label: string; problems: readonly Problem[]; total?: number };

  const MOST_SHOWN = 100;
  const { label, problems, total = problems.length }: Props = $props();
  const shown = $derived(problems.slice(0, MOST_SHOWN));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<ul class="scroll" aria-label={label} tabindex="0">
  {#each shown as { file, reason }, index (index)}
    <li><span class="mono">{file}</span><span class="muted">{withFieldNames(reason)}</span></li>
  {/each}
  {#if total > shown.length}<li class="muted">and {formatCount(total - shown.length)} more</li>{/if}
</ul>

<style>
  ul {
    max-height: 260px;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--panel);
    overflow-wrap: anywhere;
  }

  li {
    display: grid;
    padding: 6px var(--space-3);
  }

  li + li {
    border-top: 1px solid var(--line);
  }
</style>
