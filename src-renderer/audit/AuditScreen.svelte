<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import Target from '@lucide/svelte/icons/target';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, EmptyState, Loaded, Screen, Tabs } from '../controls/index.ts';
  import AuditSettings from './AuditSettings.svelte';
  import EvaluationView from './EvaluationView.svelte';
  import Findings from './Findings.svelte';
  import { auditInput, defaultSettings, evaluateInput } from './model.ts';

  const TABS = [
    { value: 'findings', label: 'Findings' },
    { value: 'evaluate', label: 'Evaluate a model' },
  ] as const;

  const workspace = useWorkspace();
  let settings = $state(workspace.view('audit', defaultSettings()));
  const isAuditing = $derived(settings.tab === 'findings');
  const audit = workspace.read('audit', () =>
    isAuditing ? auditInput(settings, workspace.info) : null,
  );
  const question = $derived(isAuditing ? null : evaluateInput(settings, workspace.info));
  const evaluation = workspace.read('evaluate', () => question);
  const shown = $derived(isAuditing ? audit : evaluation);
  const canSave = $derived(shown.value !== undefined && !shown.error);

  async function save(): Promise<void> {
    const [title, name] = ['Save the report', isAuditing ? 'audit.html' : 'evaluation.html'];
    const html = await workspace.pick({ kind: 'save', title, name, extensions: ['html'] });
    if (html === null) return;
    try {
      const saved = await (question
        ? workspace.job(title, 'evaluate', { ...question, html })
        : workspace.job(title, 'audit', { ...auditInput(settings, workspace.info), html }));
      workspace.toasts.show(`Saved the report as ${saved.html}.`);
    } catch (error) {
      workspace.toasts.error(error);
    }
  }

  workspace.useActions(() => [
    { title: 'Show the findings', keys: ['f'], run: () => (settings.tab = 'findings') },
    { title: 'Evaluate a model', keys: ['e'], run: () => (settings.tab = 'evaluate') },
    { title: 'Save the report…', keys: ['s'], enabled: canSave, run: save },
  ]);
</script>

<Screen title="Audit" description="Find what would mislead a model, or flatter its score.">
  {#snippet actions()}
    <Button variant="primary" icon={FileDown} disabled={!canSave} onclick={save}>
      Save the report…
    </Button>
  {/snippet}
  {#snippet toolbar()}
    <Tabs label="Audit tasks" bind:value={settings.tab} options={TABS} />
    {#if shown.loading && shown.value !== undefined}
      <span class="muted updating" role="status">{shown.progress?.phase ?? 'Updating'}…</span>
    {/if}
  {/snippet}
  {#snippet aside()}<AuditSettings bind:settings audit={audit.value} />{/snippet}
  {#if isAuditing}
    <Loaded resource={audit} label="Auditing">
      {#snippet children(value)}<Findings audit={value} bind:settings />{/snippet}
    </Loaded>
  {:else if question}
    <Loaded resource={evaluation} label="Evaluating">
      {#snippet children(value)}<EvaluationView evaluation={value} />{/snippet}
    </Loaded>
  {:else}
    <EmptyState icon={Target} title="See where a model does worst">
      Choose the column of its predictions, then the columns to compare it by. If the predictions
      are in a table of their own, join that first.
      {#snippet actions()}
        <Button onclick={() => workspace.show('labels')}>Open Labels to join a table</Button>
      {/snippet}
    </EmptyState>
  {/if}
</Screen>

<style>
  .updating {
    animation: appear 0s 0.3s backwards;
  }
</style>
