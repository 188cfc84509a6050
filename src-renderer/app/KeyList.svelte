<script lang="ts">
  import { Dialog, Keys } from '../controls/index.ts';
  import { useShell } from './shell.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  const shell = useShell();

  const groups = $derived(
    Map.groupBy(
      shell.actions.all.filter(({ keys }) => keys?.length),
      ({ group }) => group ?? 'This screen',
    ),
  );
</script>

<Dialog title="Keyboard shortcuts" size={groups.size > 2 ? 'large' : 'medium'} {onclose}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="groups" role="group" aria-label="Shortcuts" tabindex="0">
    {#each groups as [group, actions] (group)}
      <section>
        <h3 class="eyebrow">{group}</h3>
        <dl>
          {#each actions as { title, keys = [] }, index (index)}
            <div class="spread">
              <dt>{title}</dt>
              <dd class="row">
                {#each keys as key (key)}<Keys keys={key} />{/each}
              </dd>
            </div>
          {/each}
        </dl>
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .groups {
    columns: 250px;
    column-gap: var(--space-6);
    outline: 0;
  }

  section {
    padding-bottom: var(--space-4);
  }

  h3 {
    break-after: avoid;
  }

  .spread {
    padding: var(--space-1) 0;
    break-inside: avoid;
  }

  dd {
    justify-content: flex-end;
    row-gap: 2px;
  }
</style>
