<!-- A form that closes when its work is done, and shows why if the work is refused. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../app/errors.ts';
  import { Button, Dialog, Notice } from '../controls/index.ts';

  type Props = {
    title: string;
    description?: string;
    size?: 'small' | 'medium' | 'large';
    /** The main button's text. */
    action: string;
    isReady?: boolean;
    work: () => Promise<unknown>;
    onclose: () => void;
    children: Snippet;
  };

  const { action, isReady = true, work, onclose, children, ...look }: Props = $props();
  let isBusy = $state(false);
  let error = $state<string | null>(null);

  async function finish(): Promise<void> {
    if (isBusy || !isReady) return;
    [isBusy, error] = [true, null];
    try {
      await work();
      onclose();
    } catch (cause) {
      error = messageOf(cause);
    }
    isBusy = false;
  }
</script>

<Dialog size="small" {...look} {onclose} onsubmit={finish}>
  {@render children()}
  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!isReady} busy={isBusy}>{action}</Button>
  {/snippet}
</Dialog>
