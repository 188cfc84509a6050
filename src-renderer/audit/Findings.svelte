<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { Card, counted, EmptyState, Tabs } from '../controls/index.ts';
  import Checks from './Checks.svelte';
  import FindingCard from './FindingCard.svelte';
  import type { Audit, Finding, Settings } from './model.ts';

  let { audit, settings = $bindable() }: { audit: Audit; settings: Settings } = $props();

  const LEVELS = [
    { value: 'error', label: 'Errors' },
    { value: 'warning', label: 'Warnings' },
    { value: 'info', label: 'Notes' },
  ] as const;

  let wanted = $state<Finding['severity'] | 'all'>('all');
  const levels = $derived(
    LEVELS.map((item) => ({
      ...item,
      count: audit.findings.filter(({ severity }) => severity === item.value).length,
    })).filter(({ count }) => count > 0),
  );
  const level = $derived(levels.some(({ value }) => value === wanted) ? wanted : 'all');
  const shown = $derived(
    audit.findings.filter(({ severity }) => [severity, 'all'].includes(level)),
  );
</script>

{#if audit.findings.length > 0}
  <div class="spread">
    <Tabs
      label="Severity"
      value={level}
      options={[{ value: 'all' as const, label: 'All', count: audit.findings.length }, ...levels]}
      onchange={(value) => (wanted = value)}
    />
    <span class="muted">{counted(audit.samples)}, {counted(audit.checks.length, 'test')}</span>
  </div>
  {#each shown as finding, index (index)}
    <FindingCard {finding} {audit} bind:settings />
  {/each}
{:else}
  <Card>
    <EmptyState icon={CircleCheck} title="Nothing to report">
      The audit of {counted(audit.samples)} found nothing that is both large and beyond chance.
    </EmptyState>
  </Card>
{/if}
<Checks {audit} />
