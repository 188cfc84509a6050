import { mix, outline, rgb, type Canvas, type Outline, type Point } from './canvas.ts';
import { Dice } from './dice.ts';

/** One ring of petals. Lengths and widths are shares of the flower's radius. */
type Ring = { petals: number; length: number; width: number; outline: Outline };

type Species = {
  /** Outermost first. */
  rings: Ring[];
  /** Each variety's colours at the base and at the tip of a petal. */
  varieties: [base: number, tip: number][];
  heart: { radius: number; colour: number; seeds: number; seedColour: number };
};

const [ROUND, SPOON, POINTED, FAN] = [
  outline(0.62, 0.5),
  outline(0.7, 0.5),
  outline(0.55, 0.95),
  outline(0.8, 0.9),
];

const rings = (
  shape: Outline,
  ...sizes: [petals: number, length: number, width: number][]
): Ring[] => sizes.map(([petals, length, width]) => ({ petals, length, width, outline: shape }));

export const SPECIES = {
  daisy: {
    rings: rings(SPOON, [13, 1, 0.12], [13, 0.93, 0.115]),
    varieties: [
      [0xe2e4ea, 0xffffff],
      [0xeee4d0, 0xfffef8],
      [0xf3d3de, 0xffffff],
    ],
    heart: { radius: 0.26, colour: 0xf0a81c, seeds: 30, seedColour: 0xffd449 },
  },
  poppy: {
    rings: rings(ROUND, [3, 1, 0.6], [3, 0.88, 0.5]),
    varieties: [
      [0x9c1220, 0xf9503a],
      [0xb01c18, 0xff6c3e],
      [0x8e0f2a, 0xef3f48],
    ],
    heart: { radius: 0.21, colour: 0x261a2c, seeds: 14, seedColour: 0x8c8a70 },
  },
  sunflower: {
    rings: rings(POINTED, [15, 1.06, 0.16], [15, 0.96, 0.15]),
    varieties: [
      [0xd97400, 0xffdc3a],
      [0xe89400, 0xffe866],
      [0xb8480a, 0xffcf2e],
    ],
    heart: { radius: 0.44, colour: 0x3f2414, seeds: 80, seedColour: 0x96602a },
  },
  cornflower: {
    rings: rings(FAN, [11, 1.04, 0.17], [11, 0.8, 0.13], [8, 0.5, 0.1]),
    varieties: [
      [0x2326a8, 0x62a0ff],
      [0x3a28b0, 0x7d9cff],
      [0x1838b4, 0x6cb8ff],
    ],
    heart: { radius: 0.16, colour: 0x33206e, seeds: 12, seedColour: 0xb79cf5 },
  },
  cosmos: {
    rings: rings(SPOON, [4, 1, 0.3], [4, 1, 0.3]),
    varieties: [
      [0xc41f72, 0xffb4d6],
      [0xe0568f, 0xffe0ec],
      [0xa0145e, 0xf67ab8],
    ],
    heart: { radius: 0.2, colour: 0xe89a16, seeds: 18, seedColour: 0xffdf5c },
  },
  marigold: {
    rings: rings(SPOON, [13, 0.98, 0.22], [11, 0.79, 0.19], [9, 0.59, 0.17], [7, 0.38, 0.13]),
    varieties: [
      [0xbc3400, 0xffa224],
      [0xd45200, 0xffbb33],
      [0xa02400, 0xff8a1e],
    ],
    heart: { radius: 0.1, colour: 0x9c4208, seeds: 6, seedColour: 0xffb733 },
  },
  periwinkle: {
    rings: rings(outline(0.72, 0.62), [5, 1, 0.37]),
    varieties: [
      [0x5632b8, 0xc0a8ff],
      [0x7038b4, 0xdab4fa],
      [0x4a3cc0, 0xb4b0ff],
    ],
    heart: { radius: 0.15, colour: 0xfaf6ff, seeds: 5, seedColour: 0xf0be30 },
  },
  lotus: {
    rings: rings(outline(0.5, 0.85), [8, 1.08, 0.27], [8, 0.86, 0.23], [6, 0.6, 0.18]),
    varieties: [
      [0xfffbe8, 0xff8fae],
      [0xffffff, 0xf9a8c6],
      [0xfff2cc, 0xfb8a94],
    ],
    heart: { radius: 0.19, colour: 0xf5cf45, seeds: 9, seedColour: 0xa89a26 },
  },
} satisfies Record<string, Species>;

export type SpeciesName = keyof typeof SPECIES;

/** The pictures of one specimen share its `variety`. */
export type Plant = { species: SpeciesName; variety: number };

const SHADOW = rgb(0x14202a);
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function towards({ x, y }: Point, angle: number, distance: number): Point {
  return { x: x + Math.cos(angle) * distance, y: y + Math.sin(angle) * distance };
}

export function paintFlower(
  canvas: Canvas,
  plant: Plant,
  centre: Point,
  radius: number,
  dice: Dice,
): void {
  const { rings, varieties, heart }: Species = SPECIES[plant.species];
  const own = new Dice(plant.variety);
  const [base, tip] = own.pick(varieties).map(rgb);
  const [plumpness, turn] = [own.between(0.9, 1.1), dice.between(0, 2 * Math.PI)];
  rings.forEach(({ petals, length, width, outline }, layer) => {
    const shade = 0.09 * (1 - (layer + 1) / rings.length);
    for (let petal = 0; petal < petals; petal++) {
      const angle = turn + (2 * Math.PI * (petal + layer / 2 + dice.between(-0.08, 0.08))) / petals;
      canvas.blade({
        from: centre,
        to: towards(centre, angle, radius * length * dice.between(0.94, 1.04)),
        halfWidth: radius * width * plumpness,
        outline,
        base,
        tip: mix(mix(tip, base, dice.between(0, 0.14)), SHADOW, shade),
        fold: 0.04,
      });
    }
  });
  const size = radius * heart.radius;
  canvas.disc({ x: centre.x + 0.6, y: centre.y + 1 }, size + 1, SHADOW, 0.16);
  canvas.disc(centre, size, rgb(heart.colour));
  for (let seed = 0; seed < heart.seeds; seed++) {
    const place = towards(
      centre,
      turn + seed * GOLDEN_ANGLE,
      0.86 * size * Math.sqrt((seed + 0.5) / heart.seeds),
    );
    canvas.disc(place, (0.48 * size) / Math.sqrt(heart.seeds), rgb(heart.seedColour), 0.9);
  }
}
