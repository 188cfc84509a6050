<script lang="ts">
  import Split from '@lucide/svelte/icons/split';
  import { isCancelled, messageOf } from '../app/errors.ts';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Card, counted, Loaded, Notice } from '../controls/index.ts';
  import ClassBalance from './ClassBalance.svelte';
  import { toRequest, whatIsMissing, type Form } from './form.ts';
  import GroupProposals from './GroupProposals.svelte';
  import PartSizes from './PartSizes.svelte';

  let { form = $bindable(), onmade }: { form: Form; onmade: (name: string) => void } = $props();

  const workspace = useWorkspace();
  const missing = $derived(whatIsMissing(form));
  const request = $derived(toRequest(form, workspace.info));
  const replaces = $derived(workspace.info.splits.includes(request.name));
  let busy = $state(false);
  // While the split is recorded, its name becomes taken, which must not start another preview.
  let recording = $state.raw<typeof request | null>(null);
  const preview = workspace.read('split', () =>
    missing ? null : { ...(recording ?? request), dryRun: true },
  );

  async function make(): Promise<void> {
    const made = $state.snapshot(request);
    [busy, recording] = [true, made];
    try {
      await workspace.apply('split', made, { title: `Splitting as ${made.name}` });
      onmade(made.name);
    } catch (error) {
      if (!isCancelled(error)) workspace.toasts.show(messageOf(error), { tone: 'danger' });
    } finally {
      [busy, recording] = [false, null];
    }
  }
</script>

{#if missing}
  <Notice tone="info">{missing}</Notice>
{:else}
  <Loaded resource={preview} label="Working out the split">
    {#snippet children({ targets, placed, groups, warnings, leftOut, ...balance })}
      <Card
        title="Preview"
        description={groups.largest > 1
          ? `${counted(groups.count, 'group')}, each in one part. The largest has ${counted(groups.largest)}.`
          : 'Each sample is placed on its own.'}
      >
        {#snippet actions()}
          <Button variant="primary" icon={Split} busy={busy || preview.loading} onclick={make}>
            Split {counted(placed)}
          </Button>
        {/snippet}
        <PartSizes parts={targets} />
        {#if replaces && !busy}
          <Notice tone="info">This replaces the split “{request.name}”.</Notice>
        {/if}
        {#each warnings as warning, index (index)}<Notice tone="warning">{warning}</Notice>{/each}
        {#if leftOut.length > 0}
          <div>
            <button
              class="link"
              onclick={() => workspace.browse({ rows: leftOut, title: 'Left out of the split' })}
            >
              Show the {counted(leftOut.length)} left out
            </button>
          </div>
        {/if}
      </Card>
      <GroupProposals bind:group={form.group} />
      <ClassBalance {balance} parts={targets} />
    {/snippet}
  </Loaded>
{/if}
