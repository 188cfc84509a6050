<!-- The label, hint and error around an input, which takes the attributes that tie them to it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { FieldProps } from './types.ts';

  type Ties = { id: string; 'aria-describedby'?: string; 'aria-invalid'?: true };

  const { label, hideLabel, hint, error, children }: FieldProps & { children: Snippet<[Ties]> } =
    $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id} class:visually-hidden={hideLabel}>{label}</label>
  {@render children({
    id,
    'aria-describedby': error || hint ? `${id}-note` : undefined,
    'aria-invalid': error ? true : undefined,
  })}
  {#if error}
    <p id="{id}-note" class="small error" role="alert">{error}</p>
  {:else if hint}
    <p id="{id}-note" class="small muted">{hint}</p>
  {/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }

  label {
    font-size: var(--text-small);
    font-weight: 500;
  }

  p {
    line-height: 1.4;
    overflow-wrap: anywhere;
  }

  .error {
    color: var(--danger);
  }
</style>
