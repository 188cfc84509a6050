<script lang="ts">
  import type { CommandOutput } from '../api/index.ts';
  import { Card, formatCount, formatValue, Notice, Stat, Tabs } from '../controls/index.ts';

  type Diff = CommandOutput<'diff'>;
  type List = { label: string; count: number; head: string[]; rows: string[][] };

  const { diff }: { diff: Diff } = $props();

  const samples = (label: string, { count, samples }: Diff['added']): List => ({
    ...{ label, count, head: ['Part', 'Label'] },
    rows: samples.map(({ id, part, label }) => [id, formatValue(part), formatValue(label)]),
  });
  const moves = (label: string, { count, samples }: Diff['moved']): List => ({
    ...{ label, count, head: ['Was', 'Is'] },
    rows: samples.map(({ id, from, to }) => [id, formatValue(from), formatValue(to)]),
  });

  const main = $derived([
    samples('Added', diff.added),
    samples('Removed', diff.removed),
    moves('Relabelled', diff.relabelled),
    moves('Moved', diff.moved),
  ]);
  const lists = $derived(
    [...main, ...diff.edited.map((edits) => moves(`Edited ${edits.column}`, edits))].filter(
      ({ count }) => count > 0,
    ),
  );
  const notes = $derived(
    (['columns', 'classes', 'steps'] as const)
      .flatMap((kind) => [
        { title: `New ${kind}`, items: diff[kind].added },
        { title: `Earlier ${kind} that are gone`, items: diff[kind].removed },
      ])
      .filter(({ items }) => items.length > 0),
  );
  const MOST_NAMES = 20;
  let chosen = $state('');
  const shown = $derived(lists.find(({ label }) => label === chosen) ?? lists.at(0));
</script>

{#each diff.warnings as warning (warning)}<Notice tone="warning">{warning}</Notice>{/each}
<Card title="What changed">
  {#if shown}
    <div class="row">
      {#each main as { label, count } (label)}<Stat {label} value={count} />{/each}
    </div>
  {:else}
    <Notice tone="success">
      {diff.sameData
        ? 'The data is identical.'
        : 'The samples, labels and parts are the same; the data files differ in another way.'}
    </Notice>
  {/if}
  {#each notes as { title, items } (title)}
    <div class="note">
      <h3 class="eyebrow">{title}</h3>
      {#each items.slice(0, MOST_NAMES) as item, i (i)}<p>{item}</p>{/each}
      {#if items.length > MOST_NAMES}<p class="muted">
          and {formatCount(items.length - MOST_NAMES)} more
        </p>{/if}
    </div>
  {/each}
</Card>
{#if shown}
  <Tabs
    label="Kind of change"
    value={shown.label}
    options={lists.map(({ label, count }) => ({ value: label, label, count }))}
    onchange={(value) => (chosen = value)}
  />
  <Card flush>
    <table class="table" aria-label={shown.label}>
      <thead>
        <tr>
          <th>{diff.matchedOn.join(', ') || 'Sample'}</th>
          {#each shown.head as title (title)}<th>{title}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each shown.rows as row, i (i)}
          <tr>
            {#each row as cell, j (j)}<td>{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Card>
  {#if shown.count > shown.rows.length}
    <p class="muted">
      The first {formatCount(shown.rows.length)} of {formatCount(shown.count)}. For all of them, run
      <span class="mono">winnow diff --json --limit {shown.count}</span>.
    </p>
  {/if}
{/if}

<style>
  .note,
  td {
    overflow-wrap: anywhere;
  }
</style>
