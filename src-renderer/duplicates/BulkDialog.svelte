<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Checkbox, counted, Dialog, formatValue, Select } from '../controls/index.ts';
  import type { Page, Search } from './settings.ts';

  type Props = { page: Page; search: Search; onclose: () => void };

  const { page, search, onclose }: Props = $props();
  const workspace = useWorkspace();
  let part = $state('');
  let includeConflicting = $state(false);

  const parts = workspace.read('count', () => (page.split ? { by: [page.split] } : null));
  const names = $derived(
    (parts.value?.groups ?? []).flatMap(({ key }) => (key[0] === null ? [] : [key[0]])),
  );
  const { total } = $derived(page);
  const groups = $derived(total.groups - (includeConflicting ? 0 : total.conflicting));
  const samples = $derived(total.samples - (includeConflicting ? 0 : total.conflictingSamples));

  function submit(): void {
    const preferPart = part || undefined;
    const input = { ...search, action: 'keep-best', preferPart, includeConflicting } as const;
    void workspace.change('resolve-duplicates', input, { title: 'Keeping the best' });
    onclose();
  }
</script>

<Dialog
  title="Keep the best of each group"
  description="The best has a label, then the most pixels, colour and the largest file. The others are excluded, never deleted."
  {onclose}
  onsubmit={submit}
>
  <div class="stack">
    {#if page.split}
      <Select
        label="Prefer the copy in"
        hint="Choose the test part to leave it whole, and exclude its copies elsewhere."
        none="Any part of {page.split}"
        options={names.map(formatValue)}
        bind:value={part}
      />
    {/if}
    {#if total.conflicting > 0}
      <Checkbox
        label="Include the {counted(total.conflicting, 'group')} whose labels differ"
        hint="The best member's label would stand, whether it is right or not."
        bind:checked={includeConflicting}
      />
    {/if}
    <p>This keeps {counted(groups)} and excludes {counted(samples - groups, 'copy', 'copies')}.</p>
  </div>
  {#snippet footer()}
    <Button variant="ghost" onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={groups === 0}>
      Exclude {counted(samples - groups)}
    </Button>
  {/snippet}
</Dialog>
