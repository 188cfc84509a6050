<!-- Edits for the selection, or else for the whole view. It always says which, and how many. -->
<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import Replace from '@lucide/svelte/icons/replace';
  import Tag from '@lucide/svelte/icons/tag';
  import X from '@lucide/svelte/icons/x';
  import { Button, formatCount, IconButton, Menu, type MenuItem } from '../controls/index.ts';
  import { editActions } from './actions.ts';
  import { useBrowser } from './state/browser.svelte.ts';

  const browser = useBrowser();
  const { selection, listing } = browser;

  const items = $derived.by((): MenuItem[] =>
    editActions(browser).map(({ title, keys, run, enabled = true }) => ({
      label: title,
      keys: keys?.[0],
      disabled: !enabled,
      run,
    })),
  );
</script>

<div class="bar" class:hasSelection={selection.count > 0} role="group" aria-label="Edit">
  {#if selection.count > 0}
    <IconButton small icon={X} label="Clear the selection" onclick={() => selection.clear()} />
    <strong class="truncate" aria-live="polite">{formatCount(selection.count)} selected</strong>
  {/if}
  {#if selection.count < listing.matches}
    <button type="button" class="link truncate" onclick={() => selection.selectAll()}>
      Select all {formatCount(listing.matches)}
    </button>
  {/if}
  <span class="grow"></span>
  <Button small variant="ghost" icon={Tag} title="Tag (T)" onclick={() => browser.ask('tag')}>
    Tag
  </Button>
  {#if browser.label !== null}
    <Button
      small
      variant="ghost"
      icon={Replace}
      title="Relabel (L)"
      onclick={() => browser.ask('relabel')}
    >
      Relabel
    </Button>
  {/if}
  <Button
    small
    variant="ghost"
    class="wide"
    icon={Ban}
    title="Exclude (X)"
    onclick={() => browser.ask('exclude')}
  >
    Exclude
  </Button>
  <Menu small label="More edits" {items} />
</div>

<style>
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    height: 41px;
    padding: 0 var(--space-2);
    border-top: 1px solid var(--line);
    container-type: inline-size;
  }

  .hasSelection {
    background: var(--accent-soft);
  }

  strong {
    flex: none;
  }

  .link {
    padding: 3px var(--space-2);
  }

  @container (width < 520px) {
    .hasSelection :global(.wide) {
      display: none;
    }
  }
</style>
