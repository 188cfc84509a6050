<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { CommandOutput } from '../api/index.ts';
  import { Badge, Button, formatCount } from '../controls/index.ts';

  type Props = {
    step: CommandOutput<'list-steps'>['steps'][number];
    current: number;
    onreturn: () => void;
  };

  const { step, current, onreturn }: Props = $props();
  const isCurrent = $derived(step.number === current);
  const isUndone = $derived(step.number > current);
  const verb = $derived(isCurrent ? 'You are here' : isUndone ? 'Redo to here' : 'Return here');
</script>

<li aria-current={isCurrent ? 'step' : undefined} class:undone={isUndone}>
  <span class="small muted number">{formatCount(step.number)}</span>
  <span class="dot"></span>
  <div class="words">
    <span class:muted={isUndone}>{step.summary}</span>
    {#if isUndone}<Badge>Undone</Badge>{/if}
    {#each step.warnings as warning, index (index)}
      <p class="small muted"><TriangleAlert size={13} color="var(--warning)" /> {warning}</p>
    {/each}
  </div>
  <!-- The present step keeps its button, and so the keyboard's place. -->
  <span class="go">
    <Button
      small
      variant="ghost"
      aria-label="{verb}: step {step.number}"
      onclick={() => isCurrent || onreturn()}
    >
      {verb}
    </Button>
  </span>
  <time class="small muted number" datetime={step.time}>
    {new Date(step.time).toLocaleTimeString([], { timeStyle: 'short' })}
  </time>
</li>

<style>
  li {
    position: relative;
    display: grid;
    grid-template-columns: 42px 9px minmax(0, 1fr) auto 62px;
    align-items: baseline;
    gap: var(--space-3);
    padding: 6px var(--space-3) 6px 0;
    border-radius: var(--radius);
  }

  li::before {
    position: absolute;
    inset: 0 auto 0 58px;
    border-left: 1px solid var(--line-strong);
    content: '';
  }

  li:first-child::before {
    top: 19px;
  }

  li:last-child::before {
    bottom: calc(100% - 19px);
  }

  li:hover {
    background: var(--hover);
  }

  li[aria-current] {
    background: var(--accent-soft);
  }

  .dot {
    position: relative;
    height: 9px;
    border: 1.5px solid var(--data-missing);
    border-radius: 50%;
    background: var(--data-missing);
  }

  .undone .dot {
    background: var(--panel);
  }

  [aria-current] .dot {
    border-color: var(--accent-text);
    background: var(--accent-text);
  }

  .words {
    overflow-wrap: anywhere;
  }

  p :global(svg) {
    vertical-align: -2px;
  }

  .go {
    color: var(--accent-text);
  }

  li:not(:hover, :focus-within, [aria-current]) .go {
    color: var(--text-muted);
  }
</style>
