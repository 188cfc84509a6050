<!-- A column as a box, with its files and input columns to its left, each drawn the same way. -->
<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { CommandOutput } from '../../api/index.ts';
  import { counted } from '../../controls/index.ts';
  import Lineage from './Lineage.svelte';

  const MOST_FILES = 8;
  const LAST_STEPS = 5;

  type Props = { node: Omit<CommandOutput<'lineage'>, 'cell'>; isLast?: boolean };

  const { node, isLast = false }: Props = $props();
  let showsAll = $state(false);
  const files = $derived(showsAll ? node.sources : node.sources.slice(0, MOST_FILES));
  const steps = $derived(
    node.steps.filter((_, i) => showsAll || i === 0 || i >= node.steps.length - LAST_STEPS),
  );
  const hidden = $derived(node.sources.length - files.length + node.steps.length - steps.length);
</script>

<div class="tree">
  {#if files.length + node.inputs.length > 0}
    <ul class="origins" aria-label="What {node.name} came from">
      {#each files as { file, column, sha256 }, index (index)}
        <li>
          <div class="box file small">
            <strong><FileText size={14} />{file}</strong>
            {#if column !== null}<div class="muted">column {column}</div>{/if}
            <div class="mono muted" title="SHA-256 {sha256}">{sha256.slice(0, 12)}</div>
          </div>
        </li>
      {/each}
      {#each node.inputs as input, index (index)}<li><Lineage node={input} /></li>{/each}
    </ul>
    <span class="arrow" aria-hidden="true"></span>
  {/if}
  <div class="box small" class:last={isLast}>
    <strong><Columns size={14} />{node.name}</strong>
    <ol aria-label="Steps of {node.name}">
      {#each steps as { step, summary } (step)}
        <li><span class="muted number">{step}</span>{summary}</li>
      {/each}
    </ol>
    {#if hidden > 0}
      <button type="button" class="link" onclick={() => (showsAll = true)}>
        Show {counted(hidden, 'more entry', 'more entries')}
      </button>
    {/if}
  </div>
</div>

<style>
  .tree {
    --wire: 1.5px solid var(--line-strong);
    display: flex;
    align-items: center;
  }

  .origins > li {
    position: relative;
    display: flex;
    justify-content: flex-end;
    padding: var(--space-1) 12px var(--space-1) 0;
  }

  .origins > li::before,
  .origins > li::after {
    position: absolute;
    right: 0;
    content: '';
  }

  .origins > li::before {
    top: 50%;
    width: 12px;
    border-top: var(--wire);
  }

  .origins > li::after {
    inset-block: 0;
    border-right: var(--wire);
  }

  .origins > li:first-child::after {
    top: 50%;
  }

  .origins > li:last-child::after {
    bottom: 50%;
  }

  .arrow {
    position: relative;
    top: 0.5px;
    flex: 0 0 18px;
    border-top: var(--wire);
  }

  .arrow::after {
    position: absolute;
    top: -4.5px;
    right: -4px;
    border: 4px solid transparent;
    border-left: 7px solid var(--line-strong);
    content: '';
  }

  .box {
    min-width: 150px;
    max-width: 300px;
    padding: var(--space-2) 10px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }

  .file {
    max-width: 220px;
    border-color: var(--line);
    background: var(--canvas);
  }

  .last {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  strong,
  ol li {
    display: flex;
    gap: 6px;
  }

  strong {
    align-items: center;
  }

  ol,
  ul {
    padding: 0;
  }

  ol .number,
  strong :global(svg) {
    flex: none;
    min-width: 14px;
  }
</style>
