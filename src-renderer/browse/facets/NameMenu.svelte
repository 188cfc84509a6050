<!-- What can be done with a tag or a subset, from its bar. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Search from '@lucide/svelte/icons/search';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { Menu, type MenuItem } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';

  const { of, name }: { of: 'tag' | 'subset'; name: string } = $props();
  const browser = useBrowser();
  const { workspace, settings } = browser;

  const subset = $derived(
    of === 'subset' ? workspace.info.subsets.find((s) => s.name === name) : undefined,
  );

  async function remove(): Promise<void> {
    if (!(await workspace.change(`remove-${of}`, { name }))) return;
    settings.where = (
      await workspace.call('browse-follow', { where: settings.where, of, name })
    ).where;
    if (of === 'tag') settings.tagKeys = settings.tagKeys.map((tag) => (tag === name ? '' : tag));
  }

  const items = $derived<MenuItem[]>([
    ...(subset && !subset.frozen
      ? [
          { label: 'Show its query', icon: Search, run: () => (settings.where = subset.query) },
          { label: 'Copy its query', icon: Copy, run: () => workspace.copy(subset.query) },
        ]
      : []),
    { label: 'Rename…', icon: Pencil, run: () => (browser.prompt = { kind: 'rename', of, name }) },
    { label: `Remove the ${of}`, icon: Trash, danger: true, run: () => browser.attempt(remove()) },
  ]);
</script>

<Menu small label="Actions for the {of} {name}" {items} />
