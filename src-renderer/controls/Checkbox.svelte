<script lang="ts">
  import type { FieldProps } from './types.ts';

  type Props = Omit<FieldProps, 'error'> & {
    checked?: boolean;
    indeterminate?: boolean;
    onchange?: (checked: boolean) => void;
  };

  let {
    label,
    hideLabel,
    hint,
    disabled,
    checked = $bindable(),
    indeterminate = false,
    onchange,
  }: Props = $props();
  const id = $props.id();

  function set(next: boolean): void {
    checked = next;
    onchange?.(next);
  }
</script>

<div class="checkbox">
  <input
    {id}
    type="checkbox"
    aria-describedby={hint ? `${id}-hint` : undefined}
    {disabled}
    {indeterminate}
    bind:checked={() => checked ?? false, set}
  />
  <div class={hideLabel ? 'visually-hidden' : 'grow'}>
    <label for={id} class:muted={disabled}>{label}</label>
    {#if hint}<p id="{id}-hint" class="small muted">{hint}</p>{/if}
  </div>
</div>

<style>
  .checkbox {
    position: relative;
    display: flex;
    gap: var(--space-2);
  }

  input {
    flex: none;
    width: 15px;
    height: 15px;
    margin: 2px 0;
  }

  input:enabled,
  input:enabled + div label {
    cursor: pointer;
  }

  label {
    overflow-wrap: anywhere;
  }

  p {
    line-height: 1.4;
  }
</style>
