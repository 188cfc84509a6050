<!-- One value of a sample. It opens to say where the value came from, and can be edited in place. -->
<script lang="ts">
  import Funnel from '@lucide/svelte/icons/funnel';
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { CommandOutput } from '../../api/index.ts';
  import { Button, formatValue, IconButton } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import ValueInput from '../ValueInput.svelte';
  import Changes from './Changes.svelte';

  const { row, field }: { row: number; field: CommandOutput<'browse-sample'>['fields'][number] } =
    $props();
  const browser = useBrowser();
  let isOpen = $state(false);
  let editedRow = $state<number | null>(null);

  const { name, value, sources, inputs, isEdited } = $derived(field);

  function ondone(key: string | null): void {
    editedRow = null;
    if (key !== null) browser.focus();
  }

  function filter(): void {
    if (value === null || typeof value !== 'object')
      browser.refine({ kind: 'column', name }, { pick: { value, mode: 'only' } });
  }
</script>

<li class:isOpen>
  <div class="line">
    {#if editedRow === row}
      <span class="name muted truncate">{name}</span>
      <ValueInput {row} column={name} {value} {ondone} />
    {:else}
      <button type="button" class="grow" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
        <span class="name muted truncate" title={name}>{name}</span>
        <span class={['value grow', { truncate: !isOpen, missing: value === null }]}>
          {formatValue(value)}
        </span>
        {#if isEdited}<span class="edited small muted">edited</span>{/if}
      </button>
      <span class="edit">
        <IconButton small icon={Pencil} label="Edit {name}" onclick={() => (editedRow = row)} />
      </span>
    {/if}
  </div>
  {#if isOpen}
    <div class="origin small">
      {#each sources as source, i (i)}
        <p>
          From <strong>{source.file}</strong>{source.column === null
            ? ''
            : `, column “${source.column}”`}
          <span class="mono muted" title="SHA-256 {source.sha256}">
            {source.sha256.slice(0, 8)}
          </span>
        </p>
      {/each}
      {#if inputs.length > 0}<p>Computed from {inputs.join(', ')}</p>{/if}
      <Changes {row} column={name} />
      {#if field.type !== 'list'}
        <Button small icon={Funnel} onclick={filter}>Filter by this value</Button>
      {/if}
    </div>
  {/if}
</li>

<style>
  li {
    border-radius: 6px;
  }

  li:hover,
  .isOpen {
    background: var(--hover);
  }

  .line,
  button {
    display: flex;
    align-items: baseline;
    min-height: 28px;
  }

  button {
    padding: var(--space-1) 0;
    border-radius: 6px;
    outline-offset: -2px;
  }

  .name {
    flex: none;
    width: 104px;
    padding: 0 var(--space-2);
  }

  .value {
    overflow-wrap: anywhere;
    user-select: text;
  }

  .missing {
    color: var(--text-muted);
    font-style: italic;
  }

  .edited {
    padding-left: var(--space-1);
  }

  .edit {
    display: flex;
    align-self: start;
    padding: 1px;
  }

  li:not(:hover, :focus-within) .edit {
    opacity: 0;
  }

  .origin {
    display: grid;
    justify-items: start;
    gap: 6px;
    padding: 2px var(--space-2) var(--space-2);
    overflow-wrap: anywhere;
  }
</style>
