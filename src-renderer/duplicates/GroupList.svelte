<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, formatCount } from '../controls/index.ts';
  import GroupCard from './GroupCard.svelte';
  import { decisionOn, PAGE_SIZE } from './settings.ts';
  import type { Action, Group, Marks, Page } from './settings.ts';

  type Props = {
    page: Page;
    /** False while a newer page is on its way. */
    isFresh: boolean;
    onturn: (offset: number) => void;
  };

  const { page, isFresh, onturn }: Props = $props();
  const workspace = useWorkspace();
  let list = $state<HTMLElement>();
  let pointed = $state(0);

  const keyOf = ({ rows, status }: Group): string => `${status} ${rows.join()}`;
  /** A group leaves at once, so that the next key already acts on the next group. */
  const leaving = new SvelteSet<string>();
  const saving: string[] = [];
  const groups = $derived(page.groups.filter((group) => !leaving.has(keyOf(group))));
  const current = $derived(Math.min(pointed, groups.length - 1));
  const end = $derived(page.offset + page.groups.length);
  const offset = $derived(page.offset);

  $effect(() => {
    if (!isFresh) return;
    untrack(() => {
      for (const key of leaving) if (!saving.includes(key)) leaving.delete(key);
    });
  });
  $effect(() => {
    void offset;
    pointed = 0;
    list?.parentElement?.scrollTo({ top: 0 });
  });

  async function decide(group: Group, action: Action, marks: Marks): Promise<void> {
    const key = keyOf(group);
    leaving.add(key);
    saving.push(key);
    const done = await workspace.change('resolve-duplicates', decisionOn(group, action, marks));
    saving.splice(saving.indexOf(key), 1);
    if (!done?.groups) leaving.delete(key);
  }

  function move(step: number): void {
    if (current + step >= groups.length && end < page.total.groups) return onturn(end);
    pointed = Math.max(0, Math.min(groups.length - 1, current + step));
    list?.children[pointed]?.scrollIntoView({ block: 'nearest' });
  }

  workspace.useActions(() => [
    { title: 'Next group', keys: ['j', 'arrowdown'], palette: false, run: () => move(1) },
    { title: 'Previous group', keys: ['k', 'arrowup'], palette: false, run: () => move(-1) },
  ]);
</script>

<div class="groups" bind:this={list}>
  {#each groups as group, index (keyOf(group))}
    <GroupCard
      {group}
      isCurrent={index === current}
      onpoint={() => (pointed = index)}
      ondecide={(action, marks) => decide(group, action, marks)}
    />
  {/each}
</div>
{#if page.total.groups > PAGE_SIZE}
  <div class="row pages">
    <Button icon={ChevronLeft} disabled={offset === 0} onclick={() => onturn(offset - PAGE_SIZE)}>
      Previous
    </Button>
    <span class="muted">
      {formatCount(offset + 1)}–{formatCount(end)} of {formatCount(page.total.groups)}
    </span>
    <Button icon={ChevronRight} disabled={end >= page.total.groups} onclick={() => onturn(end)}>
      Next
    </Button>
  </div>
{/if}

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(350px, 48%), 1fr));
    gap: var(--space-3);
  }

  .pages {
    justify-content: center;
    gap: var(--space-4);
  }
</style>
