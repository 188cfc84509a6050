<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { useBrowser } from '../state/browser.svelte.ts';
  import { withPair } from '../state/settings.ts';

  const NARROWEST = 56;

  type Props = { name: string; type: string; left: number; width: number; isNumber: boolean };
  const { name, type, left, width, isNumber }: Props = $props();
  const browser = useBrowser();
  const { settings } = browser;

  const key = $derived(settings.sort.find(({ column }) => column === name));

  /** Ascending, descending, then off. With Shift, the other keys stay. */
  function sort({ shiftKey }: MouseEvent): void {
    const next = key?.descending ? [] : [{ column: name, descending: !!key }];
    const place = key ? settings.sort.indexOf(key) : settings.sort.length;
    settings.sort = shiftKey ? settings.sort.toSpliced(place, 1, ...next) : next;
    settings.shuffle = null;
  }

  function resize({
    currentTarget,
    pointerId,
    clientX,
  }: PointerEvent & { currentTarget: Element }): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const next = clientX - (currentTarget.parentElement?.getBoundingClientRect().left ?? 0);
    settings.columnWidths = withPair(
      settings.columnWidths,
      name,
      Math.max(NARROWEST, Math.round(next)),
    );
  }
</script>

<div
  role="columnheader"
  aria-sort={key && (key.descending ? 'descending' : 'ascending')}
  style:left="{left}px"
  style:width="{width}px"
>
  <button
    type="button"
    tabindex="-1"
    class:isNumber
    title="{name} ({type}): click to sort"
    onclick={sort}
  >
    <span class="truncate">{name}</span>
    {#if key?.descending}<ArrowDown size={14} />{:else if key}<ArrowUp size={14} />{/if}
  </button>
  <span
    class="grip"
    aria-hidden="true"
    onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
    onpointermove={resize}
  ></span>
</div>

<style>
  div {
    position: absolute;
    height: 100%;
  }

  button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: 100%;
    height: 100%;
    padding: 0 10px;
  }

  button:hover,
  [aria-sort] button {
    color: var(--text);
  }

  .isNumber {
    flex-direction: row-reverse;
  }

  .grip {
    position: absolute;
    inset: 8px 0 8px auto;
    width: 7px;
    border-right: 1px solid var(--line);
    cursor: col-resize;
  }

  .grip:hover {
    border-right: 2px solid var(--accent);
  }
</style>
