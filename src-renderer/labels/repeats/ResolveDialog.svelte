<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { counted, Select } from '../../controls/index.ts';
  import { optionsOf, ruleTexts, type Rule } from '../choices.ts';
  import RuleList from '../RuleList.svelte';
  import StepDialog from '../StepDialog.svelte';

  const KEEPS = optionsOf({
    first: 'The first of each set',
    last: 'The last of each set',
    none: 'None of them',
    all: 'All of them, and number the later ids: a, a#2, a#3',
  });
  const TENSOR_RULES = optionsOf({
    error: 'Refuse to combine them',
    keep: 'Keep the tensor of the sample that stays',
    mean: 'Average the tensors',
  });

  type Props = { by: string[]; samples: number; marked: number; onclose: () => void };

  const { by, samples, marked, onclose }: Props = $props();
  const workspace = useWorkspace();
  let keep = $state<(typeof KEEPS)[number]['value']>('first');
  let tensors = $state<(typeof TENSOR_RULES)[number]['value']>('error');
  let rules = $state<Rule[]>([]);

  const columns = $derived(workspace.info.columns.filter(({ name }) => !by.includes(name)));
  const isOfIds = $derived(by.length === 1 && by[0] === workspace.info.roles.id);
  const keepsOne = $derived(keep === 'first' || keep === 'last');
  const combines = $derived(keepsOne && rules.length > 0);

  function resolve(): Promise<unknown> {
    if (keep === 'all') return workspace.apply('rename-ids', { numberRepeats: true });
    const combining = combines && { combine: ruleTexts(rules), tensors };
    return workspace.apply('resolve-repeats', { by, keep, ...combining });
  }
</script>

<StepDialog
  title="Resolve repeats"
  description="Samples that are not kept are excluded, never deleted."
  size="medium"
  action={keep === 'all'
    ? `Rename ${counted(marked, 'id')}`
    : `Exclude ${counted(keepsOne ? marked : samples)}`}
  work={resolve}
  {onclose}
>
  <Select
    label="Keep"
    bind:value={keep}
    options={KEEPS.filter(({ value }) => isOfIds || value !== 'all')}
  />
  {#if keepsOne}
    <div class="stack"><RuleList bind:rules {columns} addLabel="Combine a column into it" /></div>
  {/if}
  {#if combines && workspace.info.tensors.length > 0}
    <Select label="If a set's tensors differ" bind:value={tensors} options={TENSOR_RULES} />
  {/if}
</StepDialog>
