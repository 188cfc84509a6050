<!-- Pairs of a column and the rule that sums it up. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { Button, IconButton, Select } from '../controls/index.ts';
  import { aggregatesFor, type ColumnInfo, type Rule } from './choices.ts';

  type Props = { rules: Rule[]; columns: ColumnInfo[]; addLabel: string };

  let { rules = $bindable(), columns, addLabel }: Props = $props();

  function usualRule({ name, type }: ColumnInfo): Rule {
    return { column: name, rule: type === 'float' || type === 'integer' ? 'mean' : 'first' };
  }

  function add(): void {
    const unused = columns.filter(({ name }) => !rules.some(({ column }) => column === name));
    const next = unused.find(({ type }) => type === 'float') ?? unused.at(0) ?? columns[0];
    rules = [...rules, usualRule(next)];
  }

  const named = (name: string): ColumnInfo => columns.find((c) => c.name === name) ?? columns[0];
</script>

{#each rules as { column, rule }, index (index)}
  <div class="rule">
    <Select
      label="Column {index + 1}"
      hideLabel
      value={column}
      options={columns.map(({ name }) => name)}
      onchange={(name) => (rules = rules.with(index, usualRule(named(name))))}
    />
    <Select
      label="Rule for {column}"
      hideLabel
      value={rule}
      options={aggregatesFor(named(column))}
      onchange={(chosen) => (rules = rules.with(index, { column, rule: chosen }))}
    />
    <IconButton
      icon={X}
      label="Remove the rule for {column}"
      onclick={() => (rules = rules.toSpliced(index, 1))}
    />
  </div>
{/each}
<div class="row">
  <Button small icon={Plus} disabled={columns.length === 0} onclick={add}>{addLabel}</Button>
</div>

<style>
  .rule {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) auto;
    gap: var(--space-2);
    max-width: 520px;
  }
</style>
