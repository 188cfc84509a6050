import type { CommandInput, CommandOutput } from '../api/index.ts';
import type { Info } from '../app/workspace.svelte.ts';

type Request = CommandInput<'split'>;
export type Listing = CommandOutput<'splits'>['splits'][number];
export type Settings = Listing['settings'];
export type Balance = Pick<CommandOutput<'split'>, 'classes' | 'classCount'>;
export type PartSize = { name: string; count: number; share?: number | null; where?: string };
export type Share = { name: string; percent: number | null };

/** The column in which an import records the parts that the data came in. */
export const IMPORTED = 'original_split';

export const METHODS = {
  random: { label: 'At random', hint: 'Parts of the sizes that you give.' },
  folds: { label: 'K folds', hint: 'Equal folds, for cross-validation.' },
  time: { label: 'By time', hint: 'The earliest samples go to the first part.' },
  'hold-out': { label: 'Hold out values', hint: 'One site or device is set apart for testing.' },
  keep: { label: 'Keep existing parts', hint: 'Keep a test set, and divide the rest.' },
};

export type Method = keyof typeof METHODS;

export function usualShares(method: Method): Share[] {
  const percents = ['hold-out', 'keep'].includes(method)
    ? { train: 85, validation: 15 }
    : { train: 70, validation: 15, test: 15 };
  return Object.entries(percents).map(([name, percent]) => ({ name, percent }));
}

export function freeName({ columns }: Info): string {
  let name = 'split';
  for (let n = 2; columns.some((column) => column.name === name); n++) name = `split_${n}`;
  return name;
}

/** The form as it is saved with the project. An empty text is a choice of none. */
export type Form = {
  /** Null takes a name that no column has. */
  name: string | null;
  method: Method;
  shares: Share[];
  /** Whether the samples that are not held out or kept form folds. */
  restInFolds: boolean;
  keepCopies: boolean;
  rows: number[] | null;
} & Record<'folds' | 'seed' | 'bins', number | null> &
  Record<'stratify' | 'quantiles' | 'group' | 'keep', string[]> &
  Record<'byTime' | 'holdOut' | 'holdOutPart' | 'from' | 'where' | 'subset', string>;

export function defaultForm({ roles }: Info): Form {
  return {
    name: null,
    method: 'random',
    shares: usualShares('random'),
    folds: 5,
    restInFolds: false,
    seed: 0,
    stratify: roles.label === null ? [] : [roles.label],
    quantiles: [],
    bins: null,
    group: [],
    byTime: '',
    holdOut: '',
    holdOutPart: 'test',
    from: '',
    keep: [],
    keepCopies: true,
    where: '',
    subset: '',
    rows: null,
  };
}

export const setsApart = ({ method }: Form): boolean => method === 'hold-out' || method === 'keep';

export const makesFolds = (form: Form): boolean =>
  form.method === 'folds' || (setsApart(form) && form.restInFolds);

export const totalPercent = (shares: readonly Share[]): number =>
  Number(shares.reduce((total, { percent }) => total + (percent ?? 0), 0).toFixed(6));

function sharesProblem(shares: readonly Share[]): string | null {
  if (shares.some(({ name }) => !name.trim())) return 'Give every part a name.';
  if (shares.some(({ name }) => /[,=]/.test(name))) return 'Name the parts without "," and "=".';
  const total = totalPercent(shares);
  return Math.abs(total - 100) <= 0.1001 ? null : `The parts add up to ${total}%. Make it 100%.`;
}

/** What the form still lacks, as a sentence; null when it can be previewed. */
export function whatIsMissing(form: Form): string | null {
  if (form.name?.trim() === '') return 'Give the split a name.';
  if (form.method === 'time' && !form.byTime) return 'Choose the column that gives the time.';
  if (form.method === 'hold-out' && !form.holdOut.trim()) return 'Choose the values to hold out.';
  if (form.method === 'keep' && (!form.from || form.keep.length === 0))
    return 'Choose a split, and the parts of it to keep.';
  if (!Number.isSafeInteger(form.seed ?? 0)) return 'Give a whole number as the seed.';
  if (!Number.isInteger(form.bins ?? 2) || (form.bins ?? 2) < 2 || (form.bins ?? 2) > 100)
    return 'Give from 2 to 100 quantiles.';
  if (!makesFolds(form)) return sharesProblem(form.shares);
  return Number.isInteger(form.folds) ? null : 'Give a whole number of folds.';
}

/** The command's input. Choices that do not apply to the method stay out. */
export function toRequest(form: Form, info: Info): Request {
  const { method } = form;
  const some = (names: string[]): string[] | undefined => (names.length > 0 ? names : undefined);
  const ratios = form.shares.map(({ name, percent }) => `${name.trim()}=${percent ?? 0}`).join();
  return {
    name: form.name?.trim() ?? freeName(info),
    ...(makesFolds(form) ? { folds: form.folds ?? 0 } : { ratios }),
    ...(method === 'time'
      ? { byTime: form.byTime }
      : {
          seed: form.seed ?? 0,
          stratify: some(form.stratify),
          quantiles: some(form.quantiles),
          bins: form.bins ?? undefined,
        }),
    ...(method === 'hold-out' && {
      holdOut: form.holdOut.trim(),
      holdOutPart: form.holdOutPart.trim() || undefined,
    }),
    ...(method === 'keep' && { keep: form.keep, from: form.from }),
    group: some(form.group),
    ignoreDuplicates: form.keepCopies ? undefined : true,
    where: form.where.trim() || undefined,
    subset: form.subset || undefined,
    rows: form.rows ?? undefined,
  };
}

export function sharesOf(ratios: string): Share[] {
  const shares = ratios.split(',').map((item) => {
    const [name, number] = item.split('=');
    return { name: name.trim(), percent: parseFloat(number) };
  });
  const scale = totalPercent(shares) < 2 ? 100 : 1;
  return shares.map(({ name, percent }) => ({
    name,
    percent: Number((percent * scale).toFixed(6)),
  }));
}

function methodOf({ keep, holdOut, byTime, folds }: Settings): Method {
  if (keep) return 'keep';
  if (holdOut !== undefined) return 'hold-out';
  if (byTime !== undefined) return 'time';
  return folds === undefined ? 'random' : 'folds';
}

/** The command line can combine methods, such as time after a hold-out; the form has one. */
export function fitsForm({ keep, holdOut, byTime, folds }: Settings): boolean {
  const methods = [keep, holdOut, byTime].filter((setting) => setting !== undefined);
  return methods.length <= 1 && (byTime === undefined || folds === undefined);
}

export function toForm({ name, settings }: Listing, info: Info): Form {
  const { ratios, ignoreDuplicates, ...alike } = settings;
  const method = methodOf(settings);
  return {
    ...{ ...defaultForm(info), stratify: [], ...structuredClone(alike), name, method },
    shares: ratios === undefined ? usualShares(method) : sharesOf(ratios),
    restInFolds: ratios === undefined,
    keepCopies: !ignoreDuplicates,
  };
}

/** Takes out the columns and the subset that the project no longer has. */
export function forgetWhatIsGone(form: Form, { columns, subsets }: Info): void {
  const exists = (name: string): boolean => columns.some((column) => column.name === name);
  for (const key of ['stratify', 'quantiles', 'group'] as const)
    if (!form[key].every(exists)) form[key] = form[key].filter(exists);
  for (const key of ['byTime', 'from'] as const) if (!exists(form[key])) form[key] = '';
  if (!subsets.some(({ name }) => name === form.subset)) form.subset = '';
}
