<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import X from '@lucide/svelte/icons/x';
  import { useWorkspace, type Info } from '../../app/workspace.svelte.ts';
  import { Button, Card, Checkbox, IconButton, TextField } from '../../controls/index.ts';
  import StepDialog from '../StepDialog.svelte';

  const PAGE = 50;
  const LONGEST_SHOWN = 300;

  type Props = { column?: string; attrs: Info['attrs']; shownElsewhere: string[] };
  type Draft = { name: string; value: string; parse: boolean };

  const { column, attrs, shownElsewhere }: Props = $props();
  const workspace = useWorkspace();
  const names = $derived(Object.keys(attrs).filter((name) => !shownElsewhere.includes(name)));
  let limit = $state(PAGE);
  let draft = $state<Draft>({ name: '', value: '', parse: false });
  let isEditing = $state(false);

  function draftOf(name: string): Draft {
    const value = Object.hasOwn(attrs, name) ? attrs[name] : '';
    const parse = typeof value !== 'string';
    return { name, parse, value: parse ? JSON.stringify(value) : value };
  }

  const edit = (name: string): unknown => ([draft, isEditing] = [draftOf(name), true]);
</script>

<Card title="Attributes" description="Free facts, such as a licence or a configuration hash." flush>
  {#snippet actions()}<Button small onclick={() => edit('')}>Add an attribute…</Button>{/snippet}
  <table class="table" aria-label="Attributes">
    <tbody>
      {#each names.slice(0, limit) as name (name)}
        <tr>
          <th scope="row">{name}</th>
          <td class="value">{draftOf(name).value.slice(0, LONGEST_SHOWN)}</td>
          <td class="tools">
            <IconButton icon={Pencil} small label="Edit {name}" onclick={() => edit(name)} />
            <IconButton
              icon={X}
              small
              label="Remove {name}"
              onclick={() => workspace.change('set-attr', { name, column, remove: true })}
            />
          </td>
        </tr>
      {:else}
        <tr><td class="muted">There are no others.</td></tr>
      {/each}
      {#if names.length > limit}
        <tr>
          <td colspan="3"><Button small onclick={() => (limit += PAGE)}>Show more</Button></td>
        </tr>
      {/if}
    </tbody>
  </table>
</Card>

{#if isEditing}
  <StepDialog
    title="Set an attribute of {column ?? 'the dataset'}"
    action="Set attribute"
    isReady={draft.name.trim() !== ''}
    work={() => workspace.apply('set-attr', { ...draft, column })}
    onclose={() => (isEditing = false)}
  >
    <TextField label="Name" bind:value={draft.name} />
    <TextField label="Value" multiline mono={draft.parse} bind:value={draft.value} />
    <Checkbox label="Read the value as JSON" bind:checked={draft.parse} />
  </StepDialog>
{/if}

<style>
  th,
  .value {
    overflow-wrap: anywhere;
  }

  th {
    width: 30%;
  }

  .tools {
    padding-block: 0;
    text-align: right;
    white-space: nowrap;
  }
</style>
