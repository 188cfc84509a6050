<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Badge, Button, Card, counted, formatCount } from '../controls/index.ts';
  import BarChart from './BarChart.svelte';
  import GridChart from './GridChart.svelte';
  import { browseAll, predictionsColumn } from './model.ts';
  import type { Audit, Finding, Settings } from './model.ts';

  type Props = { finding: Finding; audit: Audit; settings: Settings };

  let { finding, audit, settings = $bindable() }: Props = $props();

  const LEVELS = {
    error: { tone: 'danger', word: 'Error' },
    warning: { tone: 'warning', word: 'Warning' },
    info: { tone: 'neutral', word: 'Note' },
  } as const;

  const workspace = useWorkspace();
  const { kind, columns, chart, samples, severity, title } = $derived(finding);
  const heading = $props.id();

  function open(where: string | null): void {
    settings.left = title;
    if (where === null) workspace.browse({ rows: samples.rows ?? [], title });
    else browseAll(workspace, [where, audit.selection], { withExcluded: kind === 'exclusion' });
  }

  function comeBack(article: HTMLElement): void {
    if (settings.left !== title) return;
    settings.left = '';
    article.scrollIntoView({ block: 'center' });
  }

  function showDuplicates(): void {
    const crossing = { show: 'crossing', split: audit.split };
    if (kind === 'leakage') Object.assign(workspace.view('duplicates', {}), crossing);
    workspace.show('duplicates');
  }

  /** The next step that the window can take. */
  const remedy = $derived.by((): [label: string, run: () => void] | null => {
    const [column] = columns;
    if (column === undefined && (kind === 'leakage' || kind === 'duplicate'))
      return ['Open Duplicates', showDuplicates];
    if (kind === 'leakage' || kind === 'drift' || column === audit.split)
      return ['Open Splits', () => workspace.show('splits')];
    if (kind === 'imbalance' || kind === 'duplicate')
      return ['Open Labels', () => workspace.show('labels')];
    const predictions = predictionsColumn(settings, workspace.info);
    if (kind !== 'shortcut' || predictions === '') return null;
    if (column === predictions) return [`Evaluate ${column}`, () => (settings.tab = 'evaluate')];
    return [
      `Evaluate by ${column}`,
      () => Object.assign(settings, { tab: 'evaluate', by: [column] }),
    ];
  });
</script>

<article aria-labelledby={heading} use:comeBack>
  <Card>
    <div class="finding">
      <div class="stack words">
        <div class="title">
          <Badge tone={LEVELS[severity].tone}>{LEVELS[severity].word}</Badge>
          <h2 id={heading}>{title}</h2>
        </div>
        <p>{finding.summary}</p>
      </div>
      <div class="chart">
        {#if chart.form === 'bars'}
          <BarChart {chart} onopen={open} />
        {:else}
          <GridChart {chart} onopen={open} />
        {/if}
      </div>
      <div class="stack words">
        <p class="muted"><strong>What to do.</strong> {finding.advice}</p>
        <div class="row">
          <Button small onclick={() => open(samples.where)}>
            {#if samples.rows && samples.rows.length < samples.count}
              Show the first {formatCount(samples.rows.length)} of {counted(samples.count)}
            {:else}
              Show {counted(samples.count)}{samples.of === undefined ? '' : ` of ${samples.of}`}
            {/if}
          </Button>
          {#if remedy}<Button small variant="ghost" onclick={remedy[1]}>{remedy[0]}</Button>{/if}
        </div>
      </div>
    </div>
  </Card>
</article>

<style>
  article {
    container-type: inline-size;
  }

  .finding {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3) var(--space-6);
  }

  @container (min-width: 900px) {
    .finding {
      grid-template: auto 1fr / minmax(0, 2fr) minmax(0, 3.4fr);
    }

    .chart {
      grid-area: 1 / 2 / 3;
    }
  }

  .words {
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }

  .title {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-items: baseline;
    gap: var(--space-2);
  }

  h2 {
    font-size: 14px;
  }

  strong {
    color: var(--text);
  }
</style>
