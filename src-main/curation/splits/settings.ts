import { WinnowError } from '../../frame/errors.ts';

/** Raised whenever the same data, settings and seed would give another split. */
export const ALGORITHM_VERSION = 1;
export const MOST_PARTS = 1000;

/** `ratio` is a percentage or a fraction, as the parts' ratios sum to 100 or to 1. */
export type Part = { name: string; ratio: number };

export type SplitOptions = {
  parts: Part[];
  seed?: number;
  stratify?: string[];
  /** Numbers or dates to stratify by `bins` quantiles. */
  quantiles?: string[];
  bins?: number;
  group?: string[];
  /** The column whose earliest values go to the first part. */
  byTime?: string;
};

const EXAMPLE = 'Write them like train=70,validation=15,test=15.';
const refuse = (problem: string): WinnowError => new WinnowError('bad-ratios', problem);

export function parseRatios(text: string): Part[] {
  return text.split(',').map((item) => {
    const match = /^([^=]*)=\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*%?\s*$/.exec(item);
    if (!match) throw refuse(`The ratio "${item.trim()}" is not NAME=NUMBER. ${EXAMPLE}`);
    return { name: match[1].trim(), ratio: Number(match[2]) };
  });
}

export function foldParts(folds: number): Part[] {
  return Array.from({ length: folds }, (_, i) => ({ name: `fold${i + 1}`, ratio: 100 / folds }));
}

/** Thirds written as 33.3 fall this far short of the whole. */
const SUM_SLACK = 0.00101;
const WEIGHT_SCALE = 1e8;

/** The ratios as whole numbers, so that sizes are worked out without rounding errors. */
export function partWeights(parts: readonly Part[]): number[] {
  if (parts.length > MOST_PARTS) throw refuse(`A split has at most ${MOST_PARTS} parts.`);
  const seen = new Set<string>();
  for (const { name, ratio } of parts) {
    if (name === '') throw refuse(`A part has no name. ${EXAMPLE}`);
    if (seen.has(name)) throw refuse(`The part "${name}" is named twice. Name each part once.`);
    if (!(ratio >= 0)) throw refuse(`The ratio of "${name}" is ${ratio}. Give 0 or more.`);
    seen.add(name);
  }
  const sum = parts.reduce((total, part) => total + part.ratio, 0);
  const whole = [1, 100].find((candidate) => Math.abs(sum / candidate - 1) <= SUM_SLACK);
  if (whole === undefined) {
    throw refuse(
      `The ratios add up to ${Number(sum.toPrecision(10))}. Make them add up to 100, as in ` +
        'train=70,test=30, or to 1, as in train=0.7,test=0.3.',
    );
  }
  return parts.map(({ ratio }) => ratio && Math.max(1, Math.round((ratio / whole) * WEIGHT_SCALE)));
}

/** Where classes too small to split go: train, or else the one largest part. Folds have none. */
export function trainingPart(parts: readonly Part[]): number | null {
  const named = parts.findIndex(({ name, ratio }) => ratio > 0 && /^train(ing)?$/i.test(name));
  if (named >= 0) return named;
  const most = Math.max(...parts.map((part) => part.ratio));
  const largest = parts.flatMap((part, index) => (part.ratio === most ? [index] : []));
  return largest.length === 1 ? largest[0] : null;
}
