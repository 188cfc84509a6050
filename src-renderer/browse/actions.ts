import { tick } from 'svelte';
import type { Action } from '../app/actions.svelte.ts';
import { counted } from '../controls/index.ts';
import type { Browser } from './state/browser.svelte.ts';

export const TILE_SIZES = { min: 48, max: 320, step: 4 };
const SIZE_FACTOR = 1.25;

type Runnable = Action & Required<Pick<Action, 'run'>>;

/** Each says how many samples it will touch. */
export function editActions(browser: Browser): Runnable[] {
  const { listing, selection, workspace } = browser;
  const samples = counted(selection.count || listing.matches);
  const enabled = listing.matches > 0 && listing.error === null;
  return [
    { title: `Tag ${samples}…`, keys: ['t'], enabled, run: () => browser.ask('tag') },
    {
      title: `Relabel ${samples}…`,
      keys: ['l'],
      enabled: enabled && browser.label !== null,
      run: () => browser.ask('relabel'),
    },
    { title: `Set a value on ${samples}…`, keys: ['e'], enabled, run: () => browser.ask('set') },
    {
      title: `Exclude ${samples}…`,
      keys: ['x', 'delete'],
      enabled,
      run: () => browser.ask('exclude'),
    },
    {
      title: `Restore the excluded among ${samples}`,
      keys: ['shift+x'],
      enabled: enabled && workspace.info.excluded > 0,
      run: () => browser.attempt(browser.edits.restore(browser.target())),
    },
    {
      title: 'Save a subset…',
      keys: ['s'],
      enabled: listing.error === null,
      run: () => browser.ask('subset'),
    },
    {
      title: 'Combine subsets…',
      enabled: workspace.info.subsets.length > 1,
      run: () => (browser.prompt = { kind: 'combine' }),
    },
    {
      title: 'Choose the number keys…',
      keys: ['k'],
      run: () => (browser.prompt = { kind: 'keys' }),
    },
  ];
}

async function focusFacets({ settings }: Browser): Promise<void> {
  settings.showsFacets = true;
  await tick();
  const find = (what: string): HTMLElement | null => document.querySelector(`#facets ${what}`);
  (find('[aria-pressed=true]') ?? find(':is(input, button)'))?.focus();
}

function viewActions(browser: Browser): Action[] {
  const { settings, selection, workspace } = browser;
  const resize = (factor: number) => (): void => {
    const size = Math.round(settings.tileSize * factor);
    settings.tileSize = Math.max(TILE_SIZES.min, Math.min(size, TILE_SIZES.max));
  };
  const isGrid = browser.layout === 'grid';
  return [
    {
      title: 'Move; with Shift, select',
      keys: ['arrowleft', 'arrowright', 'arrowup', 'arrowdown'],
    },
    { title: 'Add the sample to the selection, or drop it', keys: ['space'] },
    { title: isGrid ? 'Open the sample large' : 'Edit the cell', keys: ['enter'] },
    { title: 'Select all that match', keys: ['mod+a'], run: () => selection.selectAll() },
    { title: 'Clear the selection', keys: ['escape'], run: () => selection.clear() },
    {
      title: 'Review one at a time',
      keys: ['r'],
      enabled: browser.listing.matches > 0,
      run: () => browser.attempt(browser.review(true)),
    },
    {
      title: isGrid ? 'Show the table' : 'Show the grid',
      keys: ['v'],
      enabled: workspace.info.tensors.length > 0,
      run: () => (settings.layout = isGrid ? 'table' : 'grid'),
    },
    { title: 'Larger tiles', keys: ['+', '='], enabled: isGrid, run: resize(SIZE_FACTOR) },
    { title: 'Smaller tiles', keys: ['-'], enabled: isGrid, run: resize(1 / SIZE_FACTOR) },
    { title: 'Shuffle', keys: ['shift+s'], run: () => browser.shuffle(true) },
    {
      title: 'Show or hide the facets',
      keys: ['f'],
      run: () => (settings.showsFacets = !settings.showsFacets),
    },
    { title: 'Go to the facets', keys: ['shift+f'], run: () => focusFacets(browser) },
    { title: 'Back to import order', run: () => browser.sortBy(null) },
    {
      title: 'Stop grouping',
      enabled: settings.groupBy !== null,
      run: () => (settings.groupBy = null),
    },
    ...workspace.columnNames.flatMap((name) => [
      { title: `Sort by ${name}`, run: () => browser.sortBy(name) },
      { title: `Group by ${name}`, run: () => (settings.groupBy = name) },
    ]),
  ];
}

export function browseActions(browser: Browser): Action[] {
  const { settings } = browser;
  const actions: Action[] = [
    ...editActions(browser),
    ...browser.keys.map((key) => ({
      title: key.kind === 'tags' ? `Tag as “${key.name}”` : `Relabel as “${key.name}”`,
      keys: [key.digit],
      run: () => browser.press(key),
    })),
    {
      title: 'Show or hide the inspector',
      keys: ['i'],
      run: () => (settings.showsInspector = !settings.showsInspector),
    },
    ...(settings.isReviewing ? [] : viewActions(browser)),
  ];
  return actions.map((action) => ({ ...action, group: 'Browse' }));
}
