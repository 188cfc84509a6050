<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import {
    Button,
    counted,
    Disclosure,
    formatBytes,
    formatCount,
    formatValue,
  } from '../../controls/index.ts';
  import { IconButton, Notice } from '../../controls/index.ts';
  import SampleViewer from '../../samples/SampleViewer.svelte';
  import { useBrowser } from '../state/browser.svelte.ts';
  import { rowsTarget } from '../state/selection.svelte.ts';
  import Changes from './Changes.svelte';
  import Field from './Field.svelte';

  const FIRST_FIELDS = 60;

  const { row, showsViewer }: { row: number; showsViewer: boolean } = $props();
  const browser = useBrowser();
  const { workspace, edits, settings } = browser;
  let showsAll = $state(false);

  const details = workspace.read('browse-sample', () =>
    browser.hasSettled && row < workspace.info.samples ? { row } : null,
  );
  const sample = $derived(details.value);
  // The list's own copy shows an edit before it is saved.
  const marks = $derived(browser.current?.row === row ? browser.current : sample);
  const target = $derived(rowsTarget(new Set([marks?.row ?? row])));
  const id = $derived(sample?.fields.find(({ name }) => name === workspace.info.roles.id)?.value);
  const title = $derived(
    id === undefined || id === null ? `Sample ${formatCount(sample?.row ?? row)}` : formatValue(id),
  );
</script>

<aside aria-label="Inspector">
  <div class="spread head">
    <h2 class="truncate" {title}>{title}</h2>
    {#if !settings.isReviewing}
      <IconButton
        small
        icon={Maximize}
        label="Open large"
        onclick={() => browser.attempt(browser.review(false))}
      />
    {/if}
  </div>
  {#if showsViewer}<div class="stage"><SampleViewer {row} /></div>{/if}
  {#if details.error}<Notice tone="warning">{details.error.message}</Notice>{/if}

  {#if marks && marks.excluded !== null}
    <Notice tone="warning" title="Excluded">
      {marks.excluded}
      {#snippet actions()}
        <Button small onclick={() => browser.attempt(edits.restore(target))}>Restore</Button>
      {/snippet}
    </Notice>
  {/if}

  <div class="tags" role="group" aria-label="Its tags">
    {#each marks?.tags ?? [] as tag (tag)}
      <button
        type="button"
        class="tag small"
        aria-label="Take off the tag {tag}"
        onclick={() => browser.attempt(edits.tag(target, tag, true))}
      >
        <span class="truncate">{tag}</span><X size={12} />
      </button>
    {/each}
    <button
      type="button"
      class="tag add small muted"
      onclick={() => (browser.prompt = { kind: 'tag', target, isSelection: true })}
    >
      <Plus size={12} />Tag this sample
    </button>
  </div>

  {#if sample}
    <ul aria-label="Fields">
      {#each showsAll ? sample.fields : sample.fields.slice(0, FIRST_FIELDS) as field (field.name)}
        <Field row={sample.row} {field} />
      {/each}
    </ul>
    {#if !showsAll && sample.fields.length > FIRST_FIELDS}
      <Button small onclick={() => (showsAll = true)}>
        Show all {counted(sample.fields.length, 'field')}
      </Button>
    {/if}
    <div class="small muted facts">
      <p>Position {formatCount(sample.row)} · click a field for its origin</p>
      {#each sample.tensors as { name, dtype, shape, encoding, bytes } (name)}
        <p>
          <strong>{name}</strong>
          {[shape.join(' × ') || 'scalar', dtype, encoding, formatBytes(bytes)]
            .filter(Boolean)
            .join(' · ')}
        </p>
      {/each}
    </div>
    {#if workspace.info.tags.length + workspace.info.excluded > 0}
      <Disclosure title="How it was tagged or excluded">
        <Changes row={sample.row} />
      </Disclosure>
    {/if}
  {/if}
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    height: 100%;
    padding: var(--space-2) var(--space-3) var(--space-4);
    overflow: hidden auto;
  }

  aside > :global(*) {
    flex: none;
  }

  .head {
    height: 28px;
    margin-bottom: -4px;
  }

  h2 {
    font-size: var(--text-body);
  }

  .stage {
    --stage: min(var(--width) - 25px, 40vh);
  }

  .tags {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }

  .tag {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    max-width: 100%;
    height: 24px;
    padding: 0 var(--space-2);
    border-radius: 12px;
  }

  .tag:not(.add) {
    background: var(--accent-soft);
    color: var(--accent-text);
    font-weight: 500;
  }

  .add {
    border: 1px dashed var(--line-strong);
  }

  .add:hover {
    background: var(--hover);
  }

  ul {
    margin: 0 -8px;
    padding: 0;
    list-style: none;
  }

  .facts {
    display: grid;
    gap: 2px;
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
