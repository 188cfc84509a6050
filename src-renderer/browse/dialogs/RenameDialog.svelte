<script lang="ts">
  import { TextField } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import FormDialog from './FormDialog.svelte';

  const { of, name }: { of: 'tag' | 'subset'; name: string } = $props();
  const { workspace, settings } = useBrowser();
  let text = $derived(name);

  const to = $derived(text.trim());
  const merges = $derived(
    of === 'tag' && to !== name && workspace.info.tags.some((tag) => tag.name === to),
  );

  /** The query and the number key follow the new name. */
  async function rename(): Promise<void> {
    const keys = settings.tagKeys.map((tag) => (tag !== name ? tag : merges ? '' : to));
    const { where } = await workspace.call('browse-follow', {
      where: settings.where,
      of,
      name,
      to,
    });
    await workspace.apply(`rename-${of}`, { name, to });
    settings.where = where;
    if (of === 'tag') settings.tagKeys = keys;
  }
</script>

<FormDialog
  title="Rename the {of}"
  action={merges ? 'Merge' : 'Rename'}
  isReady={to !== '' && to !== name}
  work={rename}
>
  <TextField
    label="New name"
    hint={merges ? 'A tag has this name already, so the two become one.' : undefined}
    onfocus={(event) => event.currentTarget.select()}
    bind:value={text}
  />
</FormDialog>
