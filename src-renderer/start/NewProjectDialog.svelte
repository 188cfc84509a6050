<script lang="ts">
  import { call } from '../api/index.ts';
  import { messageOf } from '../app/errors.ts';
  import { baseName } from '../app/paths.ts';
  import { Resource } from '../app/resource.svelte.ts';
  import { useShell } from '../app/shell.svelte.ts';
  import { Button, Dialog, PathField, TextField } from '../controls/index.ts';

  const { onclose }: { onclose: () => void } = $props();
  const shell = useShell();

  let name = $state('');
  let chosen = $state<string>();
  let error = $state<string | null>(null);
  const suggest = async (name: string): Promise<string> =>
    (await call('suggest-project', null, { name })).folder;
  const suggestion = new Resource(suggest, () => name.trim());
  const folder = $derived(chosen ?? suggestion.value ?? '');

  async function create(): Promise<void> {
    try {
      const { path } = await call('describe-path', null, {
        path: chosen || (await suggest(name.trim())),
      });
      await call('create-project', path, {});
      await shell.load(path);
      onclose();
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Dialog
  title="New project"
  description="A project is one folder that holds your samples and every step you take."
  {onclose}
  onsubmit={create}
>
  <TextField label="Name" placeholder="untitled" maxlength={60} bind:value={name} />
  <PathField
    label="Project folder"
    kind="save"
    name={baseName(folder)}
    {error}
    bind:value={() => folder, (path) => (chosen = path)}
  />
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Create project</Button>
  {/snippet}
</Dialog>
