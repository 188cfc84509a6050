<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { isCancelled, messageOf } from '../app/errors.ts';
  import { baseName } from '../app/paths.ts';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Card, counted, Loaded, Notice, PathField } from '../controls/index.ts';
  import Cautions from './Cautions.svelte';
  import Exported from './Exported.svelte';
  import PartSizes from './PartSizes.svelte';
  import { toRequest, type EarlierExport, type Preview, type Settings } from './settings.ts';

  type Props = {
    settings: Settings;
    records: readonly EarlierExport[];
    onexported: () => void;
    onverify: (folder: string) => void;
  };

  let { settings = $bindable(), records, onexported, onverify }: Props = $props();

  const workspace = useWorkspace();
  const request = $derived(toRequest(settings, workspace.info));
  const preview = workspace.read('export', () => ({ ...request, dryRun: true }));

  const holdsExport = (path: string): boolean =>
    records.some(({ folder, state }) => folder === path && state === 'present');

  /** Beside the project, under a name that no earlier export has. */
  const suggested = $derived.by(() => {
    const stem = `${workspace.folder.replace(/\.winnow$/, '')}-${settings.format}`;
    let path = stem;
    for (let number = 2; holdsExport(path); number++) path = `${stem}-${number}`;
    return path;
  });
  let chosen = $state<string | null>(null);
  const folder = $derived(chosen ?? suggested);

  let busy = $state(false);
  let fault = $state('');
  let done = $state.raw<Preview | null>(null);

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    [busy, fault, done] = [true, '', null];
    try {
      done = await workspace.job(`Exporting to ${baseName(folder)}`, 'export', {
        ...request,
        dir: folder,
      });
      workspace.toasts.show(`Exported ${counted(done.samples)} to ${baseName(done.folder ?? '')}`);
      onexported();
    } catch (error) {
      if (!isCancelled(error)) fault = messageOf(error);
    } finally {
      busy = false;
    }
  }
</script>

{#if preview.error?.code === 'cannot-stack'}
  <Notice tone="warning" title="These tensors do not fit one array">
    <p class="problem">{preview.error.failure.problem}.</p>
    <div class="row remedies">
      {#if preview.error.failure.remedy === 'resize'}
        <Button small onclick={() => (settings.resize = '224')}>Resize to 224</Button>
      {:else if preview.error.failure.remedy === 'pad'}
        <Button small onclick={() => (settings.pad = true)}>Pad with zeros</Button>
      {/if}
      <Button small onclick={() => (settings.format = 'parquet')}>Use Parquet</Button>
    </div>
  </Notice>
{:else}
  <Loaded resource={preview} label="Checking the samples">
    {#snippet children(value)}
      <Card title="What goes out"><PartSizes preview={value} {request} /></Card>
      <Cautions preview={value} />
      {#if done}<Card><Exported result={done} {onverify} /></Card>{/if}
      <div class="destination">
        <Card>
          <form class="stack" onsubmit={start}>
            <PathField
              label="Export folder"
              kind="save"
              name={baseName(suggested)}
              bind:value={() => folder, (path) => ([chosen, fault] = [path, ''])}
              error={fault}
              hint={holdsExport(folder)
                ? 'This replaces the earlier export in that folder.'
                : 'A new or empty folder. It appears only once it is complete.'}
            />
            <div class="row">
              <Button
                type="submit"
                variant="primary"
                icon={Upload}
                {busy}
                disabled={!folder.trim()}
              >
                Export {counted(value.samples)}
              </Button>
            </div>
          </form>
        </Card>
      </div>
    {/snippet}
  </Loaded>
{/if}

<style>
  /* The button stays in sight below any number of warnings. */
  .destination {
    position: sticky;
    bottom: calc(var(--space-3) - var(--space-6));
    border-radius: var(--radius-large);
    box-shadow: var(--shadow-large);
  }

  .problem::first-letter {
    text-transform: uppercase;
  }

  .remedies {
    margin-top: var(--space-2);
  }
</style>
