<script lang="ts">
  import { counted, formatCount, formatPercent } from '../controls/index.ts';
  import BarChart from './BarChart.svelte';
  import GridChart from './GridChart.svelte';
  import IntervalMark from './IntervalMark.svelte';
  import type { Evaluation, Score } from './model.ts';
  import { confusionChart, whereConfused } from './scores.ts';

  type Props = { evaluation: Evaluation; score: Score; onopen: (where: string) => void };

  const { evaluation, score, onopen }: Props = $props();

  const MOST_CLASSES = 50;

  const { classes } = $derived(evaluation);
  const matrix = $derived(confusionChart(evaluation, score));
  const recalls = $derived(
    score.recall.toSorted((a, b) => a.recall - b.recall).slice(0, MOST_CLASSES),
  );
  const mistakes = $derived(
    score.mistakes.map(({ label, predicted, count }) => ({
      name: `${classes[label].name} as ${classes[predicted].name}`,
      ...{ value: count, text: formatCount(count) },
      where: whereConfused(evaluation, label, predicted),
    })),
  );
</script>

{#if matrix}<GridChart chart={matrix} {onopen} />{/if}
{#if mistakes.length > 0}
  <BarChart
    chart={{ form: 'bars', title: 'Commonest mistakes', max: mistakes[0].value, bars: mistakes }}
    {onopen}
  />
{/if}
<table>
  <caption class="eyebrow">
    Recall by class, the lowest first
    {#if recalls.length < score.recall.length}
      ({recalls.length} of {formatCount(score.recall.length)} shown)
    {/if}
  </caption>
  <tbody>
    {#each recalls as { position, count, recall, interval } (position)}
      <tr>
        <th scope="row"><div class="truncate">{classes[position].name}</div></th>
        <td class="mark"><IntervalMark value={recall} {interval} /></td>
        <td class="number">{formatPercent(recall)}</td>
        <td class="number small muted">
          {interval.map((end) => formatPercent(end, 0)).join(' to ')}
        </td>
        <td class="number small muted">{counted(count)}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    border-spacing: 0;
  }

  caption,
  th {
    text-align: left;
  }

  th {
    padding: 0;
    font-weight: 400;
  }

  th div {
    max-width: 180px;
  }

  td {
    height: 24px;
    padding: 0 0 0 var(--space-3);
    white-space: nowrap;
  }

  .mark {
    width: 100%;
  }
</style>
