<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { counted, TextField } from '../../controls/index.ts';
  import StepDialog from '../StepDialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const workspace = useWorkspace();
  let text = $state('');
  const ids = $derived([...new Set(text.split(/\r?\n/).filter((line) => line.trim() !== ''))]);

  async function browse(): Promise<void> {
    const { rows } = await workspace.call('id-positions', { ids });
    workspace.browse({ rows, title: `A list of ${counted(ids.length, 'id')}` });
  }
</script>

<StepDialog
  title="Browse a list of ids"
  description="The samples open in the order of the list."
  action="Browse {counted(ids.length, 'id')}"
  isReady={ids.length > 0}
  work={browse}
  {onclose}
>
  <TextField label="Ids, one on each line" multiline mono bind:value={text} />
</StepDialog>
