<script lang="ts">
  import CopyCheck from '@lucide/svelte/icons/copy-check';
  import Gauge from '@lucide/svelte/icons/gauge';
  import { untrack } from 'svelte';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, counted, EmptyState, Loaded, Menu, Notice } from '../controls/index.ts';
  import { Screen, Select, Tabs } from '../controls/index.ts';
  import BulkDialog from './BulkDialog.svelte';
  import GroupList from './GroupList.svelte';
  import QualityDialog from './QualityDialog.svelte';
  import { scanOnce } from './scan.ts';
  import SearchBar from './SearchBar.svelte';
  import { DEFAULT_SETTINGS, PAGE_SIZE, type Action, type Search } from './settings.ts';

  const VIEWS = [
    { value: 'open', label: 'To review' },
    { value: 'conflicting', label: 'Labels differ' },
    { value: 'crossing', label: 'Cross parts' },
    { value: 'decided', label: 'Decided' },
  ] as const;
  const ORDERS = [
    { value: 'most-alike', label: 'Most alike first' },
    { value: 'least-alike', label: 'Least alike first' },
    { value: 'largest', label: 'Largest first' },
  ];
  const NOTHING = {
    open: 'No duplicates to review',
    conflicting: 'No group has labels that differ',
    crossing: 'No group crosses parts',
    decided: 'Nothing decided yet',
  };

  const workspace = useWorkspace();
  let settings = $state(workspace.view('duplicates', DEFAULT_SETTINGS));
  // Another screen may have made the view, with only the fields that it sets.
  untrack(() => Object.assign(settings, { ...DEFAULT_SETTINGS, ...settings }));
  let dialog = $state<'best' | 'quality'>();

  const tensor = $derived(
    workspace.info.tensors.find(({ name }) => name === settings.tensor)?.name,
  );
  const { show, order, near, strictness } = $derived(settings);
  const search: Search = $derived({
    near,
    strictness,
    tensor,
    split: workspace.columnNames.find((name) => name === settings.split),
    only: show === 'conflicting' || show === 'crossing' ? show : undefined,
  });
  /** Back to the first page with every new question. */
  let offset = $derived((void JSON.stringify([search, show, order]), 0));

  /** The near search runs in the jobs tray, so that it outlasts this screen. */
  const subject = $derived(`${tensor} ${workspace.info.samples}`);
  let scan = $state<{ subject: string; state: 'running' | 'done' | 'stopped' }>();
  const scanState = $derived(scan?.subject === subject ? scan.state : undefined);

  const found = workspace.read('duplicate-page', () => ({
    ...search,
    decided: show === 'decided',
    search: scanState === 'done',
    order,
    offset,
    limit: PAGE_SIZE,
  }));
  const page = $derived(found.value);
  const isReady = $derived(!!page && !found.loading && !page.pending && page.total.groups > 0);

  async function startScan(): Promise<void> {
    const started = subject;
    scan = { subject: started, state: 'running' };
    const state = await scanOnce(workspace, started, tensor);
    if (scan.subject === started) scan.state = state;
  }

  $effect(() => {
    if (page?.pending && !found.loading && !scanState) void untrack(startScan);
  });

  function decideAll(action: Action): void {
    const input = { ...search, near: near && !!page?.kind, action };
    void workspace.change('resolve-duplicates', input, { title: 'Deciding on duplicates' });
  }

  const bulk = $derived(
    show === 'decided'
      ? [{ label: 'Reopen all', run: () => decideAll('reopen') }]
      : [
          { label: 'Keep the best of each…', run: () => (dialog = 'best') },
          { label: 'Keep each together', run: () => decideAll('keep-together') },
          { label: 'Dismiss all', run: () => decideAll('dismiss') },
        ],
  );
  const hasPictures = $derived(page?.kind === 'pictures');

  workspace.useActions(() => [
    ...bulk.map(({ label, run }) => ({ title: `Duplicates: ${label}`, enabled: isReady, run })),
    { title: 'Measure picture quality', enabled: hasPictures, run: () => (dialog = 'quality') },
  ]);
</script>

{#snippet bar()}<SearchBar bind:settings {page} />{/snippet}

<Screen
  title="Duplicates"
  description={page?.tensor === null
    ? 'Samples whose values are all equal, apart from their id, label and part.'
    : 'Copies inflate a test score when they cross parts. Nothing here deletes a sample.'}
  toolbar={page?.kind || workspace.info.tensors.length > 1 || workspace.info.splits.length > 0
    ? bar
    : undefined}
>
  {#snippet actions()}
    {#if hasPictures}
      <Button icon={Gauge} onclick={() => (dialog = 'quality')}>Measure quality</Button>
    {/if}
  {/snippet}
  <Loaded resource={found} label="Comparing samples">
    {#snippet children(page)}
      <div class="spread wrap">
        <Tabs
          label="Groups to show"
          bind:value={settings.show}
          options={VIEWS.filter(
            ({ value }) => value !== 'crossing' || page.split || show === value,
          ).map((view) => ({ ...view, count: page.counts[view.value] }))}
        />
        {#if page.total.groups > 0}
          <div class="row">
            {#if show !== 'decided'}
              <Select label="Order" hideLabel options={ORDERS} bind:value={settings.order} />
            {/if}
            <Menu
              label="Decide on every group listed"
              text="Decide on {counted(page.total.groups, 'group')}"
              items={bulk.map((item) => ({ ...item, disabled: !isReady }))}
              disabled={page.pending}
            />
          </div>
        {/if}
      </div>
      {#each page.warnings as warning (warning)}<Notice tone="warning">{warning}</Notice>{/each}
      {#if page.pending && scanState === 'stopped'}
        <Notice>
          The search for near copies was stopped, so only identical samples are shown.
          {#snippet actions()}<Button small onclick={startScan}>Search again</Button>{/snippet}
        </Notice>
      {:else if page.pending}
        <Notice>
          Searching for near copies. Until that ends, only identical samples are shown.
        </Notice>
      {/if}
      {#if page.total.groups > 0}
        <GroupList {page} isFresh={!found.loading} onturn={(to) => (offset = to)} />
      {:else if !page.pending}
        <EmptyState icon={CopyCheck} title={NOTHING[show]}>
          {#if show === 'decided'}
            Groups that you keep or dismiss are listed here, and can be reopened.
          {:else if page.kind && near}
            A lower strictness finds looser likenesses.
          {:else if page.kind}
            Choose “Near copies too” to find samples that were changed slightly.
          {:else}
            Identical samples would be shown here side by side.
          {/if}
        </EmptyState>
      {/if}
    {/snippet}
  </Loaded>
</Screen>

{#if dialog === 'best' && page}
  <BulkDialog
    {page}
    search={{ ...search, near: near && !!page.kind }}
    onclose={() => (dialog = undefined)}
  />
{:else if dialog === 'quality'}
  <QualityDialog {tensor} onclose={() => (dialog = undefined)} />
{/if}

<style>
  .wrap {
    flex-wrap: wrap;
  }
</style>
