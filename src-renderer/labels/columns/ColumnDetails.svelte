<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Button, Card, Loaded, Select } from '../../controls/index.ts';
  import { optionsOf, type ColumnInfo } from '../choices.ts';
  import AttributeField from './AttributeField.svelte';
  import Attributes from './Attributes.svelte';
  import CastDialog from './CastDialog.svelte';
  import FillDialog from './FillDialog.svelte';
  import Lineage from './Lineage.svelte';
  import RenameDialog from './RenameDialog.svelte';

  const ROLES = optionsOf({
    none: 'None',
    id: 'Id: names the samples',
    label: 'Label: the class or target',
  });
  type Role = (typeof ROLES)[number]['value'];

  const { column, onrename }: { column: ColumnInfo; onrename: (to: string) => void } = $props();
  const workspace = useWorkspace();
  const { name, attrs } = $derived(column);
  const lineage = workspace.read('lineage', () => ({ column: name }));

  const heldRole = $derived.by((): Role => {
    const { id, label } = workspace.info.roles;
    return name === id ? 'id' : name === label ? 'label' : 'none';
  });
  let role = $derived(heldRole);

  async function setRole(chosen: Role): Promise<void> {
    const { roles } = workspace.info;
    const holder = (kind: 'id' | 'label'): string | undefined =>
      kind === chosen ? name : roles[kind] === name ? '' : undefined;
    await workspace.change('configure', { id: holder('id'), label: holder('label') });
    role = heldRole;
  }

  let dialog = $state<'rename' | 'cast' | 'fill' | null>(null);
  const onclose = (): unknown => (dialog = null);
</script>

<Card title={name} description="Holds {column.type} values.">
  {#snippet actions()}
    <Button small onclick={() => (dialog = 'rename')}>Rename…</Button>
    <Button small onclick={() => (dialog = 'cast')}>Change type…</Button>
    <Button small onclick={() => (dialog = 'fill')}>Fill gaps…</Button>
    <Button small onclick={() => workspace.change('drop-columns', { columns: [name] })}>
      Drop
    </Button>
  {/snippet}
  <AttributeField label="Description" name="description" column={name} {attrs} />
  <div class="fields">
    <AttributeField label="Unit" name="unit" column={name} {attrs} />
    <Select label="Role" bind:value={role} options={ROLES} onchange={setRole} />
  </div>
</Card>

<Card title="Lineage" description="The files and steps that made this column.">
  <Loaded resource={lineage} label="Tracing">
    {#snippet children(node)}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
      <div class="scroll" role="region" aria-label="Lineage of {name}" tabindex="0">
        <Lineage {node} isLast />
      </div>
    {/snippet}
  </Loaded>
</Card>

<Attributes column={name} {attrs} shownElsewhere={['description', 'unit']} />

{#if dialog === 'rename'}<RenameDialog column={name} {onrename} {onclose} />{/if}
{#if dialog === 'cast'}<CastDialog {column} {onclose} />{/if}
{#if dialog === 'fill'}<FillDialog column={name} {onclose} />{/if}
