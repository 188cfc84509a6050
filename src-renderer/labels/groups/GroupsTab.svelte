<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Button, Card, ColumnPicker, counted, formatCount } from '../../controls/index.ts';
  import { formatValue, Loaded } from '../../controls/index.ts';
  import { ruleTexts, type Rule } from '../choices.ts';
  import CountLink from '../CountLink.svelte';
  import RuleList from '../RuleList.svelte';
  import Spelling from '../Spelling.svelte';

  const PAGE = 200;
  const NUMBER = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6 });

  const workspace = useWorkspace();
  const { label } = workspace.info.roles;
  const view = workspace.view('label-groups', {
    by: label === null ? [] : [label],
    rules: [] as Rule[],
  });
  const exists = (name: string): boolean => workspace.columnNames.includes(name);
  const by = $derived(view.by.filter(exists));
  const rules = $derived(view.rules.filter(({ column }) => exists(column)));
  let limit = $state(PAGE);
  const table = workspace.read('group-table', () => ({ by, with: ruleTexts(rules), limit }));

  const show = (value: unknown): string =>
    typeof value === 'number' && !Number.isInteger(value)
      ? NUMBER.format(value)
      : formatValue(value);
</script>

<Card
  title="Summaries by group"
  description="Of the included samples. To write a summary on every sample, compute a column under Columns."
>
  <div class="picker">
    <ColumnPicker
      label="Group by"
      placeholder="All samples as one group"
      value={by}
      options={workspace.columnNames}
      onchange={(names) => (view.by = names)}
    />
  </div>
  <RuleList
    bind:rules={() => rules, (changed) => (view.rules = changed)}
    columns={workspace.info.columns}
    addLabel="Add a summary"
  />
</Card>

<Loaded resource={table} label="Summing up">
  {#snippet children({ headings, groups, total })}
    <Card flush>
      <table class="table" aria-label="Groups">
        <thead>
          <tr>
            {#each headings as { name, isNumber }, index (index)}
              <th scope="col" class:number={isNumber}>{name}</th>
            {/each}
            <th scope="col" class="number">Samples</th>
          </tr>
        </thead>
        <tbody>
          {#each groups as { values, size, where }, index (index)}
            <tr>
              {#each values as value, at (at)}
                <td
                  class="truncate"
                  class:number={headings[at].isNumber}
                  class:muted={value === null}
                >
                  <Spelling text={show(value)} />
                </td>
              {/each}
              <td class="number"><CountLink count={size} {where} name="group {index + 1}" /></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Card>
    {#if total > groups.length}
      <div class="row">
        <Button small onclick={() => (limit += PAGE)}>Show more</Button>
        <span class="muted">{formatCount(groups.length)} of {counted(total, 'group')}</span>
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  .picker {
    max-width: 520px;
  }

  td {
    max-width: 320px;
    padding-block: var(--space-1);
  }
</style>
