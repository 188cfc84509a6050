<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  type Props = FieldProps & Omit<HTMLInputAttributes, 'value'> & { value?: number | null };

  let { label, hideLabel, hint, error, value = $bindable(), ...rest }: Props = $props();
</script>

<Field {label} {hideLabel} {hint} {error}>
  {#snippet children(ties)}
    <input type="number" step="any" {...rest} {...ties} class="control-box" bind:value />
  {/snippet}
</Field>

<style>
  input {
    font-variant-numeric: tabular-nums;
  }
</style>
