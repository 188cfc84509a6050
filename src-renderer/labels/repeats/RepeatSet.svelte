<!-- The samples of one set side by side. -->
<script lang="ts">
  import type { CommandOutput } from '../../api/index.ts';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Badge, Button, Card, counted, formatValue } from '../../controls/index.ts';
  import Thumbnail from '../../samples/Thumbnail.svelte';
  import Spelling from '../Spelling.svelte';

  const MOST_SHOWN = 12;

  type Props = { set: CommandOutput<'repeats'>['groups'][number]; columns: string[] };

  const { set, columns }: Props = $props();
  const workspace = useWorkspace();
  const cells = workspace.read('compare-rows', () => ({
    rows: set.positions.slice(0, MOST_SHOWN),
  }));
  let showsAll = $state(false);

  const title = $derived(set.key.map(formatValue).join(', '));
  const hasTensors = $derived(workspace.info.tensors.length > 0);
  const fields = $derived(
    (cells.value?.columns ?? []).map((name, index) => ({
      name,
      differs: set.differing.includes(name),
      values: cells.value?.values.map((row) => row[index]) ?? [],
    })),
  );
  const agreeing = $derived(fields.filter((f) => !f.differs && !columns.includes(f.name)));
  const shown = $derived([...fields.filter((f) => f.differs), ...(showsAll ? agreeing : [])]);

  function keepOnly(kept: number): void {
    const rows = set.positions.filter((row) => row !== kept);
    void workspace.change('exclude', { rows, reason: `repeated ${columns.join(', ')}` });
  }
</script>

<Card {title} flush>
  {#snippet actions()}
    {#if hasTensors}
      <Badge tone={set.tensorsDiffer ? 'warning' : 'neutral'}>
        {set.tensorsDiffer ? 'Tensors differ' : 'Same tensors'}
      </Badge>
    {/if}
    {#if agreeing.length > 0}
      <Button small variant="ghost" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
        {showsAll ? 'Hide' : 'Show'}
        {counted(agreeing.length, 'equal column')}
      </Button>
    {/if}
    <button
      type="button"
      class="link"
      onclick={() => workspace.browse({ rows: set.positions, title })}
    >
      {set.positions.length > MOST_SHOWN ? `${MOST_SHOWN} of ` : ''}{counted(set.positions.length)}
    </button>
  {/snippet}
  <table class="table" aria-label="Samples that share {title}">
    <thead>
      <tr>
        <td class="field"></td>
        {#each cells.value?.rows ?? [] as row (row)}
          <th scope="col">
            <div class="sample">
              {#if hasTensors}<Thumbnail {row} size={64} />{/if}
              <div class="stack">
                Position {row}
                <Button small onclick={() => keepOnly(row)}>Keep only this</Button>
              </div>
            </div>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each shown as { name, differs, values } (name)}
        <tr>
          <th scope="row" class="field muted">{name}</th>
          {#each values as value, index (index)}
            <td class:differs>
              {#if value === null}<i>missing</i>{:else}<Spelling text={formatValue(value)} />{/if}
              {#if differs}<span class="visually-hidden">(differs)</span>{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Card>

<style>
  .field {
    width: 160px;
    min-width: 120px;
    overflow-wrap: anywhere;
  }

  td {
    position: relative;
  }

  .sample {
    display: flex;
    align-items: center;
    gap: var(--space-3);
  }

  .sample .stack {
    gap: var(--space-1);
  }

  .differs {
    background: var(--warning-soft);
  }
</style>
