<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Square from '@lucide/svelte/icons/square';
  import SquareCheck from '@lucide/svelte/icons/square-check';
  import { Popover } from 'bits-ui';
  import Badge from './Badge.svelte';
  import Field from './Field.svelte';
  import SearchList from './SearchList.svelte';
  import type { FieldProps } from './types.ts';

  type Props = FieldProps & {
    value: string[];
    options: readonly string[];
    placeholder?: string;
    onchange?: (value: string[]) => void;
  };

  let {
    value = $bindable(),
    options,
    placeholder = 'None',
    onchange,
    disabled,
    ...field
  }: Props = $props();

  // A chosen name that is no longer offered stays in the list, so that it can be taken off.
  const items = $derived([...new Set([...options, ...value])]);

  function toggle(name: string): void {
    const next = value.includes(name) ? value.filter((other) => other !== name) : [...value, name];
    value = next;
    onchange?.(next);
  }
</script>

<Field {...field}>
  {#snippet children(ties)}
    <Popover.Root>
      <Popover.Trigger id={ties.id} {disabled}>
        {#snippet child({ props })}
          <button
            {...props}
            class="control-box"
            aria-describedby="{ties.id}-value {ties['aria-describedby'] ?? ''}"
          >
            <span id="{ties.id}-value" class="chips">
              {#each value as name (name)}
                <Badge tone="accent">{name}</Badge>
              {:else}
                <span class="muted truncate">{placeholder}</span>
              {/each}
            </span>
            <ChevronDown />
          </button>
        {/snippet}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          class="popover column-picker"
          role="dialog"
          aria-label="Choices"
          align="start"
          sideOffset={4}
        >
          <SearchList
            label="Search"
            {items}
            textOf={(name) => name}
            isChosen={(name) => value.includes(name)}
            onchoose={toggle}
          >
            {#snippet children(name)}
              {#if value.includes(name)}
                <SquareCheck color="var(--accent-text)" />
              {:else}
                <Square />
              {/if}
              <span class="truncate">{name}</span>
            {/snippet}
          </SearchList>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  {/snippet}
</Field>

<style>
  button.control-box {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: var(--space-1) 7px var(--space-1) 5px;
    color: var(--text-muted);
  }

  .chips {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: var(--space-1);
    min-width: 0;
  }

  .chips > .muted {
    padding-left: 5px;
  }

  :global(.popover.column-picker) {
    width: max(220px, var(--bits-floating-anchor-width));
    padding: 0;
  }
</style>
