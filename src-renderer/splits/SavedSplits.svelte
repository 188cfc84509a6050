<script lang="ts">
  import Split from '@lucide/svelte/icons/split';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, EmptyState, Loaded, Tabs } from '../controls/index.ts';
  import type { Form } from './form.ts';
  import SavedSplit from './SavedSplit.svelte';

  type Props = {
    names: readonly string[];
    chosen: string;
    onedit: (changes: Partial<Form>) => void;
  };

  let { names, chosen = $bindable(), onedit }: Props = $props();

  const workspace = useWorkspace();
  const listed = workspace.read('splits', () => ({}));
  const name = $derived(
    names.includes(chosen) ? chosen : (workspace.info.splits.at(-1) ?? names.at(0)),
  );
</script>

{#if name === undefined}
  <EmptyState icon={Split} title="No splits yet">
    A split gives each sample a part, such as train or test, and keeps the settings that made it.
    {#snippet actions()}
      <Button variant="primary" onclick={() => onedit({})}>Make a split</Button>
    {/snippet}
  </EmptyState>
{:else}
  <Loaded resource={listed} label="Checking the splits">
    {#snippet children({ splits })}
      {@const find = (wanted: string) => splits.find((split) => split.name === wanted)}
      {#if names.length > 1}
        <Tabs
          label="Split"
          value={name}
          options={names.map((value) =>
            find(value)?.stale.length
              ? { value, label: `${value} (stale)`, icon: TriangleAlert }
              : { value, label: value },
          )}
          onchange={(value) => (chosen = value)}
        />
      {/if}
      {#key name}<SavedSplit {name} listing={find(name)} {onedit} />{/key}
    {/snippet}
  </Loaded>
{/if}
