<script lang="ts">
  import { Badge, Button, Keys } from '../controls/index.ts';
  import type { Action, Group } from './settings.ts';

  type Props = { status: Group['status']; isCurrent: boolean; ondecide: (action: Action) => void };

  const STATUS = { together: 'Kept together', resolved: 'Best kept', dismissed: 'Dismissed' };

  const { status, isCurrent, ondecide }: Props = $props();
</script>

{#snippet key(keys: string)}
  {#if isCurrent}<span aria-hidden="true"><Keys {keys} /></span>{/if}
{/snippet}

<footer class="row">
  {#if status === 'open'}
    <Button
      small
      variant={isCurrent ? 'primary' : 'secondary'}
      title="Exclude the other copies"
      onclick={() => ondecide('keep-best')}
    >
      Keep best {@render key('b')}
    </Button>
    <Button
      small
      title="Keep all, in one part of any split"
      onclick={() => ondecide('keep-together')}
    >
      Keep together {@render key('t')}
    </Button>
    <Button
      small
      variant="ghost"
      title="These are not duplicates"
      onclick={() => ondecide('dismiss')}
    >
      Dismiss {@render key('d')}
    </Button>
  {:else}
    <Badge tone={status === 'dismissed' ? 'neutral' : 'success'}>{STATUS[status]}</Badge>
    <Button small variant="ghost" onclick={() => ondecide('reopen')}>
      Reopen {@render key('r')}
    </Button>
  {/if}
</footer>

<style>
  footer {
    gap: var(--space-1);
    margin-top: auto;
    padding-top: var(--space-1);
  }
</style>
