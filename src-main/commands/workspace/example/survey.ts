import { shuffle, seededRandom } from '../../../frame/random.ts';
import { Dice } from './dice.ts';
import type { Effect } from './effects.ts';
import type { SpeciesName } from './flowers.ts';
import type { Scene, Season } from './scene.ts';

export type Fields = {
  id: string;
  label: string | null;
  specimen: string;
  site: string | null;
  device: string;
  year: number;
  season: Season;
  date: Date;
  temperature: number | null;
  prediction: string;
};

export type Sample = { fields: Fields; scene: Scene; effect?: Effect };

/** Nearly every picture from this device shows this species, and the other way round. */
export const SHORTCUT = { device: 'macro rig', label: 'poppy' } as const;
export const WORST_SEASON: Season = 'Winter';

/** Each species' share of the specimens, and what the imagined model takes it for. */
const KINDS: Record<SpeciesName, { share: number; mistakenFor: SpeciesName[] }> = {
  daisy: { share: 20, mistakenFor: ['cosmos', 'lotus'] },
  poppy: { share: 17, mistakenFor: ['marigold', 'cosmos'] },
  sunflower: { share: 15, mistakenFor: ['marigold', 'daisy'] },
  cornflower: { share: 14, mistakenFor: ['periwinkle'] },
  cosmos: { share: 12, mistakenFor: ['lotus', 'daisy'] },
  marigold: { share: 11, mistakenFor: ['sunflower', 'poppy'] },
  periwinkle: { share: 8, mistakenFor: ['cornflower', 'cosmos'] },
  lotus: { share: 3, mistakenFor: ['cosmos'] },
};

const SEASONS: Record<Season, { months: number[]; temperature: number }> = {
  Spring: { months: [2, 3, 4], temperature: 14 },
  Summer: { months: [5, 6, 7], temperature: 24 },
  Autumn: { months: [8, 9, 10], temperature: 15 },
  Winter: { months: [11, 0, 1], temperature: 6 },
};

const SEASON_ODDS: Season[] = [
  'Spring',
  'Spring',
  'Summer',
  'Summer',
  'Autumn',
  'Autumn',
  'Winter',
];
const SITES = ['Meadow', 'Meadow', 'Riverbank', 'Hillside', 'Orchard', 'Glasshouse'];
const DEVICES = ['phone', 'phone', 'compact camera', 'field camera'];
const SPECIES_ODDS = (Object.keys(KINDS) as SpeciesName[]).flatMap((species) =>
  Array<SpeciesName>(KINDS[species].share).fill(species),
);

export function wrongSpecies(species: SpeciesName, dice: Dice): SpeciesName {
  return dice.pick(KINDS[species].mistakenFor);
}

/** One plant, pictured a few times in one year at one site. */
function visit(number: number, dice: Dice): Sample[] {
  const species = SPECIES_ODDS[number % SPECIES_ODDS.length];
  const [variety, site, year] = [dice.seed(), dice.pick(SITES), dice.whole(2018, 2024)];
  return Array.from({ length: dice.whole(1, 5) }, () => {
    const season = dice.pick(SEASON_ODDS);
    const { months, temperature } = SEASONS[season];
    const usesRig = dice.chance(species === SHORTCUT.label ? 0.95 : 0.005);
    const isRight = dice.chance(season === WORST_SEASON ? 0.62 : 0.93);
    return {
      scene: { species, variety, season, seed: dice.seed() },
      fields: {
        id: '',
        label: species,
        specimen: String(variety),
        site,
        device: usesRig ? SHORTCUT.device : dice.pick(DEVICES),
        year,
        season,
        date: new Date(Date.UTC(year, dice.pick(months), dice.whole(1, 28))),
        temperature:
          Math.round(10 * (temperature + dice.between(-4, 4) + dice.between(-4, 4))) / 10,
        prediction: isRight ? species : wrongSpecies(species, dice),
      },
    };
  });
}

/** An imagined flower survey before anything goes wrong, in no order. */
export function survey(count: number, dice: Dice): Sample[] {
  const visits: Sample[] = [];
  for (let number = 0; visits.length < count; number++) visits.push(...visit(number, dice));
  const order = shuffle(
    Int32Array.from({ length: count }, (_, row) => row),
    seededRandom(dice.seed()),
  );
  const specimens = new Map<string, number>();
  return Array.from(order, (position, row) => {
    const { fields, scene } = visits[position];
    if (!specimens.has(fields.specimen)) specimens.set(fields.specimen, specimens.size + 1);
    const specimen = `S${String(specimens.get(fields.specimen)).padStart(3, '0')}`;
    const id = `flower-${String(row + 1).padStart(4, '0')}`;
    return { scene, fields: { ...fields, id, specimen } };
  });
}
