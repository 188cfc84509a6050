<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLInputAttributes, HTMLTextareaAttributes } from 'svelte/elements';
  import Field from './Field.svelte';
  import type { FieldProps, Icon } from './types.ts';

  type Props = FieldProps &
    Omit<HTMLInputAttributes, 'value'> & {
      value?: string;
      icon?: Icon;
      mono?: boolean;
      multiline?: boolean;
      suggestions?: readonly string[];
      element?: HTMLInputElement | HTMLTextAreaElement;
      /** A button that stands after the input. */
      after?: Snippet;
    };

  let {
    label,
    hideLabel,
    hint,
    error,
    value = $bindable(),
    element = $bindable(),
    icon: Glyph,
    mono = false,
    multiline = false,
    suggestions,
    after,
    ...rest
  }: Props = $props();
</script>

<Field {label} {hideLabel} {hint} {error}>
  {#snippet children(ties)}
    <div class="line">
      {#if Glyph}<span class="icon"><Glyph /></span>{/if}
      {#if multiline}
        <textarea
          rows="3"
          {...rest as HTMLTextareaAttributes}
          {...ties}
          class={['control-box', { mono }]}
          bind:value
          bind:this={element}></textarea>
      {:else}
        <input
          type="text"
          autocomplete="off"
          spellcheck="false"
          list={suggestions && `${ties.id}-list`}
          {...rest}
          {...ties}
          class={['control-box', { mono }]}
          bind:value
          bind:this={element}
        />
      {/if}
      {@render after?.()}
    </div>
    {#if suggestions}
      <datalist id="{ties.id}-list">
        {#each new Set(suggestions) as suggestion (suggestion)}
          <option value={suggestion}></option>
        {/each}
      </datalist>
    {/if}
  {/snippet}
</Field>

<style>
  .line {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  .icon {
    position: absolute;
    left: 9px;
    display: flex;
    color: var(--text-muted);
    pointer-events: none;
  }

  .icon + input {
    padding-left: 31px;
  }

  textarea {
    padding-block: 6px;
    resize: vertical;
  }
</style>
