<script lang="ts">
  import { counted } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import ChoiceField from './ChoiceField.svelte';
  import FormDialog from './FormDialog.svelte';
  import { describeScope, type EditProps } from './scope.ts';

  const { target, isSelection }: EditProps = $props();
  const { workspace, edits } = useBrowser();
  let value = $state('');
  let typed = $state('');

  const { tags } = workspace.info;
  const known = $derived(tags.find(({ name }) => name === value)?.name);
  const name = $derived(known ?? value.trim());
  const options = $derived(
    tags
      .filter((tag) => tag.name.toLowerCase().includes(typed.trim().toLowerCase()))
      .map((tag) => ({ label: tag.name, count: tag.count })),
  );
</script>

<FormDialog
  title="Tag"
  description={describeScope({ target, isSelection })}
  action="Tag {counted(target.count)}"
  isReady={name !== ''}
  work={() => edits.tag(target, name)}
  other={known ? { action: 'Take it off', work: () => edits.tag(target, name, true) } : null}
>
  <ChoiceField label="Tag name" {options} bind:value bind:typed />
</FormDialog>
