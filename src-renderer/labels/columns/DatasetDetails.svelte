<script lang="ts">
  import type { CommandInput } from '../../api/index.ts';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Card, Checkbox, Select, TextField } from '../../controls/index.ts';
  import AttributeField from './AttributeField.svelte';
  import Attributes from './Attributes.svelte';
  import Rules from './Rules.svelte';

  const workspace = useWorkspace();
  const { name, roles, flags, attrs } = $derived(workspace.info);

  /** Drawing the fields anew takes back a choice that was refused. */
  let refusals = $state(0);

  async function configure(input: CommandInput<'configure'>): Promise<void> {
    if (!(await workspace.change('configure', input))) refusals++;
  }
</script>

<Card title="The whole dataset">
  {#key refusals}
    <TextField
      label="Name"
      value={name ?? ''}
      onchange={(event) => configure({ name: event.currentTarget.value.trim() })}
    />
    <AttributeField label="Description" name="description" {attrs} />
    <div class="fields">
      <Select
        label="Id column"
        none="None"
        value={roles.id ?? ''}
        options={workspace.columnNames}
        onchange={(id) => configure({ id })}
      />
      <Select
        label="Label column"
        none="None"
        value={roles.label ?? ''}
        options={workspace.columnNames}
        onchange={(label) => configure({ label })}
      />
    </div>
    <Checkbox
      label="Ids may repeat"
      hint="When this is off, any import or change that would repeat an id is refused."
      checked={flags.allowsDuplicateLabels}
      onchange={(on) => configure({ allowsDuplicateLabels: on ? 'true' : 'false' })}
    />
  {/key}
</Card>

<Attributes {attrs} shownElsewhere={['description']} />
<Rules />
