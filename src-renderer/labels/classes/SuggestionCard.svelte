<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Badge, Button, Checkbox, counted, Keys } from '../../controls/index.ts';
  import Spelling from '../Spelling.svelte';
  import CountLink from '../CountLink.svelte';
  import Examples from './Examples.svelte';
  import type { Suggestion } from './types.ts';

  type Props = {
    column: string;
    group: Suggestion;
    isCurrent: boolean;
    onchoose: () => void;
    ondecide: (change: () => Promise<unknown>) => void;
  };

  const { column, group, isCurrent, onchoose, ondecide }: Props = $props();
  const workspace = useWorkspace();
  let card = $state<HTMLElement>();
  let preferred = $state<string | null>(null);
  const leftOut = new SvelteSet<string>();

  const into = $derived(preferred ?? group.into);
  const others = $derived(
    group.members.filter(({ value }) => value !== into && !leftOut.has(value)),
  );
  const samples = $derived(others.reduce((sum, { count }) => sum + count, 0));

  function accept(): void {
    const present = others.filter(({ count }) => count > 0);
    const input = { column, into, values: present.map(({ value }) => value) };
    ondecide(() => workspace.change('merge', input));
  }

  function reject(): void {
    const input = { column, values: [into, ...others.map(({ value }) => value)] };
    ondecide(() => workspace.change('reject', input));
  }

  $effect(() => {
    if (isCurrent) card?.scrollIntoView({ block: 'nearest' });
  });

  workspace.useActions(() =>
    isCurrent
      ? [
          { title: 'Accept the suggestion', keys: ['a'], enabled: samples > 0, run: accept },
          { title: 'Reject the suggestion', keys: ['r'], enabled: others.length > 0, run: reject },
        ]
      : [],
  );
</script>

<li
  bind:this={card}
  class="card"
  aria-label="Merge into {into}"
  aria-current={isCurrent}
  onfocusin={onchoose}
  onpointerdown={onchoose}
>
  {#each group.members as { value, count, rows, where, certain, reason } (value)}
    <div class="member">
      <Checkbox
        label="Include {value}"
        hideLabel
        disabled={value === into}
        checked={value === into || !leftOut.has(value)}
        onchange={(on) => (on ? leftOut.delete(value) : leftOut.add(value))}
      />
      <div class="grow">
        <div class="spread name">
          <Spelling text={value} />
          <CountLink {count} {where} name={value} />
        </div>
        <div class="row small">
          {#if value === into}
            <Badge tone="accent">Stays</Badge>
          {:else}
            {#if reason}
              <Badge tone={certain ? 'success' : 'neutral'}>
                {certain ? 'Certain' : 'Likely'}: {reason}
              </Badge>
            {/if}
            <button
              type="button"
              class="link"
              aria-label="Use this spelling: {value}"
              onclick={() => (preferred = value)}
            >
              Use this
            </button>
          {/if}
        </div>
      </div>
      <Examples {rows} size={48} slots={3} />
    </div>
  {/each}
  <div class="row decide">
    <Button small disabled={others.length === 0} onclick={reject}>
      Keep apart {#if isCurrent}<Keys keys="r" />{/if}
    </Button>
    <Button
      small
      variant={isCurrent ? 'primary' : 'secondary'}
      disabled={samples === 0}
      onclick={accept}
    >
      Merge {counted(samples)}
      {#if isCurrent}<Keys keys="a" />{/if}
    </Button>
  </div>
</li>

<style>
  .card {
    position: relative;
    flex: none;
    padding: var(--space-2) var(--space-3) var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    scroll-margin: var(--space-3);
  }

  .card[aria-current='true'] {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }

  .member {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-1) 0;
  }

  .name {
    font-weight: 500;
  }

  .decide {
    justify-content: flex-end;
    margin-top: var(--space-2);
  }
</style>
