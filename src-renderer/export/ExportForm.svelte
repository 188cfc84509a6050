<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Checkbox, ColumnPicker, Disclosure, NumberField } from '../controls/index.ts';
  import { Select, TextField } from '../controls/index.ts';
  import { FORMATS, hasPictures, omittable, type Format, type Settings } from './settings.ts';

  let { settings = $bindable() }: { settings: Settings } = $props();

  const workspace = useWorkspace();
  const info = $derived(workspace.info);
  const isNpy = $derived(settings.format === 'npy');
  const pictures = $derived(hasPictures(info, settings));
  const splitChoices = $derived([
    ...info.splits,
    ...info.columns
      .filter(
        ({ name, type }) =>
          ['text', 'integer'].includes(type) &&
          !info.splits.includes(name) &&
          name !== info.roles.id,
      )
      .map(({ name }) => ({ value: name, label: `Values of ${name}` })),
  ]);
</script>

<Select
  label="Format"
  value={settings.format}
  options={Object.entries(FORMATS).map(([value, { label }]) => ({ value, label }))}
  hint={FORMATS[settings.format].hint}
  onchange={(value) => (settings.format = value as Format)}
/>
<Select label="Split" bind:value={settings.split} options={splitChoices} none="None: one part" />
{#if info.subsets.length > 0}
  <Select
    label="Subset"
    bind:value={settings.subset}
    options={info.subsets.map(({ name }) => name)}
    none="All samples"
  />
{/if}
<TextField
  label="Only samples that match"
  value={settings.where}
  mono
  placeholder="e.g. year > 2020"
  onchange={(event) => (settings.where = event.currentTarget.value)}
/>
<ColumnPicker
  label="Leave out"
  bind:value={settings.leaveOut}
  options={omittable(info)}
  placeholder="No column"
  hint="A column left out appears nowhere, not even in the steps."
/>
{#if pictures}
  <TextField
    label="Resize pictures"
    value={settings.resize}
    placeholder="As they are"
    hint="224, or width and height as 320x240."
    onchange={(event) => (settings.resize = event.currentTarget.value)}
  />
  {#if settings.resize}
    <Select
      label="Fit"
      bind:value={settings.fit}
      options={[
        { value: 'fill', label: 'Stretch' },
        { value: 'cover', label: 'Crop the middle' },
        { value: 'contain', label: 'Pad with black' },
      ]}
    />
  {/if}
{/if}
{#if isNpy && info.roles.label !== null}
  <Checkbox label="One-hot y" bind:checked={settings.oneHot} />
{/if}
<Disclosure title="More options">
  {#if pictures}
    <Select
      label="Colour"
      bind:value={settings.channels}
      none="As it is"
      options={[
        { value: '1', label: 'Grey' },
        { value: '3', label: 'RGB' },
        { value: '4', label: 'RGBA' },
      ]}
    />
    {#if !isNpy}
      <Checkbox
        label="Write pictures as PNG"
        hint="Leaves EXIF fields behind."
        bind:checked={settings.png}
      />
    {/if}
  {/if}
  {#if isNpy && info.tensors.length > 0}
    <Checkbox label="Pad short tensors with zeros" bind:checked={settings.pad} />
  {/if}
  <Checkbox label="Write the tags" bind:checked={settings.tags} />
  {#if info.roles.label !== null}
    <Checkbox
      label="Number every class of the project"
      hint="Exports of different subsets then agree."
      bind:checked={settings.allClasses}
    />
  {/if}
  {#if settings.format === 'csv'}
    <Checkbox
      label="Raw text"
      hint="No apostrophe before text that a spreadsheet would run."
      bind:checked={settings.raw}
    />
  {/if}
  {#if !isNpy && settings.format !== 'folders'}
    <NumberField
      label="Megabytes in a shard"
      bind:value={settings.shardSize}
      min={1}
      placeholder="256"
    />
  {/if}
</Disclosure>
