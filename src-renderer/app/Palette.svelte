<script lang="ts">
  import { tick } from 'svelte';
  import { Dialog, Keys, SearchList } from '../controls/index.ts';
  import type { Action } from './actions.svelte.ts';
  import { useShell } from './shell.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  const shell = useShell();

  const items = $derived(
    shell.actions.all.filter(
      ({ run, enabled, palette }) => run && enabled !== false && palette !== false,
    ),
  );

  async function choose({ run }: Action): Promise<void> {
    onclose();
    // The dialog hands the focus back first, so that the action can move it.
    await tick();
    await shell.attempt(() => run?.());
  }
</script>

<Dialog title="Commands" bare {onclose}>
  <div class="palette">
    <SearchList label="Type a command" {items} textOf={({ title }) => title} onchoose={choose}>
      {#snippet children({ title, group, keys })}
        <span class="truncate">{title}</span>
        <span class="grow small muted">{group ?? ''}</span>
        {#if keys?.length}<Keys keys={keys[0]} />{/if}
      {/snippet}
    </SearchList>
  </div>
</Dialog>

<style>
  .palette {
    --search-height: 46px;
    --list-height: min(368px, 56vh);

    padding: 0 var(--space-1) var(--space-1);
  }
</style>
