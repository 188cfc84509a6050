<!-- What was just written, and how to load it. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { baseName } from '../app/paths.ts';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, counted, formatBytes, IconButton, Notice } from '../controls/index.ts';
  import type { Preview } from './settings.ts';

  const { result, onverify }: { result: Preview; onverify: (folder: string) => void } = $props();

  const workspace = useWorkspace();
  const folder = $derived(result.folder ?? '');
  const code = $derived(result.python ?? '');
</script>

<div class="stack" {@attach (element) => element.scrollIntoView({ block: 'center' })}>
  <Notice tone="success" title="Exported to {baseName(folder)}">
    {counted(result.files, 'file')}, {formatBytes(result.bytes)}. Fingerprint
    <span class="mono">{result.fingerprint?.slice(0, 12)}</span>.
    {#snippet actions()}
      <Button small onclick={() => workspace.copy(folder)}>Copy path</Button>
      <Button small onclick={() => onverify(folder)}>Verify</Button>
    {/snippet}
  </Notice>
  <h3 class="eyebrow">Load it with Python, in that folder</h3>
  <div class="code">
    <pre class="mono grow">{code}</pre>
    <IconButton small icon={Copy} label="Copy the code" onclick={() => workspace.copy(code)} />
  </div>
</div>

<style>
  .code {
    display: flex;
    align-items: flex-start;
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  pre {
    margin: 0;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
