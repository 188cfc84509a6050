<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { Button, Card, counted, EmptyState, Tabs } from '../controls/index.ts';
  import Checks from './Checks.svelte';
  import FindingCard from './FindingCard.svelte';
  import type { Audit, Finding, Settings } from './model.ts';

  let { audit, settings = $bindable() }: { audit: Audit; settings: Settings } = $props();

  const LEVELS = [
    { value: 'error', label: 'Errors' },
    { value: 'warning', label: 'Warnings' },
    { value: 'info', label: 'Notes' },
  ] as const;

  const AT_ONCE = 30;

  let limit = $state(AT_ONCE);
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
    <span class="muted">{counted(audit.samples)}, {counted(audit.checks.length, 'check')}</span>
  </div>
  {#each shown.slice(0, limit) as finding, index (index)}
    <FindingCard {finding} {audit} bind:settings />
  {/each}
  {#if shown.length > limit}
    <Button onclick={() => (limit += AT_ONCE)}>
      Show more of the {counted(shown.length, 'finding')}
    </Button>
  {/if}
{:else}
  <Card>
    <EmptyState icon={CircleCheck} title="Nothing to report">
      The audit of {counted(audit.samples)} found nothing that is both large and beyond chance.
    </EmptyState>
  </Card>
{/if}
<Checks {audit} />
