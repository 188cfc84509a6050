<!-- What a resource holds; until then its progress, or why it failed. -->
<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import { isCancelled } from '../app/errors.ts';
  import type { Resource } from '../app/resource.svelte.ts';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import Progress from './Progress.svelte';

  type Props = {
    resource: Resource<Value>;
    label?: string;
    /** Rewrites a failure's message. */
    reword?: (message: string) => string;
    children: Snippet<[Value]>;
  };

  const { resource, label = 'Loading', reword = String, children }: Props = $props();
</script>

{#if resource.error}
  <Notice tone={isCancelled(resource.error) ? 'info' : 'danger'}>
    {reword(resource.error.message)}
    {#snippet actions()}<Button small onclick={() => resource.reload()}>Try again</Button>{/snippet}
  </Notice>
{:else if resource.value !== undefined}
  {@render children(resource.value)}
{:else if resource.loading}
  <div class="waiting stack">
    <span class="muted">{resource.progress?.phase ?? label}…</span>
    <Progress {label} done={resource.progress?.done} total={resource.progress?.total} />
    {#if resource.progress}
      <Button small variant="ghost" onclick={() => resource.cancel()}>Cancel</Button>
    {/if}
  </div>
{/if}

<style>
  /* A quick answer arrives before this shows, so nothing flickers. */
  .waiting {
    align-items: center;
    width: min(260px, 100%);
    margin: auto;
    padding: var(--space-6) 0;
    text-align: center;
    animation: appear 0s 0.2s backwards;
  }
</style>
