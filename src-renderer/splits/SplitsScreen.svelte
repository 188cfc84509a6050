<script lang="ts">
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Screen, Tabs } from '../controls/index.ts';
  import { defaultForm, forgetWhatIsGone, IMPORTED, type Form } from './form.ts';
  import Preview from './Preview.svelte';
  import SavedSplits from './SavedSplits.svelte';
  import SplitForm from './SplitForm.svelte';

  const workspace = useWorkspace();
  let form = $state(workspace.view('splits', defaultForm(workspace.info)));
  const names = $derived([
    ...workspace.info.splits,
    ...workspace.columnNames.filter((n) => n === IMPORTED && !workspace.info.splits.includes(n)),
  ]);
  let tab = $state<'new' | 'saved'>(workspace.info.splits.length > 0 ? 'saved' : 'new');
  let chosen = $state('');

  $effect.pre(() => {
    const { info } = workspace;
    untrack(() => forgetWhatIsGone(form, info));
  });

  function edit(changes: Partial<Form>): void {
    Object.assign(form, changes);
    tab = 'new';
  }

  function showMade(name: string): void {
    Object.assign(form, { name: null, rows: null });
    [chosen, tab] = [name, 'saved'];
  }

  workspace.useActions(() => [
    { title: 'New split', keys: ['n'], run: () => edit({ name: null }) },
    { title: 'Saved splits', run: () => (tab = 'saved') },
  ]);
</script>

{#snippet settings()}<SplitForm bind:form splits={names} />{/snippet}

<Screen
  title="Splits"
  description="Divide the samples for training and testing, with classes in balance and groups whole."
  aside={tab === 'new' ? settings : undefined}
>
  {#snippet toolbar()}
    <Tabs
      label="Split tasks"
      bind:value={tab}
      options={[
        { value: 'new', label: 'New split' },
        { value: 'saved', label: 'Saved splits', count: names.length || undefined },
      ]}
    />
  {/snippet}
  {#if tab === 'new'}
    <Preview bind:form onmade={showMade} />
  {:else}
    <SavedSplits {names} bind:chosen onedit={edit} />
  {/if}
</Screen>
