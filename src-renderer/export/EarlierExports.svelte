<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import { baseName } from '../app/paths.ts';
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Badge, Button, Card, EmptyState, formatAgo, formatBytes } from '../controls/index.ts';
  import { formatCount, Menu, type MenuItem } from '../controls/index.ts';
  import { FORMATS, type EarlierExport } from './settings.ts';

  type Props = {
    records: readonly EarlierExport[];
    oncheck: (folder: string, verifyAtOnce: boolean) => void;
    oncompare: (before: string, after: string) => void;
    onnew: () => void;
  };

  const { records, oncheck, oncompare, onnew }: Props = $props();
  const workspace = useWorkspace();

  function menuOf({ folder, fingerprint, state }: EarlierExport, index: number): MenuItem[] {
    const previous = records.slice(index + 1).find((record) => record.state === 'present');
    const disabled = state !== 'present';
    return [
      { label: 'Replay…', disabled, run: () => oncheck(folder, false) },
      {
        label: 'Compare with the one before',
        disabled: disabled || !previous,
        run: () => oncompare(previous?.folder ?? '', folder),
      },
      { label: 'Copy path', run: () => workspace.copy(folder) },
      { label: 'Copy fingerprint', run: () => workspace.copy(fingerprint) },
    ];
  }
</script>

{#if records.length === 0}
  <EmptyState icon={Package} title="No exports yet">
    Each export of this project is listed here, to verify, replay and compare.
    {#snippet actions()}<Button onclick={onnew}>Make an export</Button>{/snippet}
  </EmptyState>
{:else}
  <Card flush>
    <table class="table" aria-label="Earlier exports">
      <thead>
        <tr>
          <th>Folder</th><th>When</th><th>Format</th><th class="number">Samples</th>
          <th class="number">Size</th><th>Fingerprint</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        {#each records as record, index (records.length - index)}
          <tr>
            <th scope="row" class="folder" title={record.folder}>
              <div class="truncate">{baseName(record.folder)}</div>
              <div class="truncate small muted">
                {Object.entries(record.parts)
                  .map(([name, count]) => `${name} ${formatCount(count)}`)
                  .join(', ')}
              </div>
            </th>
            <td title="After step {record.step}">{formatAgo(record.time)}</td>
            <td>{FORMATS[record.format].label}</td>
            <td class="number">{formatCount(record.samples)}</td>
            <td class="number">{formatBytes(record.bytes)}</td>
            <td class="mono">{record.fingerprint.slice(0, 12)}</td>
            <td>
              <div class="spread">
                {#if record.state === 'present'}
                  <Button small onclick={() => oncheck(record.folder, true)}>Verify</Button>
                {:else}
                  <Badge>{record.state === 'gone' ? 'Moved or removed' : 'Replaced'}</Badge>
                {/if}
                <Menu label="More for {baseName(record.folder)}" items={menuOf(record, index)} />
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Card>
{/if}

<style>
  .folder {
    width: 100%;
    max-width: 0;
  }

  td {
    white-space: nowrap;
  }
</style>
