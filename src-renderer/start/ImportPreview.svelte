<script lang="ts">
  import type { CommandOutput } from '../api/index.ts';
  import { Badge, Card, counted, Disclosure, formatCount } from '../controls/index.ts';
  import { formatValue, Notice, Select, Stat } from '../controls/index.ts';
  import { withFieldNames } from './field-names.ts';
  import { withType } from './import-form.ts';
  import ProblemList from './ProblemList.svelte';

  type Preview = CommandOutput<'preview'>;

  const TYPES = ['text', 'integer', 'float', 'boolean', 'date', 'list'];
  const COLUMNS_SHOWN = 200;
  let { preview, types = $bindable() }: { preview: Preview; types: string[] } = $props();

  const hasTable = $derived(
    preview.table !== null || preview.encoding !== null || preview.tensors.length === 0,
  );

  function shapeOf({ shape }: Preview['tensors'][number]): string {
    if (shape === null || shape.includes(null)) return 'Varies';
    return shape.join(' × ') || 'Single value';
  }
</script>

<div class="row">
  <Stat label="Samples" value={preview.samples} />
  {#if preview.label !== null}<Stat label="Labels" value={preview.classCount} />{/if}
  <Stat label="Columns" value={preview.columns.length} />
  {#each preview.tensors as tensor (tensor.name)}
    <Stat label="{tensor.name}: {tensor.kind}, {tensor.dtype ?? 'mixed'}" value={shapeOf(tensor)} />
  {/each}
  {#if preview.encoding !== null}<Stat label="Encoding" value={preview.encoding} />{/if}
</div>

{#each preview.warnings as warning (warning)}<Notice tone="warning">
    {withFieldNames(warning)}
  </Notice>{/each}

{#if preview.thumbnails.length > 0}
  <ul class="thumbnails" aria-label="First samples">
    {#each preview.thumbnails as { id, label, url }, index (index)}
      <li title={id}>
        <img src={url} alt={id} />
        <span class="small muted truncate">{label || id}</span>
      </li>
    {/each}
  </ul>
{/if}

{#if preview.classes.length > 0}
  <div class="row classes" role="group" aria-label="Labels">
    {#each preview.classes as { value, count }, index (index)}
      <Badge>{formatValue(value)} <span class="muted">· {formatCount(count)}</span></Badge>
    {/each}
    {#if preview.classCount > preview.classes.length}
      <span class="small muted">
        and {formatCount(preview.classCount - preview.classes.length)} more
      </span>
    {/if}
  </div>
{/if}

{#if preview.columns.length > 0}
  <Card flush>
    <table class="table">
      <thead><tr><th>Column</th><th class="type">Type</th><th>Examples</th></tr></thead>
      <tbody>
        {#each preview.columns.slice(0, COLUMNS_SHOWN) as { name, type, examples } (name)}
          <tr>
            <th scope="row">
              <div class="name">
                <span class="truncate" title={name}>{name}</span>
                {#if name === preview.id}<Badge tone="accent">id</Badge>{/if}
                {#if name === preview.label}<Badge tone="accent">label</Badge>{/if}
              </div>
            </th>
            <td class="type">
              {#if hasTable}
                <Select
                  label="Type of {name}"
                  hideLabel
                  options={TYPES}
                  value={type as string}
                  onchange={(chosen) => (types = withType(types, name, chosen))}
                />
              {:else}{type}{/if}
            </td>
            <td class="muted truncate">{examples.map(formatValue).join(', ')}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Card>
  {#if preview.columns.length > COLUMNS_SHOWN}
    <p class="muted">These are the first {COLUMNS_SHOWN} columns. All are imported.</p>
  {/if}
{/if}

{#if preview.problems.length > 0}
  <Disclosure title={counted(preview.problems.length, 'problem')} open>
    <ProblemList label="Problems" problems={preview.problems} />
  </Disclosure>
{/if}
{#if preview.skipped.count > 0}
  <Disclosure title="{counted(preview.skipped.count, 'file')} skipped">
    <ProblemList
      label="Skipped files"
      problems={preview.skipped.files}
      total={preview.skipped.count}
    />
  </Disclosure>
{/if}

<style>
  .thumbnails {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: 6px var(--space-2);
    padding: 0;
  }

  li {
    display: grid;
    gap: 2px;
  }

  img {
    width: 100%;
    border-radius: var(--radius);
    aspect-ratio: 1;
    background: var(--sunken);
    object-fit: cover;
  }

  .classes {
    gap: var(--space-1);
  }

  table {
    --control: 26px;

    table-layout: fixed;
  }

  tbody :is(th, td) {
    height: 35px;
    padding-block: 0;
  }

  .type {
    width: 120px;
  }

  .name {
    display: grid;
    grid-auto-flow: column;
    justify-content: start;
    gap: 6px;
  }
</style>
