<script lang="ts">
  import TableProperties from '@lucide/svelte/icons/table-properties';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Screen, Select, Tabs } from '../controls/index.ts';
  import { optionsOf } from './choices.ts';
  import ClassesTab from './classes/ClassesTab.svelte';
  import ColumnsTab from './columns/ColumnsTab.svelte';
  import GroupsTab from './groups/GroupsTab.svelte';
  import JoinDialog from './join/JoinDialog.svelte';
  import RepeatsTab from './repeats/RepeatsTab.svelte';

  const TABS = optionsOf({
    classes: 'Classes',
    repeats: 'Repeats',
    groups: 'Groups',
    columns: 'Columns',
  });
  type Tab = (typeof TABS)[number]['value'];

  const workspace = useWorkspace();
  const view = workspace.view('labels', { tab: 'classes' as Tab, column: '' });
  const column = $derived.by(() => {
    const { columns, roles } = workspace.info;
    if (workspace.columnNames.includes(view.column)) return view.column;
    const text = columns.find(({ name, type }) => type === 'text' && name !== roles.id);
    return roles.label ?? (text ?? columns.at(0))?.name ?? null;
  });
  let isJoining = $state(false);

  // A list that kept the focus would take the keys that accept and reject.
  let isPointing = false;
  function chooseColumn(name: string): void {
    view.column = name;
    if (isPointing) (document.activeElement as HTMLElement).blur();
  }

  workspace.useActions(() => [
    { title: 'Join a table…', run: () => (isJoining = true) },
    ...TABS.map(({ value, label }) => ({
      title: `Show ${label.toLowerCase()}`,
      run: () => (view.tab = value),
    })),
  ]);
</script>

<Screen
  title="Labels"
  description="Tidy the classes, resolve repeats, and see where every column came from."
  flush={view.tab === 'classes' || view.tab === 'columns'}
>
  {#snippet actions()}
    <Button icon={TableProperties} onclick={() => (isJoining = true)}>Join a table…</Button>
  {/snippet}
  {#snippet toolbar()}
    <Tabs label="Label tasks" bind:value={view.tab} options={TABS} />
    {#if view.tab === 'classes' && column !== null}
      <span class="muted lead" aria-hidden="true">of column</span>
      <div
        class="column"
        onpointerdowncapture={() => (isPointing = true)}
        onkeydowncapture={() => (isPointing = false)}
      >
        <Select
          label="Column"
          hideLabel
          value={column}
          options={workspace.columnNames}
          onchange={chooseColumn}
        />
      </div>
    {/if}
  {/snippet}
  {#if view.tab === 'repeats'}
    <RepeatsTab />
  {:else if view.tab === 'groups'}
    <GroupsTab />
  {:else if view.tab === 'columns' || column === null}
    <ColumnsTab />
  {:else}
    {#key column}<ClassesTab {column} />{/key}
  {/if}
</Screen>

{#if isJoining}<JoinDialog onclose={() => (isJoining = false)} />{/if}

<style>
  .lead {
    margin-left: var(--space-2);
  }

  .column {
    width: 220px;
  }
</style>
