<script lang="ts">
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  type Props = FieldProps & {
    value: number;
    min?: number;
    max?: number;
    step?: number;
    /** Shows the value beside the slider. */
    format?: (value: number) => string;
  };

  let {
    value = $bindable(),
    min = 0,
    max = 100,
    step = 1,
    format,
    disabled,
    ...field
  }: Props = $props();
</script>

<Field {...field}>
  {#snippet children(ties)}
    <div class="spread">
      <input
        {...ties}
        type="range"
        aria-valuetext={format?.(value)}
        style:--filled="{(100 * (value - min)) / (max - min || 1)}%"
        {min}
        {max}
        {step}
        {disabled}
        bind:value
      />
      {#if format}<span class="small muted number">{format(value)}</span>{/if}
    </div>
  {/snippet}
</Field>

<style>
  input {
    flex: 1;
    width: 100%;
    min-width: 60px;
    height: 24px;
    margin: 0;
    border-radius: var(--radius);
    background: linear-gradient(to right, var(--accent) var(--filled), var(--line-strong) 0)
      center / 100% 3px no-repeat;
    appearance: none;
    cursor: pointer;
  }

  input:disabled {
    opacity: 0.45;
  }

  input::-webkit-slider-thumb {
    width: 14px;
    height: 14px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    background: var(--on-accent);
    appearance: none;
  }

  span {
    min-width: 3ch;
    white-space: nowrap;
  }
</style>
