<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Scale from '@lucide/svelte/icons/scale';
  import Terminal from '@lucide/svelte/icons/terminal';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Upload from '@lucide/svelte/icons/upload';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Card, counted, Loaded, Menu, Notice } from '../controls/index.ts';
  import ClassBalance from './ClassBalance.svelte';
  import { fitsForm, toForm, usualShares, type Form, type Listing } from './form.ts';
  import PartSizes from './PartSizes.svelte';
  import { commandLine, describeSettings } from './words.ts';

  type Props = {
    name: string;
    /** Absent for a split that came with the data. */
    listing?: Listing;
    onedit: (changes: Partial<Form>) => void;
  };

  const { name, listing, onedit }: Props = $props();

  const workspace = useWorkspace();
  const balance = workspace.read('split-balance', () => ({ name }));
  let busy = $state(false);

  async function split(
    title: string,
    input: Listing['settings'] | { extend: true },
  ): Promise<void> {
    busy = true;
    await workspace.change('split', { name, ...input }, { title: `${title} ${name}` });
    busy = false;
  }

  function carve(): void {
    onedit({ name: null, method: 'keep', from: name, keep: [], shares: usualShares('keep') });
  }

  function remove(): void {
    void workspace.change('drop-columns', { columns: [name] }, { message: `Removed "${name}"` });
  }
</script>

<Card
  title={name}
  description={listing ? describeSettings(listing.settings).join(' · ') : 'It came with the data.'}
>
  {#snippet actions()}
    {#if listing}
      <Button
        icon={Pencil}
        disabled={!fitsForm(listing.settings)}
        title={fitsForm(listing.settings) ? undefined : 'Only the command line combines methods.'}
        onclick={() => onedit(toForm(listing, workspace.info))}
      >
        Change settings
      </Button>
      <Menu
        label="More for this split"
        items={[
          { label: 'Keep its test set, divide the rest', run: carve },
          { label: 'Open Audit', icon: Scale, run: () => workspace.show('audit') },
          { label: 'Open Export', icon: Upload, run: () => workspace.show('export') },
          {
            label: 'Copy as a command',
            icon: Terminal,
            run: () => workspace.copy(commandLine(workspace.folder, listing)),
          },
          'separator',
          { label: 'Remove split', icon: Trash, danger: true, run: remove },
        ]}
      />
    {:else}
      <Button onclick={carve}>Carve out validation</Button>
    {/if}
  {/snippet}
  {#if listing && listing.stale.length > 0}
    <Notice tone="warning" title="This split is stale">
      {listing.stale.join(' ')}
      {#if listing.unplaced > 0}Extending moves no sample that has a part.{/if}
      {#snippet actions()}
        {#if listing.unplaced > 0}
          <Button
            small
            variant="primary"
            {busy}
            onclick={() => split('Extending', { extend: true })}
          >
            Extend to {counted(listing.unplaced)}
          </Button>
        {:else if listing.departed > 0}
          <Button small {busy} onclick={() => split('Updating', { extend: true })}>
            Keep the parts
          </Button>
        {/if}
        <Button small disabled={busy} onclick={() => split('Splitting as', listing.settings)}>
          Split again
        </Button>
      {/snippet}
    </Notice>
  {/if}
  <Loaded resource={balance} label="Counting the parts">
    {#snippet children({ parts })}<PartSizes {parts} />{/snippet}
  </Loaded>
</Card>
{#if balance.value}<ClassBalance balance={balance.value} parts={balance.value.parts} />{/if}
