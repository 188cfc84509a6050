<script lang="ts" generics="Value extends string">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  type Props = FieldProps & {
    value: Value;
    options: readonly (Value | { value: Value; label: string })[];
    /** The label of a first option whose value is ''. */
    none?: string;
    onchange?: (value: Value) => void;
  };

  let { value = $bindable(), options, none, onchange, disabled, ...field }: Props = $props();

  const choices = $derived(
    options.map((option) =>
      typeof option === 'string' ? { value: option, label: option } : option,
    ),
  );

  function choose(chosen: Value): void {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<Field {...field}>
  {#snippet children(ties)}
    <div class="select">
      <select
        {...ties}
        class="control-box truncate"
        {disabled}
        {value}
        onchange={(event) => choose(event.currentTarget.value as Value)}
      >
        {#if none !== undefined}<option value="">{none}</option>{/if}
        {#each choices as choice, index (index)}
          <option value={choice.value}>{choice.label}</option>
        {/each}
      </select>
      <ChevronDown />
    </div>
  {/snippet}
</Field>

<style>
  .select {
    position: relative;
    display: flex;
    align-items: center;
  }

  select {
    padding-right: 28px;
    appearance: none;
    cursor: pointer;
  }

  .select :global(svg) {
    position: absolute;
    right: var(--space-2);
    color: var(--text-muted);
    pointer-events: none;
  }
</style>
