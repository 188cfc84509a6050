<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TONES, type Tone } from './tones.ts';

  type Props = { tone?: Tone; title?: string; children?: Snippet; actions?: Snippet };

  const { tone = 'info', title, children, actions }: Props = $props();
  const look = $derived(TONES[tone]);
</script>

<div
  class="notice"
  role={tone === 'danger' ? 'alert' : undefined}
  style:background={look.background}
>
  <span class="icon" style:color={look.color}><look.icon /></span>
  <div class="grow">
    {#if title}<strong>{title}</strong>{/if}
    {#if children}<div>{@render children()}</div>{/if}
  </div>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    align-items: flex-start;
    gap: 10px;
    padding: 10px var(--space-3);
    border-radius: 9px;
    overflow-wrap: anywhere;
  }

  .icon {
    display: flex;
    padding-top: 2px;
  }

  .actions {
    align-self: center;
    margin-block: -3px;
  }
</style>
