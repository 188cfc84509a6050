<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import type { CommandOutput } from '../api/index.ts';
  import { formatBytes, formatCount } from '../controls/index.ts';

  type Entry = CommandOutput<'list-folder'>['entries'][number];
  type Props = {
    entries: readonly Entry[];
    unlisted: number;
    onselect: (entry: Entry) => void;
    onopen: (entry: Entry) => void;
    onup: () => void;
  };

  const ICONS = { project: Database, folder: Folder, file: File, absent: File };
  const { entries, unlisted, onselect, onopen, onup }: Props = $props();
  const id = $props.id();

  let selected = $state<string>();
  const cursor = $derived(entries.findIndex(({ path }) => path === selected));

  function select(index: number): void {
    const place = Math.max(0, Math.min(entries.length - 1, index));
    if (entries.length === 0) return;
    selected = entries[place].path;
    onselect(entries[place]);
    document.getElementById(`${id}-${place}`)?.scrollIntoView({ block: 'nearest' });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown') select(cursor + 1);
    else if (event.key === 'ArrowUp') select(cursor - 1);
    else if (event.key === 'Home') select(0);
    else if (event.key === 'End') select(entries.length);
    else if (event.key === 'Backspace') onup();
    else if (event.key === 'Enter' && cursor >= 0) onopen(entries[cursor]);
    else return;
    event.preventDefault();
  }
</script>

<div
  class="entries scroll"
  role="listbox"
  tabindex="0"
  aria-label="Files and folders"
  aria-activedescendant={cursor >= 0 ? `${id}-${cursor}` : undefined}
  {onkeydown}
>
  {#each entries as entry, index (entry.path)}
    {@const Glyph = ICONS[entry.kind]}
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list has the keys) -->
    <div
      id="{id}-{index}"
      class="popover-item"
      role="option"
      aria-selected={index === cursor}
      data-highlighted={index === cursor ? '' : undefined}
      onclick={() => select(index)}
      ondblclick={() => onopen(entry)}
    >
      <Glyph color={entry.kind === 'project' ? 'var(--accent-text)' : undefined} />
      <span class="grow truncate">{entry.name}</span>
      <span class="small muted">
        {#if entry.kind === 'project'}Project{:else if entry.bytes !== null}{formatBytes(
            entry.bytes,
          )}{/if}
      </span>
    </div>
  {/each}
</div>
{#if entries.length === 0}
  <p class="muted">Nothing to choose in this folder.</p>
{:else if unlisted > 0}
  <p class="muted">{formatCount(unlisted)} more are not listed. Filter to find one.</p>
{/if}

<style>
  .entries {
    flex: 1;
    padding: var(--space-1);
    outline-offset: -2px;
  }

  .popover-item:not([data-highlighted]):hover {
    background: var(--hover);
  }

  p {
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--line);
  }
</style>
