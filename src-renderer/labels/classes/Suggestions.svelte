<script lang="ts">
  import SpellCheck from '@lucide/svelte/icons/spell-check';
  import { SvelteSet } from 'svelte/reactivity';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Button, counted, EmptyState, formatCount, Keys, Loaded } from '../../controls/index.ts';
  import KeptApart from './KeptApart.svelte';
  import SuggestionCard from './SuggestionCard.svelte';
  import type { Suggestion } from './types.ts';

  const PAGE = 30;

  const { column }: { column: string } = $props();
  const workspace = useWorkspace();
  let limit = $state(PAGE);
  let evenIfMany = $state(false);
  const found = workspace.read('label-suggestions', () => ({ column, limit, evenIfMany }));

  // A decided card leaves at once, so that a quick second key lands on the next one.
  const decided = new SvelteSet<string>();
  let underWay = $state(0);
  $effect(() => {
    if (underWay === 0 && !found.loading) decided.clear();
  });

  const keyOf = ({ values }: Suggestion): string => JSON.stringify(values);
  const open = $derived(found.value?.groups.filter((group) => !decided.has(keyOf(group))) ?? []);
  let place = $state(0);
  const current = $derived(Math.min(place, open.length - 1));

  async function decide(group: Suggestion, change: () => Promise<unknown>): Promise<void> {
    underWay++;
    decided.add(keyOf(group));
    await change();
    underWay--;
  }

  const move = (by: number): unknown => (place = Math.max(0, current + by));
  const acceptCertain = (): unknown => workspace.change('accept', { column });

  workspace.useActions(() => [
    { title: 'Next suggestion', keys: ['j', 'arrowdown'], palette: false, run: () => move(1) },
    { title: 'Previous suggestion', keys: ['k', 'arrowup'], palette: false, run: () => move(-1) },
    {
      title: 'Accept every certain suggestion',
      keys: ['shift+a'],
      enabled: Boolean(found.value?.certain),
      run: acceptCertain,
    },
  ]);
</script>

<section aria-label="Suggestions">
  <Loaded resource={found} label="Comparing spellings">
    {#snippet children({ isSkipped, total, certain, groups, rejected })}
      {#if isSkipped}
        <EmptyState icon={SpellCheck} title="This column has very many values">
          Comparing their spellings takes a while, so it waits until you ask.
          {#snippet actions()}
            <Button busy={evenIfMany} onclick={() => (evenIfMany = true)}>Compare spellings</Button>
          {/snippet}
        </EmptyState>
      {:else if total === 0}
        <EmptyState icon={SpellCheck} title="No spellings to merge">
          No two values of {column} seem to mean the same thing. To merge some yourself, tick them on
          the left.
        </EmptyState>
      {:else}
        <header class="spread">
          <div>
            <h2>{counted(total, 'suggestion')}</h2>
            <p class="small muted"><Keys keys="j" /> <Keys keys="k" /> to move</p>
          </div>
          {#if certain > 0}
            <Button small onclick={acceptCertain}>Accept {formatCount(certain)} certain</Button>
          {/if}
        </header>
        <ul class="stack scroll grow">
          {#each open as group, index (keyOf(group))}
            <SuggestionCard
              {column}
              {group}
              isCurrent={index === current}
              onchoose={() => (place = index)}
              ondecide={(change) => decide(group, change)}
            />
          {/each}
          {#if total > groups.length}
            <li><Button small onclick={() => (limit += PAGE)}>Show more</Button></li>
          {/if}
        </ul>
      {/if}
      {#if rejected.length > 0}<KeptApart {column} {rejected} />{/if}
    {/snippet}
  </Loaded>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  header {
    padding: var(--space-4) var(--space-5) var(--space-2) var(--space-4);
  }

  ul {
    list-style: none;
    padding: var(--space-1) var(--space-5) var(--space-5) var(--space-4);
  }
</style>
