<script lang="ts">
  import { untrack } from 'svelte';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Checkbox, Select } from '../../controls/index.ts';
  import { optionsOf, type ColumnInfo } from '../choices.ts';
  import StepDialog from '../StepDialog.svelte';

  const TYPES = optionsOf<ColumnInfo['type']>({
    text: 'Text',
    integer: 'Integer',
    float: 'Float',
    boolean: 'Boolean',
    date: 'Date',
    list: 'List',
  });

  const { column, onclose }: { column: ColumnInfo; onclose: () => void } = $props();
  const workspace = useWorkspace();
  let type = $state(untrack(() => column.type));
  let mayLose = $state(false);
  const invalid = $derived(mayLose ? 'missing' : 'error');
</script>

<StepDialog
  title="Change the type of {column.name}"
  action="Change type"
  isReady={type !== column.type}
  work={() => workspace.apply('cast', { column: column.name, type, invalid })}
  {onclose}
>
  <Select label="Type" bind:value={type} options={TYPES} />
  <Checkbox
    label="Make values that do not fit missing"
    hint="Otherwise one such value stops the change."
    bind:checked={mayLose}
  />
</StepDialog>
