<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Combine from '@lucide/svelte/icons/combine';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import { SvelteMap } from 'svelte/reactivity';
  import { counted, IconButton, TextField } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import { withPair } from '../state/settings.ts';
  import FacetBody from './FacetBody.svelte';
  import { facetEntries, FIRST_DEPTH, type Depth, type Entry } from './subjects.ts';

  const [SEARCH_FROM, MOST_LISTED] = [20, 100];
  /** What the up and down arrows go through; Tab also reaches the buttons beside them. */
  const STOPS = '.title, li > button:first-child, input, [role=slider], p > button';

  const browser = useBrowser();
  const { settings, workspace, listing } = browser;
  const depths = new SvelteMap<string, Depth>();
  let search = $state('');

  const entries = $derived(facetEntries(workspace.info));
  const found = $derived(
    entries.filter(({ title }) => title.toLowerCase().includes(search.toLowerCase())),
  );
  const listed = $derived(found.slice(0, MOST_LISTED));
  const opened = $derived(new Map(settings.facets));
  const isOpen = ({ key, opensAtFirst }: Entry): boolean => opened.get(key) ?? opensAtFirst;

  // Counting waits for the first samples, so that loading columns never holds them up.
  const counts = workspace.read('browse-facets', () => {
    if (!browser.hasSettled) return null;
    const facets = listed
      .filter(isOpen)
      .map(({ key, subject }) => ({ ...subject, ...(depths.get(key) ?? FIRST_DEPTH) }));
    return { where: listing.error ? '' : browser.view.where, rows: browser.view.rows, facets };
  });

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>(STOPS)];
    const place = stops.indexOf(event.target as HTMLElement);
    if (event.defaultPrevented || place < 0) return;
    if (event.key === 'ArrowDown') stops[place + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[place - 1]?.focus();
    else if (event.key === 'Escape' && !(event.target as HTMLInputElement).value) browser.focus();
    else return;
    event.preventDefault();
  }

  function isEmpty({ subject }: Entry): boolean {
    return (
      (subject.kind === 'tags' || subject.kind === 'subsets') &&
      workspace.info[subject.kind].length === 0
    );
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (the keys come from its controls) -->
<aside id="facets" aria-label="Facets" aria-busy={counts.loading} {onkeydown}>
  {#if entries.length > SEARCH_FROM}
    <div class="find">
      <TextField
        label="Find a column"
        hideLabel
        icon={Search}
        placeholder="Find a column"
        bind:value={search}
      />
    </div>
  {/if}
  {#if counts.error && !listing.error}<p class="note small">{counts.error.message}</p>{/if}
  {#each listed as entry (entry.key)}
    {@const { key, title, subject } = entry}
    {@const facet = counts.value?.facets.find((other) => other.key === key)}
    {@const isFiltered = counts.value?.filtered.includes(key) ?? false}
    <div class="facet" role="group" aria-label={title}>
      <div class="head">
        <button
          type="button"
          class="title grow"
          aria-expanded={isOpen(entry)}
          onclick={() => (settings.facets = withPair(settings.facets, key, !isOpen(entry)))}
        >
          <ChevronRight size={14} /><span class="truncate" {title}>{title}</span>
        </button>
        {#if isFiltered}
          <button
            type="button"
            class="link small"
            aria-label="Clear {title}"
            onclick={() => browser.refine(subject)}
          >
            Clear
          </button>
        {/if}
        {#if subject.kind === 'tags'}
          <IconButton small icon={Plus} label="Add a tag" onclick={() => browser.ask('tag')} />
        {:else if subject.kind === 'subsets'}
          {#if workspace.info.subsets.length > 1}
            <IconButton
              small
              icon={Combine}
              label="Combine subsets"
              onclick={() => (browser.prompt = { kind: 'combine' })}
            />
          {/if}
          <IconButton
            small
            icon={Plus}
            label="Save a subset"
            onclick={() => browser.ask('subset')}
          />
        {/if}
      </div>
      {#if isOpen(entry) && isEmpty(entry)}
        <p class="note small muted">
          {subject.kind === 'tags'
            ? 'Select samples and press T.'
            : 'Save a query to come back to it.'}
        </p>
      {:else if isOpen(entry) && facet}
        <FacetBody
          {subject}
          {title}
          {facet}
          {isFiltered}
          depth={depths.get(key) ?? FIRST_DEPTH}
          ondepth={(depth) => depths.set(key, depth)}
        />
      {/if}
    </div>
  {/each}
  {#if found.length > listed.length}
    <p class="note small muted">
      Find {counted(found.length - listed.length, 'more column')} by name.
    </p>
  {/if}
</aside>

<style>
  aside {
    flex: none;
    width: clamp(208px, 17vw, 264px);
    overflow: hidden auto;
    border-right: 1px solid var(--line);
  }

  .facet,
  .find {
    padding: 6px var(--space-2);
    border-bottom: 1px solid var(--line);
  }

  .head,
  .title {
    display: flex;
    align-items: center;
    gap: 2px;
  }

  .title {
    height: 28px;
    padding: 0 2px;
    border-radius: 6px;
    outline-offset: -2px;
    font-weight: 600;
  }

  .title > :global(svg) {
    color: var(--text-muted);
  }

  .title[aria-expanded='true'] > :global(svg) {
    rotate: 90deg;
  }

  .link {
    padding: 3px var(--space-2);
  }

  .note {
    padding: 0 var(--space-2) var(--space-1) 18px;
  }
</style>
