<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { useShell } from '../app/shell.svelte.ts';
  import { Button, counted, Dialog, Notice } from '../controls/index.ts';
  import { withFieldNames } from './field-names.ts';
  import type { Report } from './importing.ts';
  import ProblemList from './ProblemList.svelte';

  const { report, onclose }: { report: Report; onclose: () => void } = $props();
  const shell = useShell();

  const asText = (): string =>
    report.problems.map(({ file, reason }) => `${file}: ${reason}`).join('\n');
</script>

<Dialog title={report.title} description={report.facts?.join(' ')} {onclose} onsubmit={onclose}>
  {#each report.warnings ?? [] as warning (warning)}<Notice tone="warning">
      {withFieldNames(warning)}
    </Notice>{/each}
  {#if report.problems.length > 0}
    <div class="stack">
      <div class="spread">
        <h3>{counted(report.problems.length, 'problem')}</h3>
        <Button small icon={Copy} onclick={() => shell.workspace?.copy(asText())}>
          Copy the list
        </Button>
      </div>
      <ProblemList label="Problems" problems={report.problems} />
    </div>
  {:else if !report.warnings?.length}
    <Notice tone="success">No file had a problem.</Notice>
  {/if}
  {#snippet footer()}<Button type="submit" variant="primary">Done</Button>{/snippet}
</Dialog>
