<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Bar, dataColor, formatCount, formatPercent, Stat } from '../controls/index.ts';
  import type { Preview, Request } from './settings.ts';

  const { preview, request }: { preview: Preview; request: Request } = $props();

  const MOST_SHOWN = 12;
  const workspace = useWorkspace();
  const parts = $derived(Object.entries(preview.parts));
  const columns = $derived(
    workspace.columnNames.filter((name) => !request.leaveOut?.includes(name)).length,
  );
  const leftOut = $derived(workspace.columnNames.length - columns);
</script>

<div class="row">
  <Stat
    label="Samples"
    value={preview.samples}
    hint={preview.samples < workspace.info.samples
      ? `of ${formatCount(workspace.info.samples)}`
      : undefined}
  />
  {#if preview.classes > 0}<Stat label="Classes" value={preview.classes} />{/if}
  <Stat
    label="Columns"
    value={columns}
    hint={leftOut > 0 ? `${formatCount(leftOut)} left out` : undefined}
  />
  {#if workspace.info.excluded > 0}
    <Stat label="Excluded" value={workspace.info.excluded} hint="stay behind" />
  {/if}
</div>
{#if parts.length > 1}
  <Bar segments={parts.map(([label, value], i) => ({ label, value, color: dataColor(i) }))} />
  <ul class="row" aria-label="Parts">
    {#each parts.slice(0, MOST_SHOWN) as [name, count], i (name)}
      <li class="row">
        <span class="dot" style:background={dataColor(i)}></span>
        <span class="truncate">{name}</span>
        <button
          class="link number"
          title="Open {name} in Browse"
          onclick={() => workspace.browse({ where: preview.queries[name] })}
        >
          {formatCount(count)}
        </button>
        <span class="muted">{formatPercent(count / preview.samples)}</span>
      </li>
    {/each}
    {#if parts.length > MOST_SHOWN}
      <li class="muted">and {formatCount(parts.length - MOST_SHOWN)} more</li>
    {/if}
  </ul>
{/if}

<style>
  ul {
    column-gap: var(--space-5);
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    gap: 6px;
    max-width: 100%;
  }

  .dot {
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }
</style>
