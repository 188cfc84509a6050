<!-- Edits one value in place. Enter or leaving keeps it, Escape drops it, and blank is missing. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { useBrowser } from './state/browser.svelte.ts';
  import { rowsTarget } from './state/selection.svelte.ts';
  import { cellText, type Cell } from './state/types.ts';

  type Props = {
    row: number;
    column: string;
    value: Cell | undefined;
    /** `key` is the key that ended the edit, if one did. */
    ondone: (key: string | null) => void;
  };

  const props: Props = $props();
  const browser = useBrowser();
  // The edit belongs to the cell that it began in, whatever the view does meanwhile.
  const { row, column, value, ondone } = untrack(() => ({ ...props }));
  let isDone = false;

  function finish(input: HTMLInputElement, key: string | null): void {
    if (isDone) return;
    isDone = true;
    if (key !== 'Escape' && input.value !== shownAtFirst)
      browser.attempt(browser.edits.set(rowsTarget(new Set([row])), column, input.value || null));
    ondone(key);
  }

  // An input drops line breaks, which must not count as an edit.
  let shownAtFirst = '';
  function begin(input: HTMLInputElement): void {
    input.value = cellText(value);
    shownAtFirst = input.value;
    input.focus({ preventScroll: true });
    input.select();
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.isComposing || !['Enter', 'Escape', 'Tab'].includes(event.key)) return;
    event.preventDefault();
    finish(event.currentTarget, event.key);
  }
</script>

<input
  class="control-box"
  aria-label="Value of {column}"
  placeholder="missing"
  autocomplete="off"
  spellcheck="false"
  {@attach begin}
  {onkeydown}
  onblur={(event) => finish(event.currentTarget, null)}
/>

<style>
  input {
    min-height: var(--control-small);
    padding: 0 6px;
    user-select: text;
  }
</style>
