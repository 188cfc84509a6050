<script lang="ts">
  import { Badge, Card, counted, Disclosure } from '../controls/index.ts';
  import type { Audit } from './model.ts';

  const { audit }: { audit: Audit } = $props();

  const VERDICTS = {
    found: { tone: 'warning', words: 'Found' },
    clear: { tone: 'success', words: 'Clear' },
    'too-small': { tone: 'neutral', words: 'Too small to tell' },
  } as const;
</script>

<Card
  title="What was checked"
  description="Leaks and duplicates are counted. Any other finding needs a large effect that is also beyond chance, after correcting for the number of tests."
>
  {#if audit.notes.length > 0}
    <ul>
      {#each audit.notes as note, index (index)}<li>{note}</li>{/each}
    </ul>
  {/if}
  {#if audit.checks.length > 0}
    <Disclosure title="All {counted(audit.checks.length, 'check')}">
      <table class="table">
        <thead>
          <tr>
            <th>Check</th><th>Columns</th><th>Effect</th>
            <th class="number">Corrected p</th><th>Result</th>
          </tr>
        </thead>
        <tbody>
          {#each audit.checks as { kind, columns, effect, statistics, verdict }, index (index)}
            <tr>
              <td>{kind}</td>
              <td class="names">{columns.join(' × ')}</td>
              <td>{effect}</td>
              <td class="number">
                {statistics.pAdjusted < 0.001 ? '<0.001' : statistics.pAdjusted.toFixed(3)}
              </td>
              <td><Badge tone={VERDICTS[verdict].tone}>{VERDICTS[verdict].words}</Badge></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Disclosure>
  {/if}
</Card>

<style>
  ul {
    margin: 0;
    padding-left: var(--space-4);
    list-style: disc;
  }

  ul,
  .names {
    overflow-wrap: anywhere;
  }

  thead th {
    position: static;
  }
</style>
