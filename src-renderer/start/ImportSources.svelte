<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import X from '@lucide/svelte/icons/x';
  import { baseName } from '../app/paths.ts';
  import { usePicker } from '../app/picker.svelte.ts';
  import { Button, IconButton } from '../controls/index.ts';

  let { sources = $bindable() }: { sources: string[] } = $props();
  const picker = usePicker();

  async function add(kind: 'folder' | 'file'): Promise<void> {
    const path = await picker.pick({ kind, title: `Choose a ${kind} to import` });
    if (path !== null) sources = [...new Set([...sources, path])];
  }
</script>

{#if sources.length > 0}
  <ul class="scroll" aria-label="Sources">
    {#each sources as source (source)}
      <li class="spread">
        <span class="names grow" title={source}>
          <strong class="truncate">{baseName(source)}</strong>
          <span class="small muted truncate">{source}</span>
        </span>
        <IconButton
          icon={X}
          label="Remove {baseName(source)}"
          small
          onclick={() => (sources = sources.filter((other) => other !== source))}
        />
      </li>
    {/each}
  </ul>
{/if}
<div class="buttons">
  <Button
    icon={FolderPlus}
    data-autofocus={sources.length === 0 || undefined}
    onclick={() => add('folder')}
  >
    Add a folder
  </Button>
  <Button icon={FilePlus} onclick={() => add('file')}>Add a file</Button>
</div>

<style>
  ul {
    max-height: 160px;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--canvas);
  }

  li {
    padding: 6px 6px 6px 10px;
  }

  .names {
    display: grid;
    line-height: 1.35;
  }

  .buttons {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2);
  }
</style>
