<!-- One sample at a time, with a key for each tag or label. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Ban from '@lucide/svelte/icons/ban';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { onMount } from 'svelte';
  import {
    Button,
    Checkbox,
    formatCount,
    formatValue,
    IconButton,
    Tabs,
  } from '../controls/index.ts';
  import SampleViewer from '../samples/SampleViewer.svelte';
  import Thumbnail from '../samples/Thumbnail.svelte';
  import KeyButtons from './KeyButtons.svelte';
  import { useBrowser } from './state/browser.svelte.ts';

  const AROUND = 5;

  const { row }: { row: number | null } = $props();
  const browser = useBrowser();
  const { listing, selection, settings, workspace } = browser;
  let root = $state<HTMLElement>();

  const hasTensors = $derived(workspace.info.tensors.length > 0);
  const columns = $derived(hasTensors ? [] : workspace.columnNames.slice(0, 12));
  const label = $derived(
    browser.label === null ? undefined : browser.current?.values.get(browser.label),
  );
  const nearby = $derived(
    Array.from({ length: 2 * AROUND + 1 }, (_, i) => selection.cursor + i - AROUND),
  );
  const go = (step: number): void => selection.selectOnly(selection.cursor + step);
  const leave = (): void => void (settings.isReviewing = false);

  $effect(() => {
    const start = Math.max(0, selection.cursor - AROUND);
    const wanted = browser.label === null ? columns : [browser.label, ...columns];
    browser.sight = { start, end: start + 2 * AROUND + 1, columns: wanted };
  });

  $effect(() => {
    if (selection.row === null) return;
    settings.reviewed = selection.row;
    if (selection.count === 0) go(0);
  });

  workspace.useActions(() =>
    [
      { title: 'Next sample', keys: ['arrowright', 'arrowdown', 'space'], run: () => go(1) },
      { title: 'Previous sample', keys: ['arrowleft', 'arrowup'], run: () => go(-1) },
      { title: 'First sample', keys: ['home'], run: () => go(-Infinity) },
      { title: 'Last sample', keys: ['end'], run: () => go(Infinity) },
      { title: 'Leave the review', keys: ['escape', 'r'], run: leave },
    ].map((action) => ({ ...action, group: 'Review' })),
  );

  onMount(() => {
    browser.focus = () => root?.focus();
    browser.focus();
  });
</script>

<section aria-label="Review" tabindex="-1" bind:this={root}>
  <div class="spread">
    <Button small variant="ghost" icon={ArrowLeft} onclick={leave}>Back</Button>
    <div class="spread">
      <IconButton icon={ChevronLeft} label="Previous sample" onclick={() => go(-1)} />
      <span class="number" aria-live="polite">
        Sample <strong>{formatCount(selection.cursor + 1)}</strong> of {formatCount(
          listing.matches,
        )}
      </span>
      <IconButton icon={ChevronRight} label="Next sample" onclick={() => go(1)} />
    </div>
    <Button small variant="ghost" icon={Ban} onclick={() => browser.ask('exclude')}>Exclude</Button>
  </div>
  <div class="progress" style:--done="{(100 * (selection.cursor + 1)) / listing.matches}%"></div>

  <div class="stage">
    {#if row !== null && hasTensors}
      <SampleViewer {row} />
    {:else}
      <dl class="scroll">
        {#each columns as name (name)}
          <dt class="muted">{name}</dt>
          <dd>{browser.current ? formatValue(browser.current.values.get(name)) : ''}</dd>
        {/each}
      </dl>
    {/if}
    {#if hasTensors && label !== undefined}
      <strong class="label truncate" style:--dot={browser.classes.colorOf(label)}>
        {formatValue(label)}
      </strong>
    {/if}
  </div>

  {#if hasTensors}
    <div class="strip" aria-hidden="true">
      {#each nearby as index (index)}
        {@const sample = listing.at(index)}
        <button
          type="button"
          tabindex="-1"
          class:here={index === selection.cursor}
          class:tagged={sample?.tags.length}
          disabled={!sample}
          onmousedown={(event) => event.preventDefault()}
          onclick={() => selection.selectOnly(index)}
        >
          {#if sample}<Thumbnail row={sample.row} size={44} />{/if}
        </button>
      {/each}
    </div>
  {/if}
  <KeyButtons />
  <div class="row options">
    {#if browser.label !== null}
      <Tabs
        label="What the number keys give"
        options={[
          { value: 'tags', label: 'Tags' },
          { value: 'labels', label: 'Labels' },
        ]}
        bind:value={settings.keyKind}
        onchange={() => browser.focus()}
      />
    {/if}
    <Checkbox label="Go on after each key" bind:checked={settings.advances} />
  </div>
</section>

<style>
  section {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    padding: 6px var(--space-4) var(--space-3);
    outline: 0;
  }

  .progress {
    flex: none;
    height: 2px;
    margin: -6px -16px 0;
    background: linear-gradient(to right, var(--accent) var(--done), var(--line) 0);
  }

  .stage {
    position: relative;
    flex: 1;
    min-height: 0;
  }

  .label {
    position: absolute;
    top: 6px;
    right: 6px;
    max-width: 40%;
    padding: 3px 10px;
    border-left: 4px solid var(--dot, var(--line-strong));
    border-radius: var(--radius-small);
    background: var(--raised);
    box-shadow: var(--shadow);
    font-size: var(--text-large);
  }

  dl {
    display: grid;
    grid-template-columns: fit-content(30%) 1fr;
    gap: var(--space-2) var(--space-5);
    max-height: 100%;
    padding: var(--space-4);
    font-size: var(--text-large);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  .options {
    justify-content: center;
    gap: var(--space-4);
  }

  .strip {
    display: flex;
    flex: none;
    justify-content: center;
    gap: 6px;
    padding: 3px;
    overflow: hidden;
  }

  .strip button {
    position: relative;
    flex: none;
    width: 44px;
    height: 44px;
    border-radius: var(--radius-small);
  }

  .here {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }

  .tagged::after {
    position: absolute;
    inset: auto 3px 3px;
    height: 4px;
    border-radius: 2px;
    background: var(--accent);
    content: '';
  }
</style>
