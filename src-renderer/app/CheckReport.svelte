<script lang="ts">
  import type { CommandOutput } from '../api/index.ts';
  import { Button, counted, Dialog, Notice } from '../controls/index.ts';
  import { useWorkspace } from './workspace.svelte.ts';

  type Problem = CommandOutput<'check'>['problems'][number];

  const MOST_SHOWN = 100;
  const { problems, onclose }: { problems: Problem[]; onclose: () => void } = $props();
  const workspace = useWorkspace();

  function browse({ file, positions }: Problem): void {
    const rows = positions.flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, offset) => first + offset),
    );
    workspace.browse({ rows, title: `Affected by ${file}` });
    onclose();
  }
</script>

<Dialog
  title="The check found {counted(problems.length, 'problem')}"
  description="Restore what is damaged from a backup, or exclude those samples. If a linked folder has moved, point to it from the project menu."
  {onclose}
>
  {#each problems.slice(0, MOST_SHOWN) as problem, index (index)}
    <Notice tone="warning" title={problem.file}>
      {problem.reason}
      {#snippet actions()}
        {#if problem.samples > 0}
          <Button small onclick={() => browse(problem)}>Show {counted(problem.samples)}</Button>
        {/if}
      {/snippet}
    </Notice>
  {/each}
  {#if problems.length > MOST_SHOWN}
    <p class="muted">These are the first {MOST_SHOWN}. <code>winnow check</code> lists them all.</p>
  {/if}
</Dialog>
