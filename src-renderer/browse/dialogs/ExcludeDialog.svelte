<script lang="ts">
  import { counted, TextField } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import FormDialog from './FormDialog.svelte';
  import { describeScope, type EditProps } from './scope.ts';

  const { target, isSelection }: EditProps = $props();
  const { edits, settings } = useBrowser();
</script>

<FormDialog
  title="Exclude"
  description={describeScope({ target, isSelection })}
  action="Exclude {counted(target.count)}"
  isReady
  work={() => edits.exclude(target, settings.reason.trim() || undefined)}
>
  <TextField
    label="Reason"
    placeholder="out of focus"
    hint="Excluded samples stay in the project, but splits, audits and exports skip them."
    onfocus={(event) => event.currentTarget.select()}
    bind:value={settings.reason}
  />
</FormDialog>
