<script lang="ts">
  import type { CommandInput } from '../../api/index.ts';
  import { toApiError } from '../../app/errors.ts';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { counted, Menu } from '../../controls/index.ts';
  import { TABLE_EXTENSIONS } from '../choices.ts';

  const { column }: { column: string } = $props();
  const workspace = useWorkspace();

  async function load(): Promise<void> {
    const title = 'Load a mapping: old values, then new ones';
    const mapping = await workspace.pick({ kind: 'file', title, extensions: TABLE_EXTENSIONS });
    if (mapping !== null) await workspace.change('map', { column, mapping });
  }

  async function save(all: boolean): Promise<void> {
    const name = `${column.replace(/[^\p{L}\p{N}_-]+/gu, '-')}-mapping.csv`;
    const out = await workspace.pick({ kind: 'save', title: 'Save the mapping', name });
    if (out !== null) await write({ column, all, out });
  }

  async function write(input: CommandInput<'mapping'>): Promise<void> {
    try {
      const { pairs } = await workspace.call('mapping', input);
      workspace.toasts.show(`Saved ${counted(pairs.length, 'pair')} to ${input.out}`);
    } catch (error) {
      const { code, message } = toApiError(error);
      if (code !== 'exists') return workspace.toasts.error(error);
      const action = { label: 'Overwrite', run: () => write({ ...input, overwrite: true }) };
      workspace.toasts.show(message, { tone: 'warning', action });
    }
  }

  const ITEMS = [
    { label: 'Load a mapping…', run: load },
    { label: 'Save the accepted merges…', run: () => save(false) },
    { label: 'Save every value, to fill in…', run: () => save(true) },
  ];

  workspace.useActions(() => ITEMS.map(({ label, run }) => ({ title: label, run })));
</script>

<Menu label="Mapping" text="Mapping" small items={ITEMS} />
