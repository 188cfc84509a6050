<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, EmptyState } from '../controls/index.ts';
  import { browseActions } from './actions.ts';
  import Prompts from './dialogs/Prompts.svelte';
  import EditBar from './EditBar.svelte';
  import FacetPanel from './facets/FacetPanel.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import Grid from './list/Grid.svelte';
  import Table from './list/Table.svelte';
  import Review from './Review.svelte';
  import { Browser, provideBrowser } from './state/browser.svelte.ts';
  import Toolbar from './Toolbar.svelte';
  import ViewBar from './ViewBar.svelte';

  const workspace = useWorkspace();
  const browser = provideBrowser(new Browser(workspace));
  const { settings, listing, selection } = browser;

  const isEmpty = $derived(listing.view !== null && listing.matches === 0);
  const isBlank = $derived(isEmpty || listing.error !== null);

  /** The last sample stays in the inspector while the next one's stretch of the view loads. */
  let lastInspected: number | null = null;
  const inspected = $derived.by(
    () => (lastInspected = isBlank ? null : (selection.row ?? lastInspected)),
  );

  $effect.pre(() => {
    const request = workspace.takeBrowseRequest();
    if (request) untrack(() => browser.open(request));
  });
  workspace.useActions(() => browseActions(browser));

  function showAll(): void {
    browser.open({ where: '' });
    settings.groupBy = null;
  }
</script>

<div class="screen">
  <Toolbar />
  <div class="panes">
    {#if settings.showsFacets && !settings.isReviewing}<FacetPanel />{/if}
    <div class="middle grow">
      {#if !settings.isReviewing}<ViewBar />{/if}
      <div class="samples">
        <div inert={isBlank}>
          {#if settings.isReviewing}
            <Review row={inspected} />
          {:else if browser.layout === 'grid'}
            <Grid />
          {:else}
            <Table />
          {/if}
        </div>
        {#if isBlank}
          <div class="blank">
            <EmptyState
              icon={listing.error ? CircleAlert : SearchX}
              title={listing.error
                ? 'This view cannot be shown'
                : settings.isReviewing
                  ? 'Nothing is left to review'
                  : 'No sample matches'}
            >
              {listing.error?.split('\n')[0] ??
                'Widen the query, or click a bar again to take its filter off.'}
              {#snippet actions()}<Button onclick={showAll}>Show all samples</Button>{/snippet}
            </EmptyState>
          </div>
        {/if}
      </div>
      {#if !settings.isReviewing && !isBlank}<EditBar />{/if}
    </div>
    {#if settings.showsInspector}
      <div class="inspector">
        {#if inspected !== null}
          <Inspector
            row={inspected}
            showsViewer={workspace.info.tensors.length > 0 && !settings.isReviewing}
          />
        {/if}
      </div>
    {/if}
  </div>
</div>
{#key browser.prompt}
  {#if browser.prompt}<Prompts prompt={browser.prompt} />{/if}
{/key}

<style>
  .screen,
  .middle {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .screen {
    background: var(--panel);
  }

  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .samples {
    position: relative;
    flex: 1;
    isolation: isolate;
  }

  .blank {
    position: absolute;
    inset: 0;
    z-index: 3;
    display: grid;
    place-items: center;
    background: var(--panel);
  }

  .inspector {
    flex: none;
    width: var(--width);
    border-left: 1px solid var(--line);
    --width: clamp(264px, 22vw, 380px);
  }
</style>
