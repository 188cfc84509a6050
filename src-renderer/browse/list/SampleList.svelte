<!-- What the grid and the table share: scrolling, group headings, the cursor and selecting. -->
<script lang="ts">
  import { onMount, untrack, type Snippet } from 'svelte';
  import { useBrowser } from '../state/browser.svelte.ts';
  import { Drag } from './drag.svelte.ts';
  import GroupHeading from './GroupHeading.svelte';
  import { Lines, type Line, type Metrics } from './lines.ts';
  import { Scroll } from './scroll.svelte.ts';

  type Props = {
    metrics: Omit<Metrics, 'headingHeight'>;
    columnWidth: number;
    /** The columns whose values are in sight. */
    columns: string[];
    /** The id of the element that the cursor is on. */
    active: string;
    /** A table's heading row, and the width that it scrolls over. */
    head?: { row: Snippet; height: number; width: number };
    width?: number;
    left?: number;
    line: Snippet<[Line]>;
    /** Takes a key before the list does, by calling `preventDefault`. */
    onkey?: (event: KeyboardEvent) => void;
    onopen: () => void;
  };

  const HEADING_HEIGHT = 36;
  const OVERSCAN = 120;

  let {
    metrics,
    columnWidth,
    columns,
    active,
    head,
    width = $bindable(0),
    left = $bindable(0),
    line: samples,
    onkey,
    onopen,
  }: Props = $props();
  const browser = useBrowser();
  const { listing, selection, settings } = browser;

  let height = $state(0);
  const inset = $derived(head?.height ?? 0);
  const viewHeight = $derived(height - inset);
  const lines = $derived(
    new Lines(listing.groups?.map(({ count }) => count) ?? [listing.matches], {
      ...metrics,
      headingHeight: listing.groups ? HEADING_HEIGHT : 0,
    }),
  );
  const scroll = new Scroll(() => ({ content: lines.height, view: viewHeight }));
  const drag = new Drag(() => ({ scroll, selection, inset, lines, columnWidth }));
  const isReady = $derived(width > 0 && height > 0);
  const shown = $derived(
    isReady ? lines.between(scroll.top - OVERSCAN, scroll.top + viewHeight + OVERSCAN) : [],
  );
  const isCursorShown = $derived(
    !!browser.current &&
      shown.some(
        (l) => !l.isHeading && selection.cursor >= l.start && selection.cursor < l.start + l.count,
      ),
  );

  $effect(() => {
    if (!isReady) return;
    const { perLine, lineHeight } = metrics;
    const start = listing.view
      ? lines.indexAt(scroll.top - OVERSCAN, 0)
      : untrack(() => settings.first);
    const fits = Math.ceil((viewHeight + 2 * OVERSCAN) / lineHeight + 1) * perLine;
    browser.sight = { start, end: start + fits, columns };
  });

  // The first sample in sight stays there when tiles change size; a new view starts at its top.
  let placed: { view: unknown; shape: string } | null = null;
  $effect(() => {
    const { view } = listing;
    const shape = `${lines.metrics.perLine} ${lines.metrics.lineHeight}`;
    if (!isReady || !view) return;
    untrack(() => {
      if (placed && placed.view !== view) settings.first = 0;
      if (placed?.view === view && placed.shape === shape) scroll.to(scroll.top);
      else scroll.to(settings.first === 0 ? 0 : lines.placeOf(settings.first).y);
      if (!placed && selection.count > 0) reveal();
      placed = { view, shape };
    });
  });

  function onscroll(): void {
    scroll.onscroll();
    left = scroll.left;
  }

  $effect(() => {
    const { top } = scroll;
    untrack(() => {
      const first = lines.indexAt(top + metrics.lineHeight / 2, 0);
      const isSameLine = lines.placeOf(first).y === lines.placeOf(settings.first).y;
      if (placed && !isSameLine) settings.first = first;
    });
  });

  function reveal(): void {
    const { y } = lines.placeOf(selection.cursor);
    const above = y - metrics.padding - lines.metrics.headingHeight;
    const below = y + metrics.lineHeight + metrics.padding - viewHeight;
    scroll.to(Math.min(above, Math.max(below, scroll.top)));
  }

  function destination(key: string): number | undefined {
    const { cursor } = selection;
    const page = Math.max(1, Math.floor(viewHeight / metrics.lineHeight));
    const lineSteps = new Map(
      Object.entries({ ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page }),
    );
    const indices = {
      ArrowLeft: cursor - 1,
      ArrowRight: cursor + 1,
      Home: 0,
      End: listing.matches - 1,
    };
    const steps = lineSteps.get(key);
    return steps === undefined
      ? new Map(Object.entries(indices)).get(key)
      : lines.step(cursor, steps);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { target, key } = event;
    const isInside = target === scroll.element || target === document.body;
    // The arrows mean nothing to a plain button, so they come back to the samples.
    const isOnButton =
      target instanceof Element && target.matches(':is(main, nav) button:not([aria-haspopup])');
    if (event.defaultPrevented || event.altKey || browser.prompt || listing.matches === 0) return;
    if (!isInside && !(isOnButton && key.startsWith('Arrow'))) return;
    onkey?.(event);
    const index = destination(key);
    if (event.defaultPrevented) return reveal();
    if (key === ' ') selection.toggle(selection.cursor);
    else if (key === 'Enter') onopen();
    else if (index === undefined) return;
    else if (event.shiftKey) browser.attempt(selection.extendTo(index));
    else if (selection.count === 0 && key.startsWith('Arrow'))
      selection.moveTo(isCursorShown ? selection.cursor : settings.first);
    else selection.moveTo(index);
    event.preventDefault();
    if (key !== 'Enter') browser.focus();
    reveal();
  }

  function onpointerdown(event: PointerEvent): void {
    const target = event.target as HTMLElement;
    const isOnScrollBar = target === scroll.element && event.offsetX >= width;
    if (event.button !== 0 || isOnScrollBar || target.closest('input, [role=columnheader]')) return;
    const { index: text, count } = target.closest<HTMLElement>('[data-index]')?.dataset ?? {};
    const index = Number(text);
    const adds = event.ctrlKey || event.metaKey;
    if (target === scroll.element && event.offsetY >= height) return;
    drag.start(event, () => {
      if (text === undefined) selection.clear();
      else if (count !== undefined) {
        selection.anchorAt(index, adds || event.shiftKey);
        selection.place(index);
        browser.attempt(selection.selectRange(index, index + Number(count)));
      } else if (event.shiftKey) browser.attempt(selection.extendTo(index));
      else if (adds || target.closest('[data-check]')) selection.toggle(index, adds);
      else selection.selectOnly(index);
    });
  }

  function ondblclick({ target }: MouseEvent): void {
    const element = target as HTMLElement;
    if (element.closest('[role=gridcell]') && !element.closest('input, [data-check]')) onopen();
  }

  onMount(() => {
    browser.focus = () => scroll.element?.focus({ preventScroll: true });
  });
