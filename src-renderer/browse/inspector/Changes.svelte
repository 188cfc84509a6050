<!-- Each value that a cell has held, newest first, with the step that set it. -->
<script lang="ts">
  import type { CommandOutput } from '../../api/index.ts';
  import { formatValue } from '../../controls/index.ts';

  type Props = { changes: CommandOutput<'sample'>['tagHistory']; none?: string };
  const { changes, none = 'missing' }: Props = $props();
</script>

<ol class="small">
  {#each changes.toReversed() as { step, summary, value } (step)}
    <li>
      <span>{value === null ? none : formatValue(value)}</span>
      <span class="muted">Step {step}: {summary}</span>
    </li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    gap: var(--space-1);
    padding: 0;
  }

  li {
    display: grid;
    padding-left: var(--space-2);
    border-left: 2px solid var(--line-strong);
    overflow-wrap: anywhere;
  }
</style>
