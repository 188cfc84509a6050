<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';

  type Props = {
    open?: boolean;
    title: string;
    description?: string;
    size?: 'small' | 'medium' | 'large' | 'wide';
    /** No header and no padding; the title is for screen readers. */
    bare?: boolean;
    onclose?: () => void;
    onsubmit?: () => unknown;
    children?: Snippet;
    footer?: Snippet;
  };

  let {
    open = $bindable(true),
    title,
    description,
    size = 'medium',
    bare = false,
    onclose,
    onsubmit,
    children,
    footer,
  }: Props = $props();
  let form = $state<HTMLFormElement>();

  function close(): void {
    open = false;
    onclose?.();
  }

  function focusFirstField(event: Event): void {
    const first =
      form?.querySelector<HTMLElement>('[data-autofocus]') ??
      form?.querySelector<HTMLElement>('.body :is(input, select, textarea):enabled') ??
      form?.querySelector<HTMLElement>('[type=submit]:enabled');
    if (!first) return;
    event.preventDefault();
    first.focus({ preventScroll: true });
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<Dialog.Root bind:open={() => open, (next) => next || close()}>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}<div {...props} class="scrim"></div>{/snippet}
    </Dialog.Overlay>
    <!-- A stray click outside must not throw away a half-filled form. -->
    <Dialog.Content
      preventScroll={false}
      interactOutsideBehavior={onsubmit ? 'ignore' : 'close'}
      onOpenAutoFocus={focusFirstField}
    >
      {#snippet child({ props })}
        <div {...props} class={['dialog', `size-${size}`, { bare }]}>
          <form bind:this={form} novalidate onsubmit={submit}>
            <div class={bare ? 'visually-hidden' : 'head'}>
              <Dialog.Title>
                {#snippet child({ props })}<h2 {...props}>{title}</h2>{/snippet}
              </Dialog.Title>
              {#if description}
                <Dialog.Description class="muted">{description}</Dialog.Description>
              {/if}
            </div>
            {#if children}<div class="body" class:stack={!bare}>{@render children()}</div>{/if}
            {#if footer}<div class="foot">{@render footer()}</div>{/if}
            {#if !bare}
              <span class="close"><IconButton icon={X} label="Close" small onclick={close} /></span>
            {/if}
          </form>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .scrim {
    position: fixed;
    inset: 0;
    z-index: var(--layer-dialog);
    background: var(--scrim);
    animation: appear 0.12s;
  }

  .dialog {
    position: fixed;
    inset: 0;
    z-index: var(--layer-dialog);
    width: min(var(--width), 100vw - 48px);
    height: fit-content;
    margin: auto;
    border: 1px solid var(--line);
    border-radius: 14px;
    outline: 0;
    background: var(--panel);
    box-shadow: var(--shadow-large);
    animation: rise 0.12s ease-out;
  }

  .size-small {
    --width: 420px;
  }

  .size-medium {
    --width: 600px;
  }

  .size-large {
    --width: 920px;
  }

  .size-wide {
    --width: 1060px;
  }

  .bare {
    margin-top: 14vh;
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }

  .head {
    padding: 18px 52px var(--space-3) 20px;
    overflow-wrap: anywhere;
  }

  .close {
    position: absolute;
    top: var(--space-4);
    right: var(--space-4);
  }

  .body.stack {
    gap: var(--space-4);
    padding: var(--space-1) 20px 20px;
    overflow: auto;
  }

  .body > :global(*) {
    flex-shrink: 0;
  }

  .foot {
    display: flex;
    align-items: center;
    justify-content: flex-end;
    gap: var(--space-2);
    padding: var(--space-3) 20px;
    border-top: 1px solid var(--line);
  }
</style>