</script>

<svelte:window {onkeydown} />

<div
  class="list"
  role="grid"
  tabindex="0"
  aria-label="Samples"
  aria-multiselectable="true"
  aria-rowcount={-1}
  aria-activedescendant={isCursorShown ? active : undefined}
  bind:this={scroll.element}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {@attach scroll.takeWheel}
  {onscroll}
  {onpointerdown}
  {ondblclick}
>
  {@render head?.row()}
  <div
    class="lines"
    role="rowgroup"
    style:height="{scroll.elementHeight}px"
    style:min-width="{head?.width ?? 0}px"
  >
    {#each shown as line (line.key)}
      <div
        role="row"
        style:top="{line.y - scroll.shift}px"
        style:height="{line.isHeading ? HEADING_HEIGHT : metrics.lineHeight}px"
        style:padding-inline="{metrics.padding}px"
      >
        {#if line.isHeading}
          <div
            class="heading"
            role="rowheader"
            title="Select this group"
            data-index={line.start}
            data-count={line.count}
          >
            <GroupHeading group={line.group} />
          </div>
        {:else}
          {@render samples(line)}
        {/if}
      </div>
    {/each}
    {#if drag.box && !head}
      {@const { left, top, right, bottom } = drag.box}
      <div
        class="band"
        style="left: {left}px; top: {top - scroll.shift}px; width: {right -
          left}px; height: {bottom - top}px"
      ></div>
    {/if}
  </div>
</div>
{#if listing.groups?.length && scroll.top > HEADING_HEIGHT}
  <div class="heading floating" aria-hidden="true" style:top="{inset + 6}px">
    <GroupHeading group={lines.groupAt(scroll.top + HEADING_HEIGHT)} />
  </div>
{/if}

<style>
  .list {
    position: absolute;
    inset: 0;
    overflow: auto;
    outline: 0;
    overflow-anchor: none;
    scrollbar-gutter: stable;
    user-select: none;
  }

  .lines {
    position: relative;
    overflow: clip;
  }

  [role='row'] {
    position: absolute;
    display: flex;
    width: 100%;
    contain: layout size style;
  }

  .heading {
    position: sticky;
    left: 0;
    display: flex;
    align-items: center;
    gap: var(--space-2);
    max-width: 420px;
    padding: 0 var(--space-1);
    cursor: pointer;
  }

  .floating {
    position: absolute;
    right: var(--space-5);
    left: auto;
    z-index: 1;
    padding: 3px var(--space-3);
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow-large);
    pointer-events: none;
  }

  .band {
    position: absolute;
    border: 1px solid var(--accent);
    background: color-mix(in oklab, var(--accent) 14%, transparent);
  }
</style>
