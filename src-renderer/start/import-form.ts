import type { CommandInput } from '../api/index.ts';

type Options = CommandInput<'import'>;

/** Every option of an import as a field holds it: blank, false or null where Winnow decides. */
const BLANK = {
  sources: [] as string[],
  x: '',
  y: '',
  xKey: '',
  yKey: '',
  metadata: '',
  pathColumn: '',
  id: '',
  label: '',
  namePattern: '',
  kind: '',
  link: false,
  again: false,
  skipUnlisted: false,
  keepUnmatchedRows: false,
  ignoreTables: false,
  stack: true,
  encoding: '',
  delimiter: '',
  quote: '',
  decimal: '',
  dateOrder: '',
  headerLine: null as number | null,
  missing: [] as string[],
  types: [] as string[],
  sheet: '',
  raw: false,
} satisfies Record<keyof Options, unknown>;

export type ImportForm = typeof BLANK;

export function toForm(options: Options): ImportForm {
  return structuredClone({ ...BLANK, ...options });
}

/** Only what the curator chose, so that the recorded step reads like a command line. */
export function toOptions(form: ImportForm): Options {
  const isChosen = ([field, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(BLANK[field as keyof ImportForm]);
  return JSON.parse(
    JSON.stringify(Object.fromEntries(Object.entries(form).filter(isChosen))),
  ) as Options;
}

/** The path that an import is named after; blank if there is nothing to import. */
export function mainSource({ sources, x, metadata, y }: Options): string {
  return sources?.[0] || x || metadata || y || '';
}

/** `types` with `column` read as `type`. */
export function withType(types: readonly string[], column: string, type: string): string[] {
  const isOther = (entry: string): boolean => entry.slice(0, entry.lastIndexOf('=')) !== column;
  return [...types.filter(isOther), `${column}=${type}`];
}
