<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { call } from '../api/index.ts';
  import { projectName } from '../app/paths.ts';
  import { Resource } from '../app/resource.svelte.ts';
  import { useShell } from '../app/shell.svelte.ts';
  import { Badge, Card, counted, formatAgo, IconButton } from '../controls/index.ts';

  const shell = useShell();
  const settings = new Resource(
    () => call('settings', null, {}),
    () => true,
  );

  async function forget(folder: string): Promise<void> {
    await call('forget-project', null, { folder });
    settings.reload();
  }
</script>

{#if settings.value?.recent.length}
  <Card title="Recent projects" flush>
    <ul class="scroll">
      {#each settings.value.recent as { folder, samples, opened, found } (folder)}
        <li class="spread">
          <button class="spread grow" title={folder} onclick={() => shell.open(folder)}>
            <span class="name truncate">{projectName(folder)}</span>
            <span class="grow truncate small muted">{folder}</span>
            {#if found}
              <span class="small muted number">{counted(samples)} · {formatAgo(opened)}</span>
            {:else}
              <Badge tone="warning">Not found</Badge>
            {/if}
          </button>
          <IconButton
            icon={X}
            label="Take {projectName(folder)} off this list"
            small
            onclick={() => shell.attempt(() => forget(folder))}
          />
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  ul {
    max-height: 206px;
    padding: var(--space-1);
  }

  li {
    gap: 0;
    padding-right: var(--space-1);
    border-radius: var(--radius);
  }

  li:hover {
    background: var(--hover);
  }

  button {
    align-items: baseline;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    white-space: nowrap;
  }

  .name {
    max-width: 45%;
    font-weight: 500;
  }
</style>
