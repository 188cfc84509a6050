<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Badge, Button, Card, counted, formatCount } from '../controls/index.ts';
  import { formatPercent, Notice, Stat } from '../controls/index.ts';
  import ClassScores from './ClassScores.svelte';
  import IntervalMark from './IntervalMark.svelte';
  import { browseAll, type Evaluation } from './model.ts';
  import { formatAmount, headline } from './scores.ts';

  const { evaluation }: { evaluation: Evaluation } = $props();

  const GROUPS_AT_ONCE = 12;
  const STANDINGS = {
    worse: { tone: 'danger', words: 'Worse' },
    better: { tone: 'success', words: 'Better' },
    'too-small': { tone: 'neutral', words: 'Too small to tell' },
  } as const;

  const workspace = useWorkspace();
  const { overall, groups, by, target } = $derived(evaluation);
  const measure = $derived(target === 'classes' ? 'Accuracy' : 'Mean absolute error');
  const whole = $derived(headline(overall));
  const max = $derived(target === 'classes' ? 1 : 1.2 * headline(groups[0]).value);
  let limit = $state(GROUPS_AT_ONCE);
  /** A group's key as JSON; '' for all samples; null for whichever is worst. */
  let chosenKey = $state<string | null>(null);
  const chosen = $derived(
    chosenKey === '' || by.length === 0
      ? null
      : (groups.find(({ key }) => JSON.stringify(key) === chosenKey) ??
          groups.find(({ standing }) => standing !== 'too-small') ??
          groups[0]),
  );

  function open(...queries: (string | null)[]): void {
    browseAll(workspace, [...queries, evaluation.selection]);
  }
</script>

<Card>
  <div class="row">
    <Stat label={measure} value={whole.text} hint={whole.range} />
    {#if overall.error}
      <Stat label="RMSE" value={formatAmount(overall.error.rmse)} />
      <Stat label="Bias" value={formatAmount(overall.error.bias)} hint="prediction minus label" />
    {:else}
      <Stat
        label="Balanced accuracy"
        value={formatPercent(overall.balancedAccuracy ?? 0)}
        hint="mean of {counted(overall.recall.length, 'class', 'classes')}"
      />
    {/if}
    <Stat label="Samples" value={overall.count} />
  </div>
  {#each evaluation.warnings as warning (warning)}<Notice tone="warning">{warning}</Notice>{/each}
  {#if by.length === 0}
    <Notice>Choose columns under “Compare by” to see which groups do worst.</Notice>
  {/if}
</Card>

{#if by.length > 0}
  <Card
    title="{measure} by {by.join(' and ')}"
    description="The worst first, with 95% intervals. The dashed line is all samples; a verdict compares a group with the rest."
    flush
  >
    <table class="table" aria-label="Groups">
      <thead>
        <tr>
          <th>Group</th>
          <th class="number">Samples</th>
          <th class="mark"><span class="visually-hidden">Chart</span></th>
          <th class="number">{target === 'classes' ? 'Accuracy' : 'Error'}</th>
          {#if target === 'numbers'}<th class="number">Bias</th>{/if}
          <th>Verdict</th>
        </tr>
      </thead>
      <tbody>
        {#each groups.slice(0, limit) as group, index (index)}
          {@const { value, text, range } = headline(group)}
          <tr class:chosen={target === 'classes' && group === chosen}>
            <th scope="row">
              {#if target === 'classes'}
                <button
                  type="button"
                  class="link name"
                  aria-pressed={group === chosen}
                  onclick={() => (chosenKey = JSON.stringify(group.key))}
                >
                  {group.name}
                </button>
              {:else}{group.name}{/if}
            </th>
            <td class="number">
              {#if group.where === null}{formatCount(group.count)}{:else}
                <button
                  type="button"
                  class="link"
                  aria-label="Show {counted(group.count)} of {group.name}"
                  onclick={() => open(group.where, evaluation.scored)}
                >
                  {formatCount(group.count)}
                </button>
              {/if}
            </td>
            <td>
              <IntervalMark {value} interval={group.interval} {max} reference={whole.value} />
            </td>
            <td class="number">{text}<span class="small muted range">{range}</span></td>
            {#if group.error}<td class="number">{formatAmount(group.error.bias)}</td>{/if}
            <td>
              {#if group.standing !== 'similar'}
                {@const { tone, words } = STANDINGS[group.standing]}
                <Badge {tone}>{words}</Badge>
              {:else}<span class="muted">Similar</span>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if groups.length > limit}
      <div class="more">
        <Button small variant="ghost" onclick={() => (limit *= 4)}>
          Show more of the {counted(groups.length, 'group')}
        </Button>
      </div>
    {/if}
  </Card>
{/if}

{#if target === 'classes'}
  <Card title="Classes in {chosen?.name ?? 'all samples'}">
    {#snippet actions()}
      {#if chosen}
        <Button small variant="ghost" onclick={() => (chosenKey = '')}>Show for all samples</Button>
      {/if}
    {/snippet}
    <ClassScores
      {evaluation}
      score={chosen ?? overall}
      onopen={(where) => open(chosen?.where ?? null, where)}
    />
  </Card>
{/if}

<style>
  .mark {
    width: 24%;
  }

  th[scope='row'] {
    min-width: 112px;
  }

  .chosen {
    background: var(--accent-soft);
  }

  .name {
    text-align: left;
    overflow-wrap: break-word;
  }

  .range {
    display: block;
    white-space: nowrap;
  }

  .more {
    padding: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
