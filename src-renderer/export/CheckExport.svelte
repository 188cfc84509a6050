<script lang="ts">
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { onMount } from 'svelte';
  import type { CommandOutput } from '../api/index.ts';
  import { baseName } from '../app/paths.ts';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Card, counted, Notice, PathField } from '../controls/index.ts';
  import FileProblems from './FileProblems.svelte';
  import { Task } from './task.svelte.ts';

  let { folder = $bindable(), verifyAtOnce }: { folder: string; verifyAtOnce: boolean } = $props();

  const workspace = useWorkspace();
  const verifying = new Task<CommandOutput<'verify'>>();
  const replaying = new Task<CommandOutput<'replay'>>();
  const view = workspace.view('replay', { sources: '' });
  let chosenOut = $state<string | null>(null);
  const out = $derived(chosenOut ?? (folder && `${folder.replace(/[\\/]+$/, '')}-replayed`));

  function setFolder(path: string): void {
    folder = path;
    verifying.clear();
    replaying.clear();
  }

  function verify(event?: SubmitEvent): void {
    event?.preventDefault();
    void verifying.run(() =>
      workspace.job(`Verifying ${baseName(folder)}`, 'verify', { dir: folder }),
    );
  }

  function replay(event: SubmitEvent): void {
    event.preventDefault();
    const input = { dir: folder, sources: [view.sources], out };
    void replaying.run(() => workspace.job(`Replaying ${baseName(folder)}`, 'replay', input));
  }

  onMount(() => {
    if (verifyAtOnce) verify();
  });
</script>

<Card
  title="Verify"
  description="Checks every file against the manifest. Any export will do, also someone else's."
>
  <form class="stack" onsubmit={verify}>
    <PathField
      label="Export folder"
      kind="folder"
      bind:value={() => folder, setFolder}
      error={verifying.fault}
    />
    <div class="row">
      <Button
        type="submit"
        variant="primary"
        icon={ShieldCheck}
        busy={verifying.busy}
        disabled={!folder}
      >
        Verify
      </Button>
    </div>
  </form>
  <div role="status" hidden={!verifying.result}>
    {#if verifying.result?.ok}
      <Notice tone="success" title="All {counted(verifying.result.files, 'file')} are intact">
        Fingerprint <span class="mono">{verifying.result.fingerprint}</span>
      </Notice>
    {:else if verifying.result}
      <Notice
        tone="danger"
        title="The export has {counted(verifying.result.problems.length, 'problem')}"
      >
        <FileProblems problems={verifying.result.problems} />
      </Notice>
    {/if}
  </div>
</Card>

<Card
  title="Replay"
  description="Rebuilds that export from its sources and steps, and compares the bytes."
>
  <form class="stack" onsubmit={replay}>
    <div class="fields">
      <PathField
        label="Folder with the sources"
        kind="folder"
        bind:value={view.sources}
        hint="They are found by content, under any name."
      />
      <PathField
        label="Rebuild into"
        kind="save"
        name={baseName(out)}
        bind:value={() => out, (path) => (chosenOut = path)}
      />
    </div>
    <div class="row">
      <Button
        type="submit"
        icon={RotateCw}
        busy={replaying.busy}
        disabled={!folder || !view.sources || !out}
      >
        Replay
      </Button>
    </div>
  </form>
  {#if replaying.fault}<Notice tone="danger">{replaying.fault}</Notice>{/if}
  <div role="status" hidden={!replaying.result}>
    {#if replaying.result}
      {@const { identical, sameData, differences, lacks, steps } = replaying.result}
      <Notice
        tone={identical ? 'success' : 'warning'}
        title={identical
          ? 'Every file is identical'
          : sameData
            ? 'The data is identical, but its description is not'
            : 'The result differs from the export'}
      >
        <p>Replayed {counted(steps, 'step')}.</p>
        <FileProblems problems={differences} />
        {#each lacks as gap, i (i)}<p>The manifest lacks {gap}.</p>{/each}
      </Notice>
    {/if}
  </div>
</Card>
