<!-- The list under a combobox. The field keeps the focus and the keys. -->
<script lang="ts" generics="Option extends { label: string; note?: string; count?: number }">
  import { formatCount } from '../controls/index.ts';

  type Props = {
    id: string;
    options: readonly Option[];
    highlighted: number;
    /** Part of a dialog, in plain type, where a query's list floats. */
    inline?: boolean;
    onchoose: (option: Option) => void;
  };

  const { id, options, highlighted, inline = false, onchoose }: Props = $props();

  $effect(() =>
    document.getElementById(`${id}-${highlighted}`)?.scrollIntoView({ block: 'nearest' }),
  );
</script>

<div
  {id}
  class={inline ? 'inline' : 'popover'}
  role="listbox"
  tabindex="-1"
  aria-label="Suggestions"
  onmousedown={(event) => event.preventDefault()}
>
  {#each options as option, index (index)}
    <!-- svelte-ignore a11y_click_events_have_key_events (the field has the keys) -->
    <div
      id="{id}-{index}"
      class="popover-item"
      role="option"
      tabindex="-1"
      aria-selected={index === highlighted}
      data-highlighted={index === highlighted ? '' : undefined}
      onclick={() => onchoose(option)}
    >
      <span class="grow truncate" class:mono={!inline}>{option.label}</span>
      <span class="small muted number">
        {option.count === undefined ? option.note : formatCount(option.count)}
      </span>
    </div>
  {/each}
</div>

<style>
  .popover {
    min-width: 280px;
    max-height: 310px;
  }

  .inline {
    height: 180px;
    overflow: auto;
  }

  .popover-item:hover:not([data-highlighted]) {
    background: var(--hover);
  }
</style>
