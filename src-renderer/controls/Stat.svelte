<script lang="ts">
  import { formatCount } from './format.ts';

  const { label, value, hint }: { label: string; value: string | number; hint?: string } = $props();
</script>

<div class="stat">
  <span class="small muted">{label}</span>
  <strong class="truncate">{typeof value === 'number' ? formatCount(value) : value}</strong>
  {#if hint}<span class="small muted">{hint}</span>{/if}
</div>

<style>
  .stat {
    display: flex;
    flex-direction: column;
    align-self: flex-start;
    min-width: 96px;
    max-width: 100%;
    padding-right: var(--space-5);
  }

  strong {
    font-size: var(--text-title);
    font-variant-numeric: tabular-nums;
    letter-spacing: -0.015em;
    line-height: 1.35;
  }
</style>
