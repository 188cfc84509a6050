<script lang="ts">
  import { counted } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import type { Facet } from '../state/types.ts';

  type Props = { name: string; type: string; facet: Extract<Facet, { form: 'histogram' }> };
  type Span = { from: number; to: number };

  const { name, type, facet }: Props = $props();
  const browser = useBrowser();

  /** The bin under the pointer or the keyboard, and the bins being brushed. */
  let pointed = $state<number | null>(null);
  let brush = $state.raw<Span | null>(null);

  const { edges, counts, totals, range } = $derived(facet);
  const last = $derived(counts.length - 1);
  const tallest = $derived(Math.max(1, ...totals));
  const ordered = ({ from, to }: Span): [number, number] => [
    Math.min(from, to),
    Math.max(from, to),
  ];
  const lit = $derived.by((): [number, number] | null => {
    if (brush) return ordered(brush);
    if (!range) return null;
    const first = counts.findIndex((_, bin) => edges[bin + 1] > (range.low ?? -Infinity));
    return [
      first < 0 ? counts.length : first,
      counts.findLastIndex((_, bin) => edges[bin] < (range.high ?? Infinity)),
    ];
  });

  function show(edge: number): string {
    if (type !== 'date')
      return edge.toLocaleString('en-US', {
        maximumSignificantDigits: 15,
        useGrouping: Math.abs(edge) >= 10_000,
      });
    return new Date(edge)
      .toISOString()
      .replace(/T00:00:00.000Z|(:00)?.000Z|Z/, '')
      .replace('T', ' ');
  }

  const upper = (bin: number): number => edges[bin + 1] - (type === 'integer' ? 1 : 0);

  function describe([first, end]: [number, number]): string {
    const count = counts.slice(first, end + 1).reduce((sum, each) => sum + each, 0);
    const stretch =
      edges[first] === upper(end)
        ? show(edges[first])
        : `${show(edges[first])} to ${show(upper(end))}`;
    return `${stretch}: ${counted(count)}`;
  }

  const reading = $derived(
    brush ? describe(ordered(brush)) : pointed === null ? '' : describe([pointed, pointed]),
  );

  /** The outer bins are open-ended. The same brush again takes the filter off. */
  function commit(span: Span): void {
    const [first, end] = ordered(span);
    const next = {
      low: first === 0 ? null : edges[first],
      high: end === last ? null : edges[end + 1],
    };
    const isSame = next.low === range?.low && next.high === range.high;
    browser.refine({ kind: 'column', name }, isSame ? {} : { range: next });
  }

  function point(event: PointerEvent & { currentTarget: Element }): number {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    pointed = Math.max(
      0,
      Math.min(Math.floor(((event.clientX - left) / width) * counts.length), last),
    );
    if (brush) brush = { from: brush.from, to: pointed };
    return pointed;
  }

  function release(): void {
    if (brush) commit(brush);
    brush = null;
  }

  function onkeydown(event: KeyboardEvent): void {
    const at = pointed ?? 0;
    const to = new Map(
      Object.entries({ ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: last }),
    ).get(event.key);
    if (to !== undefined) {
      pointed = Math.max(0, Math.min(to, last));
      brush = event.shiftKey ? { from: brush?.from ?? at, to: pointed } : null;
    } else if (event.key === 'Enter' || event.key === ' ') {
      brush ??= { from: at, to: at };
      release();
    } else return;
    event.preventDefault();
  }

  const height = (count: number): string =>
    count === 0 ? '0' : `max(2px, ${(100 * count) / tallest}%)`;
</script>

<div
  class="histogram"
  role="slider"
  tabindex="0"
  aria-label="Range of {name}"
  aria-valuemin={0}
  aria-valuemax={last}
  aria-valuenow={pointed ?? 0}
  aria-valuetext={reading || describe([0, last])}
  onpointerdown={(event) => {
    event.currentTarget.setPointerCapture(event.pointerId);
    brush = { from: point(event), to: point(event) };
  }}
  onpointermove={point}
  onpointerup={release}
  onpointerleave={() => (pointed = null)}
  onblur={() => (pointed = brush = null)}
  {onkeydown}
>
  {#each counts as count, bin (bin)}
    {@const isInside = !!lit && bin >= lit[0] && bin <= lit[1]}
    <span
      class="bin"
      class:isInside
      class:isOutside={lit && !isInside}
      class:isPointed={bin === pointed}
    >
      <span style:height={height(totals[bin])}></span>
      <span class="count" style:height={height(count)}></span>
    </span>
  {/each}
</div>
<div class="axis spread muted">
  {#if reading}
    <span class="truncate">{reading}</span>
  {:else}
    <span class="truncate">{show(edges[0])}</span><span class="truncate">{show(upper(last))}</span>
  {/if}
</div>

<style>
  .histogram {
    display: flex;
    height: 56px;
    margin: 2px var(--space-2);
    border-bottom: 1px solid var(--line-strong);
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }

  .bin {
    position: relative;
    flex: 1;
  }

  .isPointed {
    background: var(--hover);
  }

  .isInside {
    background: var(--accent-soft);
  }

  .bin > span {
    position: absolute;
    inset: auto 1px 0 0;
    border-radius: 1.5px 1.5px 0 0;
    background: var(--data-rest);
  }

  .bin > .count {
    background: var(--data-bar);
  }

  .isOutside > .count {
    background: var(--data-missing);
  }

  .axis {
    padding: 0 var(--space-2) 2px;
    font-size: 11px;
  }
</style>
