<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Bar, Card, dataColor, formatCount, formatPercent } from '../controls/index.ts';
  import type { Balance, PartSize } from './form.ts';

  const { balance, parts }: { balance: Balance; parts: readonly PartSize[] } = $props();

  const MOST_PARTS = 20;
  const workspace = useWorkspace();
  const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);
  /** Quotes show the spaces at the ends of a value. */
  const nameOf = (value: string | null): string =>
    value === null ? 'missing' : value && value === value.trim() ? value : `“${value}”`;
  const columns = $derived([...new Set(balance.classes.map(({ column }) => column))]);
  const shown = $derived(parts.slice(0, MOST_PARTS));
  const hidden = $derived(balance.classCount - balance.classes.length);
</script>

{#if balance.classes.length > 0}
  <Card
    title="Class balance"
    description="How each class is shared among the parts. In a balanced split, the bars line up."
    flush
  >
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <div class="scroll" tabindex="0" role="region" aria-label="Class balance">
      <table class="table" class:crowded={parts.length > 3}>
        <thead>
          <tr>
            <th scope="col">{columns.length === 1 ? columns[0] : 'Class'}</th>
            <th scope="col" class="shares"><span class="visually-hidden">Shares</span></th>
            {#each shown as { name } (name)}<th scope="col" class="number">{name}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each balance.classes as { column, value, where, counts }, row (row)}
            {@const total = sum(counts)}
            <tr>
              <th scope="row" class="truncate" title={value}>
                {#if columns.length > 1}<span class="muted">{column}</span>{/if}
                <span class:muted={value === null}>{nameOf(value)}</span>
              </th>
              <td>
                <Bar segments={counts.map((count, i) => ({ value: count, color: dataColor(i) }))} />
              </td>
              {#each shown as part, i (part.name)}
                <td class="number">
                  {#if counts[i] === 0 && part.count > 0 && value !== null}
                    <span class="absent">none</span>
                  {:else if part.where && counts[i] > 0}
                    <button
                      class="link"
                      title="Open {value ?? 'missing'} of {part.name} in Browse"
                      onclick={() => workspace.browse({ where: `${part.where} and ${where}` })}
                    >
                      {formatCount(counts[i])}
                    </button>
                  {:else}
                    {formatCount(counts[i])}
                  {/if}
                  <span class="percent small muted">{formatPercent(counts[i] / total)}</span>
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    {#if hidden > 0 || parts.length > shown.length}
      <p class="muted">
        Shown: {balance.classes.length} of {formatCount(balance.classCount)} classes, in {shown.length}
        of {formatCount(parts.length)} parts.
      </p>
    {/if}
  </Card>
{/if}

<style>
  .scroll {
    position: relative;
    container-type: inline-size;
    outline-offset: -2px;
  }

  tbody th {
    max-width: 220px;
  }

  td {
    white-space: nowrap;
  }

  .number {
    width: 1%;
  }

  .shares {
    width: 100%;
  }

  .percent {
    display: inline-block;
    width: 3.7em;
  }

  /* The bars tell the shares where there is no room for them. */
  @container (width < 900px) {
    .crowded .percent {
      display: none;
    }
  }

  .absent {
    color: var(--warning);
    font-weight: 500;
  }

  p {
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--line);
  }
</style>
