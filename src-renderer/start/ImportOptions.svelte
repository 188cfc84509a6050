<script lang="ts">
  import { untrack } from 'svelte';
  import type { CommandOutput } from '../api/index.ts';
  import { Checkbox, Disclosure, PathField, Select, TextField } from '../controls/index.ts';
  import type { ImportForm } from './import-form.ts';
  import TableOptions from './TableOptions.svelte';

  type Props = { form: ImportForm; preview: CommandOutput<'preview'> | undefined };

  let { form = $bindable(), preview }: Props = $props();
  let showsArrays = $state(untrack(() => form.x !== '' || form.y !== ''));

  const columns = $derived(preview?.columns.map(({ name }) => name) ?? []);
  const offered = (chosen: string): string[] => [...new Set([...columns, chosen])].filter(Boolean);

  /** The blank choice says what Winnow picks by itself, while that is known. */
  function automatic(chosen: string, found: string | null | undefined): string {
    return chosen || found === undefined ? 'Automatic' : `${found ?? 'None'} (auto)`;
  }
</script>

<div class="pair">
  <Select
    label="Label column"
    none={automatic(form.label, preview?.label)}
    options={offered(form.label)}
    bind:value={form.label}
  />
  <Select
    label="Id column"
    none={automatic(form.id, preview?.id)}
    options={offered(form.id)}
    bind:value={form.id}
  />
</div>
<PathField
  label="Table of metadata"
  kind="file"
  placeholder={preview?.table ?? 'Optional'}
  hint="Matched to files by path, and to arrays by position."
  bind:value={form.metadata}
/>
<hr />
<Disclosure title="Arrays" bind:open={showsArrays}>
  <PathField label="Samples (x)" kind="file" placeholder="npy, npz or IDX" bind:value={form.x} />
  <PathField label="Labels or targets (y)" kind="file" placeholder="Optional" bind:value={form.y} />
  <div class="pair">
    <TextField label="x in an npz" placeholder="Automatic" bind:value={form.xKey} />
    <TextField label="y in an npz" placeholder="Automatic" bind:value={form.yKey} />
  </div>
</Disclosure>
<Disclosure title="Files">
  <Select
    label="Take from a mixed folder"
    none="The commonest kind"
    options={[
      { value: 'picture', label: 'Pictures' },
      { value: 'sound', label: 'Sounds' },
      { value: 'volume', label: 'Volumes' },
      { value: 'array', label: 'Arrays' },
    ]}
    bind:value={form.kind}
  />
  <TextField
    label="Columns from file names"
    mono
    placeholder={'{label}_{speaker}_{take}'}
    bind:value={form.namePattern}
  />
  <TextField
    label="Column that names each file"
    placeholder={preview?.pathColumn ?? 'Automatic'}
    suggestions={columns}
    bind:value={form.pathColumn}
  />
  <Checkbox label="Leave out files that the table does not name" bind:checked={form.skipUnlisted} />
  <Checkbox label="Keep rows whose file is missing" bind:checked={form.keepUnmatchedRows} />
  <Checkbox label="Ignore tables inside the folder" bind:checked={form.ignoreTables} />
  <Checkbox label="Stack DICOM slices into volumes" bind:checked={form.stack} />
</Disclosure>
<Disclosure title="Reading the table">
  <TableOptions bind:form encoding={preview?.encoding ?? null} />
</Disclosure>
<hr />
<Checkbox
  label="Link to the files instead of copying"
  hint="Saves space, but the project needs the originals."
  disabled={preview?.canLink === false && !form.link}
  bind:checked={form.link}
/>
<Checkbox label="Add again what was imported before" bind:checked={form.again} />

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2);
  }

  hr {
    width: 100%;
    margin: 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
