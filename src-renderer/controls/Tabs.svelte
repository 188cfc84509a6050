<script lang="ts" generics="Value extends string">
  import { formatCount } from './format.ts';
  import type { Icon } from './types.ts';

  type Props = {
    label: string;
    value: Value;
    options: readonly { value: Value; label: string; icon?: Icon; count?: number }[];
    iconsOnly?: boolean;
    onchange?: (value: Value) => void;
  };

  let { label, value = $bindable(), options, iconsOnly = false, onchange }: Props = $props();
  const name = $props.id();

  function choose(chosen: Value): void {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label class:chosen={option.value === value} title={iconsOnly ? option.label : undefined}>
      <input
        type="radio"
        {name}
        checked={option.value === value}
        onchange={() => choose(option.value)}
      />
      {#if option.icon}<option.icon />{/if}
      <span class:visually-hidden={iconsOnly}>{option.label}</span>
      {#if option.count !== undefined}
        <span class="small muted number">{formatCount(option.count)}</span>
      {/if}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    gap: 2px;
    width: fit-content;
    max-width: 100%;
    padding: 2px;
    overflow-x: auto;
    border-radius: 8px;
    background: var(--sunken);
    box-shadow: inset 0 0 0 1px var(--line);
  }

  label {
    position: relative;
    display: flex;
    align-items: center;
    gap: 6px;
    height: 28px;
    padding: 0 10px;
    border-radius: 6px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }

  label:hover,
  .chosen {
    color: var(--text);
  }

  .chosen {
    background: var(--raised);
    box-shadow:
      0 0 0 1px var(--line),
      var(--shadow);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent-text);
  }

  input {
    position: absolute;
    inset: 0;
    z-index: 1;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
