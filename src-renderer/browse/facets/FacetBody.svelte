<script lang="ts">
  import Snowflake from '@lucide/svelte/icons/snowflake';
  import { formatCount, formatValue, Keys } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import type { Facet, FacetBar as Bar, Subject } from '../state/types.ts';
  import FacetBar from './FacetBar.svelte';
  import Histogram from './Histogram.svelte';
  import NameMenu from './NameMenu.svelte';
  import { FIRST_BARS, MORE_BARS, MOST_BARS, type Depth } from './subjects.ts';

  type Props = {
    subject: Subject;
    title: string;
    facet: Facet;
    isFiltered: boolean;
    depth: Depth;
    ondepth: (depth: Depth) => void;
  };

  /** Where values are this many, a few bars say as much as a dozen, and the search does the rest. */
  const [MANY_VALUES, BARS_OF_MANY] = [40, 3];

  const { subject, title, facet, isFiltered, depth, ondepth }: Props = $props();
  const browser = useBrowser();
  const { workspace } = browser;

  const isLabel = $derived(subject.kind === 'column' && subject.name === browser.label);
  const present = $derived.by(() => {
    if (facet.form !== 'bars') return [];
    const isUntouched = depth.limit === FIRST_BARS && depth.search === '';
    const isBrief = isUntouched && !isLabel && facet.distinct > MANY_VALUES;
    const fewPicked = facet.bars.filter(({ picked }) => picked).length < FIRST_BARS / 2;
    return isBrief
      ? facet.bars.filter((bar, i) => i < BARS_OF_MANY || (fewPicked && bar.picked))
      : facet.bars;
  });
  const bars = $derived(facet.missing ? [...present, facet.missing] : present);
  const scale = $derived(
    facet.form === 'bars' ? Math.max(1, ...bars.map(({ total }) => total)) : workspace.info.samples,
  );
  const hidden = $derived(facet.form === 'bars' ? facet.distinct - present.length : 0);

  function textOf({ value }: Bar): string {
    if (subject.kind === 'excluded') return value ? 'excluded' : 'included';
    if (subject.kind === 'tags' && value === null) return 'no tag';
    // Spaces at either end are what tells two spellings apart, so they must show.
    const text = formatValue(value);
    return text === '' || text !== text.trim() ? `“${text.replaceAll(' ', '\u00a0')}”` : text;
  }

  const isFrozen = ({ value }: Bar): boolean =>
    subject.kind === 'subsets' && workspace.info.subsets.some((s) => s.name === value && s.frozen);
</script>

{#if facet.form === 'histogram' && subject.kind === 'column'}
  {@const type = workspace.info.columns.find(({ name }) => name === subject.name)?.type ?? 'float'}
  <Histogram name={subject.name} {type} {facet} />
{:else if hidden > 0 || depth.search !== '' || depth.limit > FIRST_BARS}
  <input
    class="control-box small"
    type="search"
    aria-label="Search {title}"
    placeholder="Search {facet.form === 'bars' ? formatCount(facet.distinct) : ''} values"
    value={depth.search}
    oninput={(event) => ondepth({ ...depth, search: event.currentTarget.value })}
  />
  {#if facet.form === 'bars' && facet.bars.length === 0}<p class="small muted">
      No value holds that text.
    </p>{/if}
{/if}

<ul>
  {#each bars as bar (JSON.stringify(bar.value))}
    <FacetBar
      {subject}
      {bar}
      {scale}
      text={textOf(bar)}
      isLeftOut={isFiltered && !bar.picked}
      color={isLabel ? browser.classes.colorOf(bar.value) : undefined}
    >
      {#snippet signs()}
        {@const key = browser.keys.find(
          ({ kind, name }) => kind === subject.kind && name === bar.value,
        )}
        {#if key}<span class="sign" title="Its number key"><Keys keys={key.digit} /></span>{/if}
        {#if isFrozen(bar)}<span class="sign muted" title="Frozen">
            <Snowflake size={13} />
          </span>{/if}
      {/snippet}
      {#snippet after()}
        {#if (subject.kind === 'tags' || subject.kind === 'subsets') && typeof bar.value === 'string'}
          <NameMenu of={subject.kind === 'tags' ? 'tag' : 'subset'} name={bar.value} />
        {/if}
      {/snippet}
    </FacetBar>
  {/each}
</ul>

{#if hidden > 0 || depth.limit > FIRST_BARS}
  <p class="spread small">
    {#if hidden > 0 && depth.limit < MOST_BARS}
      <button
        type="button"
        class="link"
        onclick={() => ondepth({ ...depth, limit: depth.limit + MORE_BARS })}
      >
        Show more
      </button>
    {/if}
    {#if depth.limit > FIRST_BARS}
      <button type="button" class="link" onclick={() => ondepth({ ...depth, limit: FIRST_BARS })}>
        Show fewer
      </button>
    {/if}
  </p>
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1px;
    padding: 0;
  }

  input {
    width: calc(100% - 2 * var(--space-2));
    min-height: var(--control-small);
    margin: 2px var(--space-2) var(--space-1);
    border-color: var(--line);
  }

  p {
    padding: 2px var(--space-2);
  }

  .sign {
    display: flex;
    flex: none;
    margin-block: -2px;
    scale: 0.85;
  }
</style>
