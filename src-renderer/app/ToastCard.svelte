<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { Button, IconButton } from '../controls/index.ts';
  import { TONES } from '../controls/tones.ts';
  import type { Toast } from './toasts.svelte.ts';

  const LEAST_MS = 5000;
  const READING_MS_PER_CHARACTER = 50;
  const { toast, ondismiss }: { toast: Toast; ondismiss: () => void } = $props();

  const look = $derived(TONES[toast.tone]);
  let isHeld = $state(false);

  $effect(() => {
    if (isHeld || toast.stays) return;
    const timer = setTimeout(ondismiss, LEAST_MS + toast.text.length * READING_MS_PER_CHARACTER);
    return () => clearTimeout(timer);
  });

  function act(): void {
    const { action } = toast;
    ondismiss();
    action?.run();
  }
</script>

<div
  class="toast"
  role="group"
  onpointerenter={() => (isHeld = true)}
  onpointerleave={() => (isHeld = false)}
  onfocusin={() => (isHeld = true)}
  onfocusout={() => (isHeld = false)}
>
  <span class="icon" style:color={look.color}><look.icon /></span>
  <p class="grow">{toast.text}</p>
  {#if toast.action}<Button small onclick={act}>{toast.action.label}</Button>{/if}
  <IconButton icon={X} label="Dismiss" small onclick={ondismiss} />
</div>

<style>
  .toast {
    display: flex;
    align-items: flex-start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  }

  .icon {
    display: flex;
    padding-top: 5px;
  }

  p {
    max-height: 40vh;
    padding: 3px var(--space-1) 3px 0;
    overflow: auto;
    overflow-wrap: anywhere;
  }
</style>
