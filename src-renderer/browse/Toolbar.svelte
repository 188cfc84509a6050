<script lang="ts">
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import ScanEye from '@lucide/svelte/icons/scan-eye';
  import Table from '@lucide/svelte/icons/table';
  import X from '@lucide/svelte/icons/x';
  import { Button, formatCount, IconButton, Tabs } from '../controls/index.ts';
  import QueryBar from './QueryBar.svelte';
  import { useBrowser } from './state/browser.svelte.ts';

  const browser = useBrowser();
  const { settings, listing, workspace, pinned } = browser;
</script>

<header>
  <h1 class="visually-hidden">Browse</h1>
  {#if !settings.isReviewing}
    <IconButton
      icon={PanelLeft}
      label="Facets"
      pressed={settings.showsFacets}
      onclick={() => (settings.showsFacets = !settings.showsFacets)}
    />
  {/if}
  {#if pinned.rows !== null}
    <button
      type="button"
      class="pinned"
      title="Show all samples again"
      onclick={() => (pinned.rows = null)}
    >
      <span class="truncate">{pinned.title}</span><X size={14} />
    </button>
  {/if}
  <QueryBar />
  <p class="count number muted" role="status" aria-label="Matches">
    {#if listing.view && !listing.error}
      <strong>{formatCount(listing.matches)}</strong> of {formatCount(workspace.info.samples)}
    {/if}
  </p>
  {#if !settings.isReviewing}
    {#if workspace.info.tensors.length > 0}
      <Tabs
        label="Layout"
        iconsOnly
        options={[
          { value: 'grid', label: 'Grid', icon: LayoutGrid },
          { value: 'table', label: 'Table', icon: Table },
        ]}
        bind:value={settings.layout}
      />
    {/if}
    <Button
      icon={ScanEye}
      title="Review one at a time (R)"
      disabled={listing.matches === 0}
      onclick={() => browser.attempt(browser.review(true))}
    >
      Review
    </Button>
  {/if}
  <IconButton
    icon={PanelRight}
    label="Inspector"
    pressed={settings.showsInspector}
    onclick={() => (settings.showsInspector = !settings.showsInspector)}
  />
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: 53px;
    padding: 0 10px;
    border-bottom: 1px solid var(--line);
  }

  .count {
    padding: 0 var(--space-2);
    white-space: nowrap;
  }

  strong {
    color: var(--text);
  }

  .pinned {
    display: flex;
    align-items: center;
    gap: 6px;
    max-width: 220px;
    height: var(--control);
    padding: 0 10px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--accent-text);
    font-weight: 500;
  }
</style>
