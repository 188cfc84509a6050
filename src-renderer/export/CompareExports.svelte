<script lang="ts">
  import GitCompare from '@lucide/svelte/icons/git-compare';
  import { onMount } from 'svelte';
  import type { CommandOutput } from '../api/index.ts';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Card, ColumnPicker, Notice, PathField } from '../controls/index.ts';
  import DiffReport from './DiffReport.svelte';
  import { Task } from './task.svelte.ts';

  let { before = $bindable(), after = $bindable() }: { before: string; after: string } = $props();

  const workspace = useWorkspace();
  const comparing = new Task<CommandOutput<'diff'>>();
  let on = $state<string[]>([]);

  function compare(event?: SubmitEvent): void {
    event?.preventDefault();
    void comparing.run(() =>
      workspace.job('Comparing exports', 'diff', {
        before,
        after,
        on: on.length > 0 ? on : undefined,
        limit: 200,
      }),
    );
  }

  onMount(() => {
    if (before && after) compare();
  });
</script>

<Card title="Compare two exports" description="Their formats may differ.">
  <form class="stack" onsubmit={compare}>
    <div class="fields">
      <PathField
        label="Earlier export"
        kind="folder"
        bind:value={() => before, (path) => ((before = path), comparing.clear())}
      />
      <PathField
        label="Later export"
        kind="folder"
        bind:value={() => after, (path) => ((after = path), comparing.clear())}
      />
    </div>
    <div class="row last">
      <div class="key">
        <ColumnPicker
          label="Match samples by"
          bind:value={on}
          options={workspace.columnNames}
          placeholder="Their id"
          onchange={() => comparing.clear()}
        />
      </div>
      <Button
        type="submit"
        variant="primary"
        icon={GitCompare}
        busy={comparing.busy}
        disabled={!before || !after}
      >
        Compare
      </Button>
    </div>
  </form>
</Card>
{#if comparing.fault}<Notice tone="danger">{comparing.fault}</Notice>{/if}
{#if comparing.result}<DiffReport diff={comparing.result} />{/if}

<style>
  .last {
    align-items: end;
  }

  .key {
    width: 240px;
  }
</style>
