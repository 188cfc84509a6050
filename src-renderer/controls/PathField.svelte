<script lang="ts">
  import { usePicker, type PickRequest } from '../app/picker.svelte.ts';
  import Button from './Button.svelte';
  import TextField from './TextField.svelte';
  import type { FieldProps } from './types.ts';

  type Props = FieldProps &
    Omit<PickRequest, 'title'> & {
      value: string;
      placeholder?: string;
      /** Called when a path was picked, or typed and left. */
      onchange?: (path: string) => void;
    };

  let { value = $bindable(), kind, extensions, name, onchange, ...field }: Props = $props();
  const picker = usePicker();

  async function choose(): Promise<void> {
    const path = await picker.pick({ kind, extensions, name, title: field.label, near: value });
    if (path === null) return;
    value = path;
    onchange?.(path);
  }
</script>

<TextField {...field} bind:value onchange={(event) => onchange?.(event.currentTarget.value)}>
  {#snippet after()}
    <Button disabled={field.disabled} title="Choose: {field.label}" onclick={choose}>
      Choose…
    </Button>
  {/snippet}
</TextField>
