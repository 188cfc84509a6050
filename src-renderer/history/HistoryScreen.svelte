<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import History from '@lucide/svelte/icons/history';
  import Search from '@lucide/svelte/icons/search';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Card, counted, EmptyState, formatCount } from '../controls/index.ts';
  import { IconButton, Loaded, Notice, Screen, TextField } from '../controls/index.ts';
  import StepRow from './StepRow.svelte';

  const PAGE = 100;
  const workspace = useWorkspace();
  const history = workspace.read('list-steps', () => ({}));
  const { step: current, lastStep } = $derived(workspace.info);

  let search = $state('');
  let field = $state<HTMLInputElement>();
  /** Until the curator turns it, the page is the one with the present step. */
  let turnedTo = $state<number | null>(null);

  const matches = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const fits = (text: string): boolean => words.every((word) => text.includes(word));
    return (history.value?.steps ?? [])
      .filter(({ number, summary }) => fits(`${number} ${summary.toLowerCase()}`))
      .reverse();
  });
  const lastPage = $derived(Math.max(0, Math.ceil(matches.length / PAGE) - 1));
  const page = $derived(
    Math.min(lastPage, turnedTo ?? (search ? 0 : Math.floor((lastStep - current) / PAGE))),
  );
  const days = $derived(
    Map.groupBy(matches.slice(page * PAGE, (page + 1) * PAGE), ({ time }) =>
      new Date(time).toLocaleDateString('en-US', { dateStyle: 'full' }),
    ),
  );

  const goTo = (step: number): unknown => workspace.change('goto', { step }, { quiet: true });

  workspace.useActions(() => [
    { title: 'Search the steps', keys: ['/'], run: () => field?.focus() },
  ]);
</script>

<Screen title="History" description="Every step is saved as you take it. Return to any of them.">
  {#snippet actions()}
    {#if lastPage > 0}
      <span class="muted number">
        {formatCount(page * PAGE + 1)}–{formatCount(Math.min(matches.length, (page + 1) * PAGE))} of
        {formatCount(matches.length)}
      </span>
      <IconButton
        icon={ChevronLeft}
        label="Newer steps"
        disabled={page === 0}
        onclick={() => (turnedTo = page - 1)}
      />
      <IconButton
        icon={ChevronRight}
        label="Older steps"
        disabled={page === lastPage}
        onclick={() => (turnedTo = page + 1)}
      />
    {/if}
    <TextField
      label="Search the steps"
      hideLabel
      placeholder="Search the steps"
      icon={Search}
      bind:value={search}
      bind:element={field}
      oninput={() => (turnedTo = null)}
    />
  {/snippet}

  <Loaded resource={history}>
    {#snippet children({ steps })}
      <div class="days stack">
        {#each days as [day, ofDay] (day)}
          <Card title={day} flush>
            <ol>
              {#each ofDay as step (step.number)}
                <StepRow {step} {current} onreturn={() => goTo(step.number)} />
              {/each}
            </ol>
          </Card>
        {:else}
          {#if steps.length === 0}
            <EmptyState icon={History} title="No steps yet">
              Each import, tag, edit and split will be listed here.
            </EmptyState>
          {:else}
            <EmptyState icon={Search} title="No step matches">
              Search for a word of a step, or for its number.
            </EmptyState>
          {/if}
        {/each}
        {#if current < lastStep}
          <div class="undone">
            <Notice
              tone="warning"
              title="{counted(lastStep - current, 'step is', 'steps are')} undone"
            >
              You can go forward again until your next change, which discards what is undone.
              {#snippet actions()}
                <Button small onclick={() => goTo(lastStep)}>Go to the latest step</Button>
              {/snippet}
            </Notice>
          </div>
        {/if}
      </div>
    {/snippet}
  </Loaded>
</Screen>

<style>
  .days {
    gap: var(--space-4);
    max-width: 960px;
  }

  ol {
    padding: var(--space-1);
    list-style: none;
  }

  /* Below the list, so that its coming and going never moves a row under the pointer. */
  .undone {
    position: sticky;
    bottom: 0;
  }
</style>
