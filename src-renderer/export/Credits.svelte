<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Card, TextField } from '../controls/index.ts';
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

  const workspace = useWorkspace();
  const typed = $state({ license: '', creator: '', url: '', date: '' });
  const given = $derived(missing.filter((name) => typed[name].trim() !== ''));

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    for (const name of given)
      await workspace.change('set-attr', { name, value: typed[name].trim() });
  }
</script>

<Card
  title="Credit and licence"
  description="Croissant requires these. What you leave empty stays unstated, and the export still works."
>
  <form class="stack" onsubmit={save}>
    <div class="fields">
      {#each missing as name (name)}<TextField {...FIELDS[name]} bind:value={typed[name]} />{/each}
    </div>
    <div class="row">
      <Button type="submit" disabled={given.length === 0}>Save with the dataset</Button>
    </div>
  </form>
</Card>
