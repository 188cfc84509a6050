import { Dice } from './dice.ts';
import type { Effect } from './effects.ts';
import { SHORTCUT, survey, WORST_SEASON, wrongSpecies, type Sample } from './survey.ts';

const SAMPLES = 2000;
const SEED = 1843;

const MISSPELLINGS = [
  { value: 'Daisy', into: 'daisy', count: 14 },
  { value: 'daisy ', into: 'daisy', count: 5 },
  { value: 'POPPY', into: 'poppy', count: 6 },
  { value: 'sunflwer', into: 'sunflower', count: 4 },
  { value: 'corn flower', into: 'cornflower', count: 7 },
  { value: 'marygold', into: 'marigold', count: 3 },
];

/** `rows` holds the original's position, then the copy's. */
type Copy = { rows: [number, number]; conflicting: boolean };

/** What is wrong with the example, by position. No sample has two faults. */
export type Planted = {
  misspellings: { value: string; into: string; rows: number[] }[];
  /** Pairs of different pictures with one id. */
  repeatedIds: [number, number][];
  exactCopies: Copy[];
  nearCopies: Copy[];
  blurry: number[];
  dark: number[];
  missing: Record<'label' | 'site' | 'temperature', number[]>;
  shortcut: typeof SHORTCUT;
  worstSeason: string;
};

/** The example's samples and its faults, without painting anything. */
export function planExample(): { samples: Sample[]; planted: Planted } {
  const dice = new Dice(SEED);
  const samples = survey(SAMPLES, dice);
  const used = new Set<number>();

  const take = (label?: string): number => {
    for (;;) {
      const row = dice.whole(0, SAMPLES - 1);
      if (used.has(row) || (label && samples[row].fields.label !== label)) continue;
      used.add(row);
      return row;
    }
  };
  const spoil = (count: number, change: (sample: Sample) => unknown, label?: string): number[] => {
    const rows = Array.from({ length: count }, () => take(label)).sort((a, b) => a - b);
    for (const row of rows) change(samples[row]);
    return rows;
  };
  const pair = (): [number, number] => {
    const [a, b] = [take(), take()];
    return a < b ? [a, b] : [b, a];
  };
  const copy = (conflicting: boolean, effect?: Effect): Copy => {
    const rows = pair();
    const [{ fields, scene }, { id }] = [samples[rows[0]], samples[rows[1]].fields];
    const label = conflicting ? wrongSpecies(scene.species, dice) : fields.label;
    samples[rows[1]] = { scene, effect, fields: { ...fields, id, label } };
    return { rows, conflicting };
  };
  const edits: Effect[] = ['brighter', 'coarser', 'cropped'];

  const planted: Planted = {
    exactCopies: Array.from({ length: 14 }, (_, index) => copy(index < 4)),
    nearCopies: Array.from({ length: 12 }, (_, index) => copy(index < 3, edits[index % 3])),
    misspellings: MISSPELLINGS.map(({ value, into, count }) => ({
      value,
      into,
      rows: spoil(count, ({ fields }) => (fields.label = value), into),
    })),
    repeatedIds: Array.from({ length: 8 }, () => {
      const rows = pair();
      samples[rows[1]].fields.id = samples[rows[0]].fields.id;
      return rows;
    }),
    blurry: spoil(10, (sample) => (sample.effect = 'blurry')),
    dark: spoil(8, (sample) => (sample.effect = 'dark')),
    missing: {
      label: spoil(9, ({ fields }) => (fields.label = null)),
      site: spoil(45, ({ fields }) => (fields.site = null)),
      temperature: spoil(160, ({ fields }) => (fields.temperature = null)),
    },
    shortcut: SHORTCUT,
    worstSeason: WORST_SEASON,
  };
  return { samples, planted };
}
