<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Badge, counted, Menu } from '../../controls/index.ts';
  import ColumnDetails from './ColumnDetails.svelte';
  import ComputeDialog from './ComputeDialog.svelte';
  import DatasetDetails from './DatasetDetails.svelte';
  import ExtractDialog from './ExtractDialog.svelte';

  const workspace = useWorkspace();
  const view = workspace.view('label-columns', { shown: workspace.info.roles.label });
  const { columns, roles, splits } = $derived(workspace.info);
  const column = $derived(columns.find(({ name }) => name === view.shown));
  const show = (name: string | null): unknown => (view.shown = name);

  let dialog = $state<'compute' | 'extract' | null>(null);
  const onclose = (): unknown => (dialog = null);
  const MAKERS = [
    { label: 'Compute a column…', run: () => (dialog = 'compute') },
    { label: 'Make columns from file names…', run: () => (dialog = 'extract') },
  ];

  workspace.useActions(() => MAKERS.map(({ label, run }) => ({ title: label, run })));
</script>

<div class="tab">
  <section class="list" aria-label="Columns">
    <header class="spread">
      <h2>{counted(columns.length, 'column')}</h2>
      <Menu label="New column" text="New" icon={Plus} small items={MAKERS} />
    </header>
    <ul class="scroll">
      <li>
        <button type="button" aria-current={!column} onclick={() => show(null)}>
          <i>The whole dataset</i>
        </button>
      </li>
      {#each columns as { name, type } (name)}
        <li>
          <button type="button" aria-current={name === column?.name} onclick={() => show(name)}>
            <span class="truncate grow">{name}</span>
            {#if name === roles.id}<Badge>id</Badge>{/if}
            {#if name === roles.label}<Badge>label</Badge>{/if}
            {#if splits.includes(name)}<Badge>split</Badge>{/if}
            <span class="small muted">{type}</span>
          </button>
        </li>
      {/each}
    </ul>
  </section>
  <div class="details stack scroll">
    {#if column}
      {#key column.name}<ColumnDetails {column} onrename={show} />{/key}
    {:else}
      <DatasetDetails />
    {/if}
  </div>
</div>

{#if dialog === 'compute'}<ComputeDialog onmade={show} {onclose} />{/if}
{#if dialog === 'extract'}<ExtractDialog onmade={show} {onclose} />{/if}

<style>
  .tab {
    display: grid;
    flex: 1;
    grid-template-columns: 264px minmax(0, 1fr);
    min-height: 0;
  }

  .list {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }

  header {
    padding: var(--space-4) var(--space-3) var(--space-2) var(--space-5);
  }

  ul {
    list-style: none;
    padding: var(--space-1) var(--space-3) var(--space-4) var(--space-4);
  }

  li button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: var(--control);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }

  li button:hover {
    background: var(--hover);
  }

  li button[aria-current='true'] {
    background: var(--accent-soft);
  }

  .details {
    position: relative;
    gap: var(--space-4);
    padding: 20px max(var(--space-5), 100% - 1100px) var(--space-6) 20px;
  }

  .details > :global(*) {
    flex-shrink: 0;
  }
</style>
