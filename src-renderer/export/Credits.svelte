<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Dialog, Notice, TextField } from '../controls/index.ts';
  import type { Preview } from './settings.ts';

  const { missing }: { missing: Preview['missingCredits'] } = $props();

  const FIELDS = {
    license: {
      label: 'Licence',
      suggestions: ['CC-BY-4.0', 'CC-BY-SA-4.0', 'CC-BY-NC-4.0', 'CC0-1.0', 'MIT', 'Apache-2.0'],
    },
    creator: { label: 'Creator', placeholder: 'A person or an organisation' },
    url: { label: 'URL', type: 'url', placeholder: "The dataset's page" },
    date: { label: 'Date published', type: 'date' },
  };
  const NOUNS = { license: 'licence', creator: 'creator', url: 'URL', date: 'date' };
  const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });

  const workspace = useWorkspace();
  const typed = $state({ license: '', creator: '', url: '', date: '' });
  const given = $derived(missing.filter((name) => typed[name].trim() !== ''));
  let open = $state(false);

  async function save(): Promise<void> {
    open = false;
    for (const name of given)
      await workspace.change('set-attr', { name, value: typed[name].trim() });
  }
</script>

<Notice>
  The dataset states no {either.format(missing.map((name) => NOUNS[name]))}.
  {#snippet actions()}<Button small onclick={() => (open = true)}>Add credits…</Button>{/snippet}
</Notice>

<Dialog
  bind:open
  size="small"
  title="Credit and licence"
  description="They go into the dataset card, and Croissant requires them. What you leave empty stays unstated."
  onsubmit={save}
>
  {#each missing as name (name)}<TextField {...FIELDS[name]} bind:value={typed[name]} />{/each}
  {#snippet footer()}
    <Button onclick={() => (open = false)}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={given.length === 0}>Save</Button>
  {/snippet}
</Dialog>
