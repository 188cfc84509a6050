<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { CommandInput } from '../../api/index.ts';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { Button, Card, IconButton, Select, TextField } from '../../controls/index.ts';
  import { optionsOf } from '../choices.ts';
  import StepDialog from '../StepDialog.svelte';

  const RULES = {
    equal: 'Keep it only if all agree',
    first: 'Keep the first value',
    collect: 'Collect the values in a list',
    error: 'Refuse the change',
    drop: 'Always drop it',
  };
  const OPERATIONS = {
    '*': 'Any operation',
    concat: 'A further import',
    join: 'A join',
    compute: 'A computed column',
    transform: 'A summary within groups',
  };
  type Operation = keyof typeof OPERATIONS;

  const workspace = useWorkspace();
  const found = workspace.read('attrs', () => ({}));
  const draft = $state({
    attribute: '',
    rule: 'first' as keyof typeof RULES,
    operation: '*' as Operation,
  });
  let isAdding = $state(false);

  const known = $derived(
    [workspace.info, ...workspace.info.columns].flatMap(({ attrs }) =>
      Object.keys(attrs).slice(0, 50),
    ),
  );
  const remove = (rule: Omit<CommandInput<'set-rule'>, 'rule'>): unknown =>
    workspace.change('set-rule', { ...rule, rule: 'default' });
</script>

<Card
  title="When inputs disagree"
  description="Without a rule, an attribute on which inputs differ is dropped, and the step records it."
  flush
>
  {#snippet actions()}<Button small onclick={() => (isAdding = true)}>Add a rule…</Button>{/snippet}
  <table class="table" aria-label="Rules">
    <tbody>
      {#each found.value?.rules ?? [] as { attribute, rule, ...where }, index (index)}
        {@const operation = where.operation as Operation}
        <tr>
          <th scope="row">{attribute === '*' ? 'Any attribute' : attribute}</th>
          <td>{OPERATIONS[operation]}</td>
          <td>{RULES[rule]}</td>
          <td class="tools">
            <IconButton
              icon={X}
              small
              label="Remove the rule for {attribute}"
              onclick={() => remove({ attribute, operation })}
            />
          </td>
        </tr>
      {:else}
        <tr><td class="muted">There are no rules.</td></tr>
      {/each}
    </tbody>
  </table>
</Card>

{#if isAdding}
  <StepDialog
    title="Add a rule"
    action="Add rule"
    isReady={draft.attribute.trim() !== ''}
    work={() => workspace.apply('set-rule', draft)}
    onclose={() => (isAdding = false)}
  >
    <TextField
      label="Attribute"
      hint="* stands for any."
      suggestions={known}
      bind:value={draft.attribute}
    />
    <Select label="In" bind:value={draft.operation} options={optionsOf(OPERATIONS)} />
    <Select label="Rule" bind:value={draft.rule} options={optionsOf(RULES)} />
  </StepDialog>
{/if}

<style>
  .tools {
    padding-block: 0;
    text-align: right;
  }
</style>
