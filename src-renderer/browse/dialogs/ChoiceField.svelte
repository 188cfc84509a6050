<!-- Free text, over a list of what is in use. The arrows or a click take one from the list. -->
<script lang="ts">
  import { TextField } from '../../controls/index.ts';
  import Suggestions from '../Suggestions.svelte';

  type Props = {
    label: string;
    hint?: string;
    value: string;
    /** What was last typed; taking an option leaves it, so that the list stays still. */
    typed: string;
    options: readonly { label: string; count?: number }[];
  };

  let { label, hint, value = $bindable(), typed = $bindable(), options }: Props = $props();
  const id = $props.id();
  const highlighted = $derived(options.findIndex((option) => option.label === value));

  function onkeydown(event: KeyboardEvent): void {
    const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    if (step === 0 || options.length === 0) return;
    event.preventDefault();
    value = options[Math.max(0, Math.min(highlighted + step, options.length - 1))].label;
  }
</script>

<TextField
  {label}
  {hint}
  role="combobox"
  aria-expanded={options.length > 0}
  aria-controls={options.length > 0 ? id : undefined}
  aria-activedescendant={highlighted >= 0 ? `${id}-${highlighted}` : undefined}
  bind:value={() => value, (text) => (value = typed = text ?? '')}
  {onkeydown}
/>
{#if options.length > 0}
  <Suggestions inline {id} {options} {highlighted} onchoose={(option) => (value = option.label)} />
{/if}
