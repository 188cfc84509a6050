<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import IconButton from './IconButton.svelte';
  import Keys from './Keys.svelte';
  import type { Icon, MenuItem } from './types.ts';

  type Props = {
    label: string;
    items: readonly MenuItem[];
    /** Makes the trigger an ordinary button with this text. */
    text?: string;
    icon?: Icon;
    small?: boolean;
    disabled?: boolean;
    /** A button of the caller's own, which spreads the attributes that it is given. */
    trigger?: Snippet<[Record<string, unknown>]>;
  };

  const { label, items, text, icon, small, disabled, trigger }: Props = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger {disabled}>
    {#snippet child({ props })}
      {#if trigger}
        {@render trigger(props)}
      {:else if text}
        <Button {...props} {icon} {small} title={label}>{text}<ChevronDown /></Button>
      {:else}
        <IconButton {...props} icon={icon ?? Ellipsis} {label} {small} />
      {/if}
    {/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content
      class="popover"
      aria-label={label}
      align={trigger || text ? 'start' : 'end'}
      sideOffset={4}
      collisionPadding={8}
      preventScroll={false}
    >
      {#each items as item, index (index)}
        {#if item === 'separator'}
          <hr />
        {:else}
          <DropdownMenu.Item class="popover-item" disabled={item.disabled} onSelect={item.run}>
            {#if item.icon}<item.icon />{/if}
            <span class="grow truncate" class:danger={item.danger}>{item.label}</span>
            {#if item.keys}<span aria-hidden="true"><Keys keys={item.keys} /></span>{/if}
            {#if item.checked}<Check /><span class="visually-hidden">(chosen)</span>{/if}
          </DropdownMenu.Item>
        {/if}
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
  hr {
    margin: var(--space-1) calc(-1 * var(--space-1));
    border: 0;
    border-top: 1px solid var(--line);
  }

  .grow {
    padding-right: var(--space-3);
  }

  .danger {
    color: var(--danger);
  }
</style>
