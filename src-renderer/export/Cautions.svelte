<script lang="ts">
  import type { ScreenName } from '../app/screens.ts';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Notice } from '../controls/index.ts';
  import Credits from './Credits.svelte';
  import type { Preview } from './settings.ts';

  type Kind = Preview['cautions'][number]['kind'];

  const { preview }: { preview: Preview } = $props();

  const REMEDIES: Partial<Record<Kind, [label: string, screen: ScreenName]>> = {
    leakage: ['Open Audit', 'audit'],
    stale: ['Open Splits', 'splits'],
    'no-part': ['Open Splits', 'splits'],
    'no-label': ['Open Labels', 'labels'],
  };

  const workspace = useWorkspace();
  // Missing credits get a form of their own.
  const shown = $derived(preview.cautions.filter(({ kind }) => kind !== 'credits'));
</script>

{#if preview.cautions.length > 0}
  <section class="stack" aria-label="Warnings">
    {#each shown as { kind, message }, i (i)}
      {@const remedy = REMEDIES[kind]}
      <Notice tone={kind === 'form' || kind === 'withheld' ? 'info' : 'warning'}>
        {message}
        {#snippet actions()}
          {#if remedy}<Button small onclick={() => workspace.show(remedy[1])}>
              {remedy[0]}
            </Button>{/if}
        {/snippet}
      </Notice>
    {/each}
    {#if preview.missingCredits.length > 0}<Credits missing={preview.missingCredits} />{/if}
  </section>
{/if}

<style>
  section {
    gap: var(--space-2);
  }
</style>
