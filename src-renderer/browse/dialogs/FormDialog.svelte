<!-- A small form that closes when its work is done, and shows why if the work is refused. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../app/errors.ts';
  import { Button, Dialog, Notice } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';

  type Work = () => Promise<unknown> | void;
  type Props = {
    title: string;
    description?: string;
    /** The main button's text. */
    action: string;
    isReady: boolean;
    work: Work;
    children: Snippet;
    /** A second way to finish, such as taking a tag off. */
    other?: { action: string; work: Work } | null;
  };

  const { title, description, action, isReady, work, children, other }: Props = $props();
  const browser = useBrowser();
  let isBusy = $state(false);
  let error = $state<string | null>(null);

  async function finish(chosen: Work): Promise<void> {
    if (isBusy) return;
    [isBusy, error] = [true, null];
    try {
      await chosen();
      browser.dismiss();
    } catch (cause) {
      error = messageOf(cause);
    }
    isBusy = false;
  }
</script>

<Dialog
  {title}
  {description}
  size="small"
  onclose={() => browser.dismiss()}
  onsubmit={() => isReady && finish(work)}
>
  {@render children()}
  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  {#snippet footer()}
    {#if other}
      <Button onclick={() => finish(other.work)}>{other.action}</Button>
    {:else}
      <Button onclick={() => browser.dismiss()}>Cancel</Button>
    {/if}
    <Button type="submit" variant="primary" disabled={!isReady} busy={isBusy}>{action}</Button>
  {/snippet}
</Dialog>
