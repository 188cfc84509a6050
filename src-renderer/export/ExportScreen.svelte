<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Screen, Tabs } from '../controls/index.ts';
  import CheckExport from './CheckExport.svelte';
  import CompareExports from './CompareExports.svelte';
  import EarlierExports from './EarlierExports.svelte';
  import ExportForm from './ExportForm.svelte';
  import NewExport from './NewExport.svelte';
  import { defaultSettings } from './settings.ts';

  const TABS = [
    { value: 'new', label: 'New export' },
    { value: 'earlier', label: 'Earlier exports' },
    { value: 'check', label: 'Verify and replay' },
    { value: 'compare', label: 'Compare' },
  ] as const;

  const workspace = useWorkspace();
  let settings = $state(workspace.view('export', defaultSettings(workspace.info)));
  const earlier = workspace.read('exports', () => ({}));
  const records = $derived(earlier.value?.exports ?? []);
  const folders = $derived(
    records.filter(({ state }) => state === 'present').map(({ folder }) => folder),
  );

  let tab = $state<(typeof TABS)[number]['value']>('new');
  let checked = $state({ folder: '', verifyAtOnce: false });
  let compared = $state({ before: '', after: '' });

  function check(folder: string, verifyAtOnce: boolean): void {
    checked = { folder, verifyAtOnce };
    tab = 'check';
  }

  function compare(before: string, after: string): void {
    compared = { before, after };
    tab = 'compare';
  }

  function show(chosen: typeof tab): void {
    checked = { folder: checked.folder || (folders[0] ?? ''), verifyAtOnce: false };
    if (!compared.after) compared = { before: folders[1] ?? '', after: folders[0] ?? '' };
    tab = chosen;
    earlier.reload();
  }

  workspace.useActions(() =>
    TABS.map(({ value, label }) => ({ title: label, run: () => show(value) })),
  );
</script>

{#snippet form()}<ExportForm bind:settings />{/snippet}

<Screen
  title="Export"
  description="Write the samples for training, with a record that lets anyone check and rebuild them."
  aside={tab === 'new' ? form : undefined}
>
  {#snippet toolbar()}
    <Tabs
      label="Export tasks"
      value={tab}
      options={TABS.map((item) =>
        item.value === 'earlier' && records.length > 0 ? { ...item, count: records.length } : item,
      )}
      onchange={show}
    />
  {/snippet}
  {#if tab === 'new'}
    <NewExport
      bind:settings
      {records}
      onexported={() => earlier.reload()}
      onverify={(folder) => check(folder, true)}
    />
  {:else if tab === 'earlier'}
    <EarlierExports {records} oncheck={check} oncompare={compare} onnew={() => show('new')} />
  {:else if tab === 'check'}
    <CheckExport bind:folder={checked.folder} verifyAtOnce={checked.verifyAtOnce} />
  {:else}
    <CompareExports bind:before={compared.before} bind:after={compared.after} />
  {/if}
</Screen>
