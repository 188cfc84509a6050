<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Copy from '@lucide/svelte/icons/copy';
  import Search from '@lucide/svelte/icons/search';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { IconButton } from '../controls/index.ts';
  import { useBrowser } from './state/browser.svelte.ts';
  import Suggestions from './Suggestions.svelte';

  const browser = useBrowser();
  const { settings, workspace } = browser;
  const id = $props.id();

  let input = $state<HTMLInputElement>();
  let text = $derived(settings.where);
  let caret = $state(0);
  let scrolled = $state(0);
  let isSuggesting = $state(false);
  let highlighted = $state(-1);
  /** Text that was refused. Until then, an error at the caret is only unfinished typing. */
  let refused = $state<string | null>(null);

  const advice = workspace.read('browse-complete', () =>
    isSuggesting || text !== '' ? { text, cursor: isSuggesting ? caret : 0 } : null,
  );
  const answer = $derived(advice.value?.text === text ? advice.value : undefined);
  const options = $derived(isSuggesting ? (advice.value?.options ?? []) : []);
  const error = $derived.by(() => {
    const found = answer?.error;
    return found && (!isSuggesting || refused === text || found.end < caret) ? found : null;
  });

  workspace.useActions(() => [
    { title: 'Write a query', group: 'Browse', keys: ['/'], run: begin },
    { title: 'Clear the query', group: 'Browse', enabled: text !== '', run: clear },
    {
      title: 'Copy the query',
      group: 'Browse',
      enabled: text !== '',
      run: () => workspace.copy(text),
    },
  ]);

  function begin(): void {
    input?.focus();
    input?.select();
  }

  function clear(): void {
    text = settings.where = '';
  }

  function follow(): void {
    caret = input?.selectionEnd ?? 0;
    scrolled = input?.scrollLeft ?? 0;
  }

  async function apply(): Promise<void> {
    const where = text;
    isSuggesting = false;
    const { error } = await workspace.call('browse-complete', { text: where, cursor: 0 });
    refused = error ? where : null;
    if (error || where !== text) return;
    settings.where = where.trim();
    if (document.activeElement === input) browser.focus();
  }

  /** The list may be a keystroke behind, so the place to write is asked for afresh. */
  async function accept(insert: string): Promise<void> {
    const before = text;
    const { start, end } =
      answer ?? (await workspace.call('browse-complete', { text, cursor: caret }));
    if (text !== before) return;
    text = text.slice(0, start) + insert + text.slice(end);
    [caret, highlighted] = [start + insert.length, -1];
    await tick();
    input?.setSelectionRange(caret, caret);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event;
    const chosen = options.at(Math.max(0, highlighted));
    const isTyped = !!answer && answer.start < caret;
    if (event.isComposing) return;
    if (key === 'ArrowDown' && options.length > 0) highlighted = (highlighted + 1) % options.length;
    else if (key === 'ArrowDown') isSuggesting = true;
    else if (key === 'ArrowUp' && options.length > 0)
      highlighted = (highlighted > 0 ? highlighted : options.length) - 1;
    else if (
      chosen &&
      (key === 'Tab'
        ? !event.shiftKey && (isTyped || highlighted >= 0)
        : key === 'Enter' && highlighted >= 0)
    )
      browser.attempt(accept(chosen.insert));
    else if (key === 'Enter') browser.attempt(apply());
    else if (key === 'Escape' && options.length > 0 && text !== settings.where)
      isSuggesting = false;
    else if (key === 'Escape') {
      text = settings.where;
      browser.focus();
    } else return;
    event.preventDefault();
  }
</script>

<div class="query grow" role="search">
  <span class="icon muted"><Search /></span>
  <input
    class="control-box mono"
    role="combobox"
    aria-label="Query"
    aria-autocomplete="list"
    aria-expanded={options.length > 0}
    aria-controls={options.length > 0 ? id : undefined}
    aria-activedescendant={options[highlighted] ? `${id}-${highlighted}` : undefined}
    aria-invalid={!!error}
    aria-describedby={error ? `${id}-error` : undefined}
    placeholder="Filter with a query, or click a bar"
    autocomplete="off"
    spellcheck="false"
    bind:this={input}
    bind:value={text}
    {onkeydown}
    oninput={() => {
      [isSuggesting, highlighted] = [true, -1];
      follow();
    }}
    onselectionchange={follow}
    onscroll={follow}
    onfocus={() => ([isSuggesting, highlighted] = [text === '', -1])}
    onblur={() => (isSuggesting = false)}
  />
  {#if error}
    <div class="mirror mono" aria-hidden="true">
      <span style:margin-left="{-scrolled}px">{text.slice(0, error.start)}</span><mark>
        {text.slice(error.start, error.end) || ' '}
      </mark>
    </div>
  {/if}
  {#if text !== ''}
    <span class="buttons">
      <IconButton small icon={Copy} label="Copy the query" onclick={() => workspace.copy(text)} />
      <IconButton small icon={X} label="Clear the query" onclick={clear} />
    </span>
  {/if}
  <div class="below">
    {#if error}
      <p id="{id}-error" class="error" role="alert"><CircleAlert />{error.reason}</p>
    {/if}
    {#if options.length > 0}
      <Suggestions
        {id}
        {options}
        {highlighted}
        onchoose={({ insert }) => browser.attempt(accept(insert))}
      />
    {/if}
  </div>
</div>

<style>
  .query {
    position: relative;
  }

  input {
    padding: 0 58px 0 32px;
    font-family: var(--font-mono);
  }

  input::placeholder {
    font: var(--text-body) var(--font);
  }

  .icon,
  .buttons,
  .mirror {
    position: absolute;
    inset-block: 0;
    display: flex;
    align-items: center;
  }

  .icon {
    left: 10px;
  }

  .buttons {
    right: 3px;
  }

  .mirror {
    inset-inline: 33px 59px;
    overflow: hidden;
    color: transparent;
    white-space: pre;
    pointer-events: none;
  }

  mark {
    border-bottom: 2px solid var(--danger);
    background: color-mix(in oklab, var(--danger) 16%, transparent);
    color: transparent;
  }

  .below {
    position: absolute;
    top: calc(100% + 4px);
    z-index: 10;
    display: grid;
    justify-items: start;
    gap: var(--space-1);
    max-width: 100%;
  }

  .error {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: 6px 10px;
    border-radius: var(--radius);
    background: var(--danger-soft);
    box-shadow: var(--shadow-large);
    color: var(--danger);
    overflow-wrap: anywhere;
  }
</style>
