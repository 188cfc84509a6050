<script lang="ts">
  import FolderInput from '@lucide/svelte/icons/folder-input';
  import { untrack } from 'svelte';
  import { call, type CommandInput } from '../api/index.ts';
  import { messageOf } from '../app/errors.ts';
  import { baseName, projectName } from '../app/paths.ts';
  import { Resource } from '../app/resource.svelte.ts';
  import { useShell } from '../app/shell.svelte.ts';
  import { Button, counted, Dialog, EmptyState, Loaded } from '../controls/index.ts';
  import { Notice, PathField, Select, Spinner } from '../controls/index.ts';
  import { withFieldNames } from './field-names.ts';
  import { mainSource, toForm, toOptions } from './import-form.ts';
  import { runImport, type ImportDraft } from './importing.ts';
  import ImportOptions from './ImportOptions.svelte';
  import ImportPreview from './ImportPreview.svelte';
  import ImportSources from './ImportSources.svelte';

  const TYPING_PAUSE_MS = 250;
  const props: { draft: ImportDraft; onclose: () => void } = $props();
  const { draft, onclose } = untrack(() => ({ ...props }));
  const shell = useShell();

  let form = $state(toForm(draft.options));
  let failure = $state(draft.failure);
  let into = $state(draft.newProject === undefined ? 'open' : 'new');
  let chosenFolder = $state(draft.newProject);
  const isNew = $derived(into === 'new' || !shell.workspace);
  const options = $derived(toOptions(form));
  const source = $derived(mainSource(options));

  let settled = $state.raw(draft.options);
  $effect(() => {
    const latest = options;
    const timer = setTimeout(() => (settled = latest), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const preview = new Resource(
    (input: CommandInput<'preview'>, watch) => shell.client.call('preview', null, input, watch),
    () => (mainSource(settled) ? settled : null),
  );
  const suggestion = new Resource(
    (name: string) => call('suggest-project', null, { name }),
    () => baseName(source).replace(/(?<=.)\.\w+(\.gz)?$/, ''),
  );
  const folder = $derived(chosenFolder ?? suggestion.value?.folder ?? '');
  const isCurrent = $derived(
    !preview.loading && !preview.error && JSON.stringify(settled) === JSON.stringify(options),
  );

  async function submit(): Promise<void> {
    if (!source || (isNew && !folder)) return;
    try {
      const target = isNew ? await call('describe-path', null, { path: folder }) : null;
      if (target?.kind === 'project')
        throw new Error(
          `There is already a project at ${target.path}. Choose another folder, or open that project and import there.`,
        );
      const seen = isCurrent ? preview.value?.warnings : [];
      onclose();
      await runImport(shell, { options, newProject: target?.path }, seen);
    } catch (error) {
      failure = messageOf(error);
    }
  }
</script>

<Dialog
  title="Import"
  description="Check what Winnow understood. Your files are never changed."
  size="wide"
  {onclose}
  onsubmit={submit}
>
  <div class="panes">
    <div class="options stack scroll" oninput={() => (failure = undefined)}>
      <ImportSources bind:sources={form.sources} />
      <ImportOptions bind:form preview={preview.value} />
    </div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <section
      class="preview stack scroll"
      aria-label="Preview"
      aria-busy={preview.loading}
      tabindex="0"
    >
      {#if failure && failure !== preview.error?.message}
        <Notice tone="danger">{withFieldNames(failure)}</Notice>
      {/if}
      {#if source}
        <Loaded resource={preview} label="Looking" reword={withFieldNames}>
          {#snippet children(value)}<ImportPreview
              preview={value}
              bind:types={form.types}
            />{/snippet}
        </Loaded>
        {#if preview.error && form.types.length > 0}
          <div>
            <Button small onclick={() => (form.types = [])}>Detect the column types again</Button>
          </div>
        {/if}
      {:else}
        <EmptyState icon={FolderInput} title="Add a folder or a file, or drop one here">
          Pictures, sounds or volumes in class folders, a zip of them, a table (CSV, Excel, JSON,
          Parquet, Arrow), NumPy arrays, or IDX files.
        </EmptyState>
      {/if}
    </section>
  </div>
  {#snippet footer()}
    <div class="destination grow">
      {#if shell.workspace}
        <Select
          label="Import into"
          hideLabel
          bind:value={into}
          options={[
            { value: 'open', label: `Add to ${projectName(shell.workspace.folder)}` },
            { value: 'new', label: 'Make a new project' },
          ]}
        />
      {:else}
        <span class="muted" aria-hidden="true">New project</span>
      {/if}
      {#if isNew}
        <div class="grow">
          <PathField
            label="Project folder"
            hideLabel
            kind="save"
            name={baseName(folder)}
            bind:value={() => folder, (path) => (chosenFolder = path)}
          />
        </div>
      {/if}
    </div>
    {#if preview.loading && preview.value}<Spinner />{/if}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!source || (isNew && !folder)}>
      {isCurrent && preview.value ? `Import ${counted(preview.value.samples)}` : 'Import'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template-columns: 320px minmax(0, 1fr);
    height: min(590px, 100vh - 190px);
    margin: -4px -20px -20px;
    border-top: 1px solid var(--line);
  }

  .options,
  .preview {
    position: relative;
    padding: var(--space-4) 20px;
  }

  .options > :global(*),
  .preview > :global(*) {
    flex-shrink: 0;
  }

  .preview {
    gap: var(--space-4);
    border-left: 1px solid var(--line);
    outline-offset: -2px;
    background: var(--canvas);
  }

  .destination {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    margin-right: var(--space-5);
  }
</style>
