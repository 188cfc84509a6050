<!-- Winnow's own file dialog, since a browser's never gives a path. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Search from '@lucide/svelte/icons/search';
  import { untrack } from 'svelte';
  import { call, type CommandInput } from '../api/index.ts';
  import { Button, Dialog, IconButton, Loaded, TextField } from '../controls/index.ts';
  import { messageOf } from './errors.ts';
  import FolderEntries from './FolderEntries.svelte';
  import { isAbsolute, joinPath } from './paths.ts';
  import { usePicker, type Picking } from './picker.svelte.ts';
  import { Resource } from './resource.svelte.ts';

  const { picking }: { picking: Picking } = $props();
  const { kind, title, extensions, name = '', near, answer } = untrack(() => picking);
  const picker = usePicker();

  let path = $state(near || picker.lastFolder);
  let search = $state('');
  let typed = $state(name);
  let error = $state<string | null>(null);

  const listing = new Resource(
    (input: CommandInput<'list-folder'>) => call('list-folder', null, input),
    () => ({ path, search, extensions, foldersOnly: kind === 'folder' }),
  );
  const folder = $derived(listing.value?.folder ?? path);
  const choosesFolder = $derived(typed === '' && (kind === 'folder' || kind === 'any'));

  function enter(next: string): void {
    [path, search, error] = [next, '', null];
    if (kind !== 'save') typed = '';
  }

  async function choose(): Promise<void> {
    const wanted = isAbsolute(typed) ? typed : joinPath(folder, typed);
    try {
      const found = await call('describe-path', null, { path: wanted });
      if (kind === 'file' && found.kind !== 'file' && found.kind !== 'absent') enter(found.path);
      else if (kind === 'folder' && found.kind === 'file')
        error = 'That is a file. Choose a folder.';
      else if (kind !== 'save' && found.kind === 'absent') error = `There is nothing at ${wanted}.`;
      else {
        picker.lastFolder = folder;
        answer(found.path);
      }
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Dialog {title} size="large" onclose={() => answer(null)} onsubmit={choose}>
  <TextField
    label={kind === 'save' ? 'Name or path' : 'Path'}
    placeholder="Choose below, or type a path"
    {error}
    bind:value={typed}
    oninput={() => (error = null)}
  />
  <div class="browser">
    <div class="places" role="group" aria-label="Places">
      {#each listing.value?.places ?? [] as place (place.name)}
        <button
          type="button"
          aria-current={place.path === folder || undefined}
          title={place.path}
          onclick={() => enter(place.path)}
        >
          {place.name}
        </button>
      {/each}
    </div>
    <div class="listing">
      <div class="bar spread">
        <IconButton
          icon={ArrowUp}
          label="Up one folder"
          disabled={!listing.value?.parent}
          onclick={() => enter(listing.error ? folder : (listing.value?.parent ?? folder))}
        />
        <strong class="grow truncate" title={folder}>{folder}</strong>
        <TextField
          label="Filter"
          hideLabel
          placeholder="Filter"
          icon={Search}
          bind:value={search}
        />
      </div>
      <Loaded resource={listing}>
        {#snippet children({ entries, unlisted })}
          <FolderEntries
            {entries}
            {unlisted}
            onselect={(entry) => {
              if (kind !== 'save' || entry.kind === 'file') [typed, error] = [entry.name, null];
            }}
            onopen={(entry) => {
              const opens =
                entry.kind === 'folder' || (entry.kind === 'project' && kind !== 'folder');
              if (opens) return enter(entry.path);
              typed = entry.name;
              void choose();
            }}
            onup={() => enter(listing.value?.parent ?? folder)}
          />
        {/snippet}
      </Loaded>
    </div>
  </div>
  {#snippet footer()}
    <span class="grow small muted">
      Double-click a folder, or press Enter on it, to look inside.
    </span>
    <Button onclick={() => answer(null)}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={typed === '' && !choosesFolder}>
      {choosesFolder ? 'Choose this folder' : 'Choose'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .browser {
    display: flex;
    height: min(400px, 100vh - 290px);
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 10px;
  }

  .places {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 140px;
    padding: var(--space-2);
    border-right: 1px solid var(--line);
    background: var(--canvas);
  }

  .places button {
    padding: 5px var(--space-2);
    border-radius: 6px;
  }

  .places button:hover,
  .places [aria-current] {
    background: var(--hover);
  }

  .listing {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  .bar {
    padding: 6px;
    border-bottom: 1px solid var(--line);
  }
</style>
