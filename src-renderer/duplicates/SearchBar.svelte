<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Select, Slider, Tabs } from '../controls/index.ts';
  import type { Page, Settings } from './settings.ts';

  let { settings = $bindable(), page }: { settings: Settings; page?: Page } = $props();
  const workspace = useWorkspace();

  const WORDS = ['very loose', 'loose', 'balanced', 'strict', 'very strict'];
  const MATCHES = [
    { value: 'exact', label: 'Identical' },
    { value: 'near', label: 'Near copies too' },
  ];

  const tensors = $derived(workspace.info.tensors.map(({ name }) => name));
  const splits = $derived([
    ...new Set([
      ...workspace.info.splits,
      ...workspace.columnNames.filter((name) => /split|fold|^part$/i.test(name)),
      ...(page?.split ? [page.split] : []),
    ]),
  ]);
  const cosine = $derived(page?.cosine ? `cosine ${page.cosine.toFixed(3)}` : '');
</script>

{#if page?.kind}
  <Tabs
    label="What to find"
    options={MATCHES}
    value={settings.near ? 'near' : 'exact'}
    onchange={(value) => (settings.near = value === 'near')}
  />
  {#if settings.near}
    <div class="named">
      <span class="muted" aria-hidden="true">Strictness</span>
      <div class="slider">
        <Slider
          label="Strictness"
          hideLabel
          format={(value) => `${value}, ${cosine || WORDS[Math.min(4, Math.floor(value / 20))]}`}
          bind:value={settings.strictness}
        />
      </div>
    </div>
  {/if}
{/if}
{#if tensors.length > 1}
  <div class="named">
    <span class="muted" aria-hidden="true">Compare</span>
    <Select
      label="Compare"
      hideLabel
      options={tensors}
      value={page?.tensor ?? ''}
      onchange={(name) => (settings.tensor = name)}
    />
  </div>
{/if}
{#if splits.length > 1}
  <div class="named">
    <span class="muted" aria-hidden="true">Parts of</span>
    <Select
      label="Parts of"
      hideLabel
      options={splits}
      value={page?.split ?? ''}
      onchange={(name) => (settings.split = name)}
    />
  </div>
{/if}

<style>
  .named {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    margin-right: var(--space-2);
  }

  :global(*) + .named {
    margin-left: var(--space-2);
  }

  .slider {
    width: 280px;
  }

  /* The track keeps its length while the words beside it change. */
  .slider :global(input + span) {
    width: 104px;
    text-align: left;
  }
</style>
