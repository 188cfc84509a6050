<!-- The whole window takes dropped files and folders. -->
<script lang="ts">
  import FolderInput from '@lucide/svelte/icons/folder-input';
  import { desktop } from '../api/index.ts';
  import { useShell } from '../app/shell.svelte.ts';
  import { EmptyState } from '../controls/index.ts';
  import { copyDrop, type Dropped } from './copy-drop.ts';

  const shell = useShell();
  /** Entering a child fires before leaving its parent, so this is zero only outside the window. */
  let depth = $state(0);
  /** A picture dragged inside the page counts as a file too. */
  let isOwnDrag = false;

  const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
    !isOwnDrag && (dataTransfer?.types.includes('Files') ?? false);

  /** Reads the transfer at once: it is emptied when the event ends. */
  function pathsOf({ files, items }: DataTransfer): string[] | Promise<string[]> {
    const bridge = desktop;
    if (bridge) return [...files].map((file) => bridge.pathOf(file)).filter(Boolean);
    const dropped = [...items].flatMap(
      (item): Dropped | [] => item.webkitGetAsEntry() ?? item.getAsFile() ?? [],
    );
    return shell.jobs.run('Copying what was dropped', (watch) => copyDrop(dropped, watch));
  }

  function ondrop(event: DragEvent): void {
    const { dataTransfer } = event;
    depth = 0;
    if (!dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    void shell.attempt(async () => {
      const paths = await pathsOf(dataTransfer);
      if (paths.length > 0) await shell.openPaths(paths);
    });
  }
</script>

<svelte:window
  ondragstart={(event) => (isOwnDrag = !event.defaultPrevented)}
  ondragend={() => (isOwnDrag = false)}
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div class="target">
    <EmptyState icon={FolderInput} title="Drop to import">
      You see what Winnow understood before anything is added.
    </EmptyState>
  </div>
{/if}

<style>
  .target {
    position: fixed;
    inset: var(--space-3);
    z-index: var(--layer-toast);
    display: flex;
    border: 2px dashed var(--accent-text);
    border-radius: 16px;
    background: color-mix(in srgb, var(--panel) 94%, transparent);
    pointer-events: none;
    animation: appear 0.12s;
  }
</style>
