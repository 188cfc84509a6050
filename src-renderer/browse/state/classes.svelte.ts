import type { Workspace } from '../../app/workspace.svelte.ts';
import { dataColor } from '../../controls/index.ts';
import { cellText, type Cell, type FacetBar } from './types.ts';

const COLOURS = 10;
/** With more classes than this, a few colours would say nothing. */
const MOST_COLOURED = 30;
const RARE_SHARE = 0.05;

export interface Classes {
  /** The ten commonest values of the label, as text. */
  readonly common: readonly string[];
  /** A colour that no filter changes; undefined where the label is not coloured. */
  colorOf(value: Cell | undefined): string | undefined;
}

export function readClasses(workspace: Workspace): Classes {
  const label = $derived(workspace.info.roles.label);
  const counts = workspace.read('browse-facets', () =>
    label === null ? null : { facets: [{ kind: 'column', name: label, limit: MOST_COLOURED }] },
  );
  const facet = $derived(counts.value?.facets[0]);
  const isColoured = $derived(facet?.form === 'bars' && facet.distinct <= MOST_COLOURED);
  const common = $derived.by(() => {
    const bars = facet?.form === 'bars' ? facet.bars : [];
    const largest = bars.toSorted((a, b) => b.total - a.total).slice(0, COLOURS);
    // Rare values, which are often misspellings, come after the real classes.
    const isRare = ({ total }: FacetBar): number => Number(total < largest[0].total * RARE_SHARE);
    return bars
      .filter((bar) => largest.includes(bar))
      .sort((a, b) => isRare(a) - isRare(b))
      .map(({ value }) => cellText(value));
  });
  return {
    get common() {
      return common;
    },
    colorOf(value) {
      if (!isColoured) return undefined;
      const index = value === null ? -1 : common.indexOf(cellText(value));
      return index < 0 ? 'var(--data-missing)' : dataColor(index);
    },
  };
}
