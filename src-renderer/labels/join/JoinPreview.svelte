<script lang="ts">
  import type { CommandOutput } from '../../api/index.ts';
  import { Bar, counted, formatCount, formatPercent } from '../../controls/index.ts';

  const { report }: { report: CommandOutput<'join'> } = $props();
  const { matched, unmatched, unused, repeatedKeys, examples, added, renamed } = $derived(report);
  const samples = $derived(matched + unmatched);

  const some = (keys: string[]): string =>
    keys
      .slice(0, 4)
      .map((key) => key || 'missing')
      .join(', ');
</script>

<section class="stack" aria-label="Match preview">
  <div class="spread">
    <strong>{formatPercent(matched / samples)} match</strong>
    <span class="muted">{formatCount(matched)} of {counted(samples)}</span>
  </div>
  <Bar value={matched} max={samples} />
  <dl>
    {#if unmatched > 0}
      <dt>{counted(unmatched)} with no row</dt>
      <dd>such as {some(examples.unmatched)}</dd>
    {/if}
    {#if unused > 0}
      <dt>{counted(unused, 'row')} with no sample</dt>
      <dd>such as {some(examples.unused)}</dd>
    {/if}
    {#if repeatedKeys > 0}
      <dt>{counted(repeatedKeys, 'repeated key')}</dt>
      <dd>such as {some(examples.repeats.map(({ key, count }) => `${key} (${count} rows)`))}</dd>
    {/if}
    <dt>{counted(added.length, 'new column')}</dt>
    <dd>{added.join(', ')}</dd>
    {#if renamed.length > 0}
      <dt>Names on both sides</dt>
      <dd>{renamed.map(({ from, to }) => `${from} here becomes ${to}`).join(', ')}</dd>
    {/if}
  </dl>
</section>

<style>
  section {
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  strong {
    font-size: var(--text-large);
  }

  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: var(--space-1) var(--space-4);
    margin: var(--space-1) 0 0;
  }

  dd {
    margin: 0;
    color: var(--text-muted);
    overflow-wrap: anywhere;
  }
</style>
