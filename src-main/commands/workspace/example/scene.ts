import { Canvas, mix, outline, rgb, SIZE, STRAIGHT, type Colour, type Point } from './canvas.ts';
import { Dice } from './dice.ts';
import { paintFlower, towards, type Plant } from './flowers.ts';

type Light = [sky: number, ground: number, foliage: number];

const LIGHTS = {
  Spring: [
    [0xa9dcd0, 0xe4f2cc, 0x4a9670],
    [0xa3d0ec, 0xdff0dc, 0x4c9a78],
    [0xecc6cc, 0xf6e8d0, 0x5c9c74],
    [0x7fbfa6, 0xc4e2b4, 0x2f7a5c],
  ],
  Summer: [
    [0x62b0e0, 0xc6e8ea, 0x2c8462],
    [0x2f8f92, 0x8fd0b4, 0x16604f],
    [0x8ccbe0, 0xf6e8b4, 0x3f8f58],
    [0x1f5f58, 0x4f9a78, 0x8cc68a],
  ],
  Autumn: [
    [0xeeb48e, 0xf8e2b6, 0x7c8446],
    [0xc9909c, 0xf4cba6, 0x6a6c4c],
    [0x5a4468, 0xb87c7c, 0x3a4c48],
    [0xdcc490, 0xf2e8cc, 0x8a7c40],
  ],
  Winter: [
    [0x9fb4d8, 0xe2e8f4, 0x54808c],
    [0x2c3f68, 0x6680ac, 0x8fb8b8],
    [0xb6aedc, 0xe8e2f0, 0x62809a],
    [0x34566c, 0x7ba4b0, 0x1f4450],
  ],
} satisfies Record<string, Light[]>;

export type Season = keyof typeof LIGHTS;
export type Scene = Plant & { season: Season; seed: number };

const [LEAF, GRASS] = [outline(0.42, 0.95), outline(0.25, 1)];
const [WHITE, DEEP_GREEN, FRESH_GREEN] = [0xffffff, 0x17483a, 0x74b868].map(rgb);
const UP = -Math.PI / 2;

/** A curved stem with leaves on alternate sides. */
function paintStem(
  canvas: Canvas,
  root: Point,
  head: Point,
  leaves: number,
  leafLength: number,
  colours: [Colour, Colour],
  dice: Dice,
): void {
  const [base, tip] = colours;
  const bend = dice.between(-14, 14);
  const at = (share: number): Point => ({
    x: root.x + (head.x - root.x) * share + 4 * bend * share * (1 - share),
    y: root.y + (head.y - root.y) * share,
  });
  const pieces = 8;
  for (let piece = 0; piece < pieces; piece++) {
    const [from, to] = [at(piece / pieces), at((piece + 1.1) / pieces)];
    canvas.blade({ from, to, halfWidth: leafLength / 26, outline: STRAIGHT, base, tip: base });
  }
  const firstSide = dice.pick([-1, 1]);
  for (let leaf = 0; leaf < leaves; leaf++) {
    const share = (leaf + 1) / (leaves + 1);
    const [from, ahead] = [at(share), at(share + 0.05)];
    const heading = Math.atan2(ahead.y - from.y, ahead.x - from.x);
    const side = leaf % 2 === 0 ? firstSide : -firstSide;
    const length = leafLength * dice.between(0.85, 1.15);
    const to = towards(from, heading + side * dice.between(0.65, 1.05), length);
    canvas.blade({ from, to, halfWidth: length * 0.2, outline: LEAF, base, tip, fold: 0.09 });
  }
}

/** Much of what tells two pictures apart at a glance, and to a perceptual hash, is back here. */
function paintBackground(canvas: Canvas, [sky, ground, foliage]: Colour[], dice: Dice): void {
  const anywhere = (low: number, high: number): Point => ({
    x: dice.between(0, SIZE),
    y: dice.between(low, high),
  });
  canvas.gradient(sky, ground);
  canvas.disc(anywhere(0, 60), dice.between(18, 40), WHITE, dice.between(0.18, 0.4));
  for (const depth of [0.16, 0.3]) {
    const radius = dice.between(60, 130);
    const { x, y } = anywhere(62 + 80 * depth, 100 + 60 * depth);
    canvas.disc({ x: 1.6 * x - 38, y: y + radius }, radius, mix(ground, foliage, depth));
  }
  for (let sprig = dice.whole(2, 3); sprig > 0; sprig--) {
    const root = anywhere(SIZE + 4, SIZE + 8);
    const head = towards(root, UP + dice.between(-0.45, 0.45), dice.between(70, 125));
    const colour = mix(mix(sky, ground, 0.5), foliage, dice.between(0.3, 0.6));
    const length = dice.between(17, 28);
    paintStem(canvas, root, head, dice.whole(5, 8), length, [colour, colour], dice);
    const to = towards(head, UP + (head.x - root.x) / 100, length);
    canvas.blade({
      from: head,
      to,
      halfWidth: length * 0.2,
      outline: LEAF,
      base: colour,
      tip: colour,
    });
  }
  for (let blade = dice.whole(3, 7); blade > 0; blade--) {
    const from = anywhere(SIZE + 10, SIZE + 16);
    const to = towards(from, UP + dice.between(-0.5, 0.5), dice.between(40, 80));
    const tip = mix(foliage, ground, 0.3);
    canvas.blade({ from, to, halfWidth: dice.between(2, 4), outline: GRASS, base: foliage, tip });
  }
  for (let mote = dice.whole(3, 7); mote > 0; mote--)
    canvas.disc(anywhere(0, 90), dice.between(1, 3), WHITE, 0.45);
}

/** Where the flowers stand, hindmost first: one large, or a smaller one with companions. */
function arrange(dice: Dice): { centre: Point; radius: number }[] {
  const companions = dice.pick([0, 0, 1, 1, 1, 2]);
  const radius = dice.between(36, 48) - 6 * companions;
  const edge = radius * 0.95 + 3;
  const centre = { x: dice.between(edge, SIZE - edge), y: dice.between(edge, SIZE - edge - 8) };
  const heads = [{ centre, radius }];
  for (let tries = 0; tries < 40 && heads.length <= companions; tries++) {
    const next = {
      centre: { x: dice.between(14, SIZE - 14), y: dice.between(16, SIZE - 22) },
      radius: dice.between(16, 26),
    };
    const isClear = ({ centre: { x, y }, radius }: typeof next): boolean =>
      (x - next.centre.x) ** 2 + (y - next.centre.y) ** 2 > (0.92 * (radius + next.radius)) ** 2;
    if (heads.every(isClear)) heads.unshift(next);
  }
  return heads;
}

export function paintScene(scene: Scene): Uint8Array {
  const [canvas, dice] = [new Canvas(), new Dice(scene.seed)];
  const light = dice.pick<Light>(LIGHTS[scene.season]).map(rgb);
  paintBackground(canvas, light, dice);
  const greens: [Colour, Colour] = [
    mix(light[2], DEEP_GREEN, 0.65),
    mix(light[2], FRESH_GREEN, 0.6),
  ];
  const heads = arrange(dice);
  for (const { centre, radius } of heads) {
    const root = { x: (centre.x + SIZE / 2) / 2 + dice.between(-18, 18), y: SIZE + 6 };
    paintStem(canvas, root, centre, dice.whole(2, 3), 14 + radius * 0.55, greens, dice);
  }
  for (const { centre, radius } of heads) paintFlower(canvas, scene, centre, radius, dice);
  return canvas.pixels;
}
