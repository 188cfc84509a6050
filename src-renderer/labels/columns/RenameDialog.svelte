<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { TextField } from '../../controls/index.ts';
  import StepDialog from '../StepDialog.svelte';

  type Props = { column: string; onrename: (to: string) => void; onclose: () => void };

  const { column, onrename, onclose }: Props = $props();
  const workspace = useWorkspace();
  let typed = $derived(column);

  async function rename(): Promise<void> {
    const to = typed.trim();
    await workspace.apply('rename-column', { column, to });
    onrename(to);
  }
</script>

<StepDialog
  title="Rename {column}"
  description="Subsets, roles and splits follow."
  action="Rename column"
  isReady={typed.trim() !== '' && typed !== column}
  work={rename}
  {onclose}
>
  <TextField label="New name" bind:value={typed} onfocus={(e) => e.currentTarget.select()} />
</StepDialog>
