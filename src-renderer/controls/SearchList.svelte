<!-- A search box over a list: typing filters, the arrows move, Enter or a click chooses. -->
<script lang="ts" generics="Item">
  import Search from '@lucide/svelte/icons/search';
  import type { Snippet } from 'svelte';
  import { searchItems } from './search.ts';

  type Props = {
    label: string;
    items: readonly Item[];
    textOf: (item: Item) => string;
    /** Given when several items can be chosen. */
    isChosen?: (item: Item) => boolean;
    onchoose: (item: Item) => void;
    children: Snippet<[Item]>;
  };

  const MOST_SHOWN = 200;
  const { label, items, textOf, isChosen, onchoose, children }: Props = $props();
  const id = $props.id();

  let search = $state('');
  let cursor = $state(0);
  const shown = $derived(searchItems(items, textOf, search).slice(0, MOST_SHOWN));

  function onkeydown(event: KeyboardEvent): void {
    if (shown.length === 0 || event.isComposing) return;
    if (event.key === 'Enter') onchoose(shown[Math.min(cursor, shown.length - 1)]);
    else if (event.key === 'ArrowDown') cursor = (cursor + 1) % shown.length;
    else if (event.key === 'ArrowUp') cursor = (cursor + shown.length - 1) % shown.length;
    else return;
    event.preventDefault();
    document.getElementById(`${id}-${cursor}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class="search">
  <Search />
  <input
    role="combobox"
    aria-label={label}
    aria-expanded={shown.length > 0}
    aria-controls={id}
    aria-activedescendant={shown.length > 0 ? `${id}-${cursor}` : undefined}
    placeholder={label}
    autocomplete="off"
    spellcheck="false"
    bind:value={search}
    oninput={() => (cursor = 0)}
    {onkeydown}
  />
</div>
<div
  {id}
  role="listbox"
  aria-label="Matches"
  aria-multiselectable={!!isChosen}
  hidden={!shown.length}
>
  {#each shown as item, index (index)}
    <!-- svelte-ignore a11y_click_events_have_key_events (the search box has the keys) -->
    <div
      id="{id}-{index}"
      class="popover-item"
      role="option"
      tabindex="-1"
      aria-selected={isChosen ? isChosen(item) : index === cursor}
      data-highlighted={index === cursor ? '' : undefined}
      onpointermove={() => (cursor = index)}
      onmousedown={(event) => event.preventDefault()}
      onclick={() => onchoose(item)}
    >
      {@render children(item)}
    </div>
  {/each}
</div>
{#if shown.length === 0}<p class="muted">Nothing matches.</p>{/if}

<style>
  .search {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    padding: 0 var(--space-3);
    border-bottom: 1px solid var(--line);
    color: var(--text-muted);
  }

  input {
    flex: 1;
    min-width: 0;
    height: var(--search-height, 36px);
    border: 0;
    outline: 0;
    background: none;
    color: var(--text);
  }

  [role='listbox'] {
    max-height: var(--list-height, 260px);
    padding: var(--space-1);
    overflow: auto;
  }

  p {
    padding: var(--space-3);
  }
</style>
