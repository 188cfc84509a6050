<script lang="ts">
  import { isCancelled, messageOf } from '../app/errors.ts';
  import { useShell } from '../app/shell.svelte.ts';
  import type { Workspace } from '../app/workspace.svelte.ts';
  import { Button, Checkbox, counted, Dialog, Disclosure, Notice } from '../controls/index.ts';
  import { PathField, Select, TextField } from '../controls/index.ts';
  import { withFieldNames } from './field-names.ts';
  import { announce } from './importing.ts';

  const { workspace, onclose }: { workspace: Workspace; onclose: () => void } = $props();
  const shell = useShell();

  let name = $state('');
  let source = $state('');
  const texts = $state({ ids: '', on: '', suffix: '', key: '', where: '', encoding: '' });
  const flags = $state({ replace: false, link: false });
  let error = $state<string | null>(null);
  let busy = $state(false);

  async function add(): Promise<void> {
    if (busy || !name || !source) return;
    const chosen = Object.entries({ ...texts, ...flags }).filter(([, value]) => value);
    const opened = shell.overlay;
    [busy, error] = [true, null];
    try {
      const { matched, problems, warnings } = await workspace.apply(
        'add-tensor',
        { name, source, ...Object.fromEntries(chosen) },
        { title: `Adding ${name}`, quiet: true },
      );
      const isWaiting = shell.overlay === opened;
      if (isWaiting) onclose();
      announce(
        shell,
        { title: `Added "${name}" to ${counted(matched)}`, problems, warnings },
        isWaiting,
      );
    } catch (cause) {
      if (shell.overlay !== opened) shell.toasts.error(cause);
      else if (!isCancelled(cause)) error = withFieldNames(messageOf(cause));
    }
    busy = false;
  }
</script>

<Dialog
  title="Add tensors"
  description="Give the samples that are here another tensor, such as masks or embeddings."
  {onclose}
  onsubmit={add}
>
  <TextField label="Name" placeholder="mask" bind:value={name} />
  <PathField
    label="Source"
    kind="any"
    hint="An npy or npz array, or a folder or zip with a file for each sample."
    bind:value={source}
  />
  <div class="fields">
    <Select label="Match to" none="The id" options={workspace.columnNames} bind:value={texts.on} />
    <TextField label="File names end in" placeholder="_mask" bind:value={texts.suffix} />
  </div>
  <Disclosure title="More options">
    <PathField
      label="Ids of the array's rows"
      kind="file"
      hint="A table or an array. Without it, rows are matched by position."
      bind:value={texts.ids}
    />
    <div class="fields">
      <TextField label="Array in an npz" placeholder="Automatic" bind:value={texts.key} />
      <TextField label="Encoding of the ids" placeholder="Automatic" bind:value={texts.encoding} />
    </div>
    <TextField
      label="Only samples that match"
      mono
      placeholder="part == 'test'"
      bind:value={texts.where}
    />
    <Checkbox label="Replace a tensor of this name" bind:checked={flags.replace} />
    <Checkbox label="Link to the files instead of copying" bind:checked={flags.link} />
  </Disclosure>
  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  {#snippet footer()}
    <Button onclick={onclose}>{busy ? 'Go on in the background' : 'Cancel'}</Button>
    <Button type="submit" variant="primary" {busy} disabled={!name || !source}>Add tensors</Button>
  {/snippet}
</Dialog>
