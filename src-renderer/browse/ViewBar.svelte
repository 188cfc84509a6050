<!-- How the samples are ordered and laid out. -->
<script lang="ts">
  import ArrowDownWideNarrow from '@lucide/svelte/icons/arrow-down-wide-narrow';
  import ArrowUpDown from '@lucide/svelte/icons/arrow-up-down';
  import ArrowUpNarrowWide from '@lucide/svelte/icons/arrow-up-narrow-wide';
  import Captions from '@lucide/svelte/icons/captions';
  import Group from '@lucide/svelte/icons/group';
  import Shuffle from '@lucide/svelte/icons/shuffle';
  import { IconButton, Menu, Slider, type Icon, type MenuItem } from '../controls/index.ts';
  import { TILE_SIZES } from './actions.ts';
  import { useBrowser } from './state/browser.svelte.ts';

  const browser = useBrowser();
  const { settings, workspace } = browser;
  const { sort, groupBy, shuffle } = $derived(browser.view);

  function columnItems(
    none: string,
    chosen: string | null,
    choose: (name: string | null) => void,
  ): MenuItem[] {
    const item = (name: string | null): MenuItem => ({
      label: name ?? none,
      checked: name === chosen,
      run: () => choose(name),
    });
    return [item(null), 'separator', ...workspace.columnNames.map(item)];
  }
</script>

{#snippet menu(verb: string, Glyph: Icon, chosen: string | null, items: MenuItem[])}
  <Menu label={verb} {items}>
    {#snippet trigger(props)}
      <button
        type="button"
        {...props}
        class="choice"
        class:chosen={chosen !== null}
        title={verb}
        aria-label={chosen === null ? verb : `${verb}: ${chosen}`}
      >
        <Glyph /><span class="truncate">{chosen ?? verb}</span>
      </button>
    {/snippet}
  </Menu>
{/snippet}

<div class="bar">
  {@render menu(
    'Sort',
    ArrowUpDown,
    sort.map(({ column }) => column).join(', ') || null,
    columnItems('Import order', sort.at(0)?.column ?? null, (name) => browser.sortBy(name)),
  )}
  {#if sort.length > 0}
    <IconButton
      small
      icon={sort[0].descending ? ArrowDownWideNarrow : ArrowUpNarrowWide}
      label={sort[0].descending ? 'Descending; reverse it' : 'Ascending; reverse it'}
      onclick={() => (settings.sort = sort.map((key) => ({ ...key, descending: !key.descending })))}
    />
  {/if}
  {@render menu(
    'Group',
    Group,
    groupBy,
    columnItems('No groups', groupBy, (name) => (settings.groupBy = name)),
  )}
  <button
    type="button"
    class="choice"
    class:chosen={shuffle !== null}
    aria-pressed={shuffle !== null}
    onclick={() => browser.shuffle(shuffle === null)}
  >
    <Shuffle />Shuffle
  </button>
  <span class="grow"></span>
  {#if browser.layout === 'grid'}
    <Menu
      small
      label="Caption"
      icon={Captions}
      items={columnItems('The label', settings.caption, (name) => (settings.caption = name))}
    />
    <div class="size">
      <Slider label="Tile size" hideLabel {...TILE_SIZES} bind:value={settings.tileSize} />
    </div>
  {/if}
</div>

<style>
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: 41px;
    padding: 0 var(--space-3) 0 var(--space-2);
    border-bottom: 1px solid var(--line);
  }

  .choice {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    max-width: 180px;
    height: 28px;
    padding: 0 var(--space-2);
    border-radius: 6px;
    color: var(--text-muted);
    font-weight: 500;
  }

  .choice:hover {
    background: var(--hover);
    color: var(--text);
  }

  .choice.chosen {
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  .size {
    flex: none;
    width: 96px;
    margin-left: var(--space-1);
  }
</style>
