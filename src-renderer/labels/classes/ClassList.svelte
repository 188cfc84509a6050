<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Search from '@lucide/svelte/icons/search';
  import { SvelteMap } from 'svelte/reactivity';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Bar, Button, Checkbox, counted, formatCount } from '../../controls/index.ts';
  import { IconButton, Loaded, Select, TextField } from '../../controls/index.ts';
  import { optionsOf } from '../choices.ts';
  import Spelling from '../Spelling.svelte';
  import CountLink from '../CountLink.svelte';
  import Examples from './Examples.svelte';
  import MappingMenu from './MappingMenu.svelte';
  import MergeDialog from './MergeDialog.svelte';
  import type { Counted } from './types.ts';

  const PAGE = 60;
  const ORDERS = optionsOf({ count: 'By count', name: 'By name' });

  const { column }: { column: string } = $props();
  const workspace = useWorkspace();
  const view = workspace.view('label-classes', { order: 'count' as 'count' | 'name' });
  let search = $state('');
  let searchField = $state<HTMLInputElement>();
  let limit = $state(PAGE);
  const counts = workspace.read('label-classes', () => ({ column, search, limit, ...view }));

  /** Kept across searches, so that values that are far apart can be merged. */
  const ticked = new SvelteMap<string, Counted>();
  let merging = $state.raw<Counted[] | null>(null);
  const mergeTicked = (): unknown => (merging = [...ticked.values()]);

  // After any change, a ticked value may be gone or have another count.
  $effect(() => {
    void workspace.revision;
    return () => ticked.clear();
  });

  workspace.useActions(() => [
    { title: 'Find a value', keys: ['/'], run: () => searchField?.focus() },
    { title: 'Merge the ticked values…', keys: ['m'], enabled: ticked.size > 1, run: mergeTicked },
  ]);
</script>

<section aria-label="Class counts">
  <header class="stack">
    <div class="spread">
      <h2>{counts.value ? counted(counts.value.distinct, 'value') : 'Values'}</h2>
      <div class="row">
        {#if ticked.size > 0}
          <Button small variant="ghost" onclick={() => ticked.clear()}>Clear</Button>
        {/if}
        <Button small disabled={ticked.size < 2} onclick={mergeTicked}>
          {ticked.size < 2 ? 'Merge…' : `Merge ${counted(ticked.size, 'value')}…`}
        </Button>
        <MappingMenu {column} />
      </div>
    </div>
    <div class="spread">
      <div class="grow">
        <TextField
          label="Find a value"
          hideLabel
          placeholder="Find a value"
          icon={Search}
          bind:value={search}
          bind:element={searchField}
        />
      </div>
      <Select label="Order" hideLabel bind:value={view.order} options={ORDERS} />
    </div>
  </header>
  <div class="scroll grow">
    <Loaded resource={counts} label="Counting">
      {#snippet children({ classes, matching, largest, missing })}
        <ul>
          {#each classes as item (item.value)}
            {@const { value, count, rows, where } = item}
            <li class:ticked={ticked.has(value)}>
              <Checkbox
                label="Tick {value}"
                hideLabel
                checked={ticked.has(value)}
                onchange={(on) => (on ? ticked.set(value, item) : ticked.delete(value))}
              />
              <Examples {rows} size={34} slots={3} />
              <div class="grow">
                <div class="spread">
                  <Spelling text={value} />
                  <CountLink {count} {where} name={value} />
                </div>
                <Bar value={count} max={largest} />
              </div>
              <IconButton
                icon={Pencil}
                small
                label="Rename {value}"
                onclick={() => (merging = [item])}
              />
            </li>
          {:else}
            <li class="muted">{search ? `No value contains “${search}”.` : 'No values yet.'}</li>
          {/each}
          {#if matching > classes.length}
            <li>
              <Button small onclick={() => (limit += 4 * PAGE)}>Show more</Button>
              <span class="muted">{formatCount(classes.length)} of {formatCount(matching)}</span>
            </li>
          {/if}
          {#if missing.count > 0 && search === ''}
            <li class="missing">
              <div class="grow">
                <div class="spread">
                  <i class="muted">missing</i>
                  <CountLink {...missing} name="missing" />
                </div>
                <Bar value={missing.count} max={largest} color="var(--data-missing)" />
              </div>
            </li>
          {/if}
        </ul>
      {/snippet}
    </Loaded>
  </div>
</section>

{#if merging}
  <MergeDialog
    {column}
    values={merging}
    known={counts.value?.classes.map(({ value }) => value) ?? []}
    onclose={() => (merging = null)}
  />
{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }

  header {
    padding: var(--space-4) var(--space-4) var(--space-3) var(--space-5);
  }

  ul {
    --bar-height: 5px;
    padding: 0 0 var(--space-4);
  }

  li {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: 6px var(--space-4) 6px var(--space-5);
  }

  .ticked {
    background: var(--accent-soft);
  }

  .missing {
    padding-inline: 51px 54px;
  }
</style>
