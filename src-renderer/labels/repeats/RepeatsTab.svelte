<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Fingerprint from '@lucide/svelte/icons/fingerprint-pattern';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Button, ColumnPicker, counted, EmptyState } from '../../controls/index.ts';
  import { formatCount, Loaded, Menu } from '../../controls/index.ts';
  import FindIdsDialog from './FindIdsDialog.svelte';
  import RenameIdsDialog from './RenameIdsDialog.svelte';
  import RepeatSet from './RepeatSet.svelte';
  import ResolveDialog from './ResolveDialog.svelte';

  const PAGE = 10;

  const workspace = useWorkspace();
  const view = workspace.view('label-repeats', { by: [] as string[] });
  const id = $derived(workspace.info.roles.id);
  const by = $derived(view.by.filter((name) => workspace.columnNames.includes(name)));
  const hasKey = $derived(by.length > 0 || id !== null);
  let offset = $state(0);
  const found = workspace.read('repeats', () => (hasKey ? { by, offset, limit: PAGE } : null));

  $effect(() => {
    if (offset > 0 && offset >= (found.value?.sets ?? 0)) offset = Math.max(0, offset - PAGE);
  });

  let dialog = $state<'resolve' | 'rename' | 'find' | null>(null);
  const onclose = (): unknown => (dialog = null);
  const idTasks = $derived([
    { label: 'Browse a list of ids…', disabled: id === null, run: () => (dialog = 'find') },
    { label: 'Rename every id…', disabled: id === null, run: () => (dialog = 'rename') },
  ]);

  workspace.useActions(() => [
    { title: 'Resolve repeats…', enabled: !!found.value?.sets, run: () => (dialog = 'resolve') },
    ...idTasks.map(({ label, disabled, run }) => ({ title: label, enabled: !disabled, run })),
  ]);
</script>

<div class="spread top">
  <div class="picker">
    <ColumnPicker
      label="Samples that share"
      placeholder={id === null ? 'Choose columns' : `The id (${id})`}
      value={by}
      options={workspace.columnNames}
      onchange={(names) => ([view.by, offset] = [names, 0])}
    />
  </div>
  <div class="row">
    <Menu label="Ids" text="Ids" items={idTasks} />
    {#if found.value?.sets}
      <Button variant="primary" onclick={() => (dialog = 'resolve')}>
        Resolve {counted(found.value.sets, 'set')}…
      </Button>
    {/if}
  </div>
</div>

{#if !hasKey}
  <EmptyState icon={Fingerprint} title="No column names the samples">
    Choose the columns that repeats would share, or give one the id role under Columns.
  </EmptyState>
{:else}
  <Loaded resource={found} label="Looking for repeats">
    {#snippet children({ columns, sets, samples, marked, groups })}
      {#if sets === 0}
        <EmptyState icon={CircleCheck} title="No repeats">
          No two included samples have the same {columns.join(' and ')}.
        </EmptyState>
      {:else}
        <div class="spread">
          <p>
            {counted(samples)} in {counted(sets, 'set')} have the same {columns.join(' and ')}.
            <span class="muted">Cells that differ within a set are marked.</span>
          </p>
          {#if sets > PAGE}
            <div class="row pages">
              <span class="muted number">
                {formatCount(offset + 1)}–{formatCount(Math.min(sets, offset + PAGE))}
              </span>
              <Button small disabled={offset === 0} onclick={() => (offset -= PAGE)}>
                Previous
              </Button>
              <Button small disabled={offset + PAGE >= sets} onclick={() => (offset += PAGE)}>
                Next
              </Button>
            </div>
          {/if}
        </div>
        {#each groups as set (`${columns} ${set.positions[0]}`)}
          <RepeatSet {set} {columns} />
        {/each}
        {#if dialog === 'resolve'}<ResolveDialog by={columns} {samples} {marked} {onclose} />{/if}
      {/if}
    {/snippet}
  </Loaded>
{/if}

{#if dialog === 'rename'}<RenameIdsDialog {onclose} />{/if}
{#if dialog === 'find'}<FindIdsDialog {onclose} />{/if}

<style>
  .top {
    align-items: end;
  }

  .picker {
    width: 340px;
  }

  .pages {
    flex: none;
  }
</style>
