import { createHash } from 'node:crypto';
import { z } from 'zod';
import { DTYPES } from '../../frame/dtype.ts';
import { messageOf, WinnowError } from '../../frame/errors.ts';
import { losslessJson, parseJson, type Json } from '../../frame/json.ts';
import { COLUMN_TYPES } from '../../frame/value.ts';
import { EXPORT_FORMATS } from './options.ts';

export const MANIFEST_VERSION = 1;
export const MANIFEST_FILE = 'manifest.json';
export const SUMS_FILE = 'SHA256SUMS';
export const CARD_FILE = 'README.md';
export const CROISSANT_FILE = 'croissant.json';
export const READER_FILE = 'winnow_reader.py';
/** The files that describe the data, and stay out of its fingerprint. */
export const DESCRIBING_FILES = [MANIFEST_FILE, SUMS_FILE, CARD_FILE, CROISSANT_FILE, READER_FILE];

export const LARGEST_MANIFEST = 500_000_000;
const DEEPEST_MANIFEST = 200;

function staysInside(path: string): boolean {
  return !/[\\:\p{Cc}]/u.test(path) && path.split('/').every((name) => !/^\.{0,2}$/.test(name));
}

// Users' JSON is passed through as it is: a record schema would drop the key `__proto__`.
const json = z.custom<Json>((value) => value !== undefined);
const object = z.custom<Record<string, Json>>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'expected an object',
);
const count = z.number().int().min(0);
const sha256 = z.string().regex(/^[0-9a-f]{64}$/, 'expected a SHA-256');
const path = z.string().refine(staysInside, 'the path leaves the folder');
const columnSources = z.array(
  z.object({
    file: z.string(),
    column: z.string().nullable(),
    position: count.nullable(),
    sha256: z.string(),
  }),
);

const stepSchema = z.object({
  number: count,
  command: z.string(),
  summary: z.string(),
  /** Null when the whole step is withheld, because it used a column that was left out. */
  input: object.nullable(),
  /** The fields of `input` that are withheld for that reason. */
  withheld: z.array(z.string()).optional(),
  /** The attributes on which the step's inputs disagreed. */
  dropped: z.array(json).optional(),
});

const manifestSchema = z.object({
  winnow: z.literal(MANIFEST_VERSION),
  name: z.string().nullable(),
  format: z.enum(EXPORT_FORMATS),
  fingerprint: sha256,
  samples: count,
  classes: z.array(json),
  /** What `y` holds: class positions, several for each sample, the label's numbers, or a tensor. */
  target: z.enum(['class', 'classes', 'number', 'tensor']).nullable(),
  parts: z.array(
    z.object({
      name: z.string(),
      samples: count,
      classCounts: z.array(count),
      /** The part's name in paths. */
      folder: path,
      /** The files that hold its rows, in order. */
      tables: z.array(path),
    }),
  ),
  split: z
    .object({ column: z.string(), settings: object.nullable(), stale: z.boolean() })
    .nullable(),
  attrs: object,
  flags: object,
  roles: z.object({ id: z.string().nullable(), label: z.string().nullable() }),
  columns: z.array(
    z.object({
      name: z.string(),
      type: z.enum(COLUMN_TYPES),
      missing: count,
      attrs: object,
      sources: columnSources,
      operations: z.array(z.string()),
      inputs: z.array(z.string()),
      steps: z.array(count),
    }),
  ),
  tensors: z.array(
    z.object({
      name: z.string(),
      kind: z.string(),
      dtype: z.enum(DTYPES).nullable(),
      shape: z.array(count.nullable()).nullable(),
      /** Its name in paths: `x` for `train/x.npy`. */
      stem: path,
      attrs: object,
      sources: columnSources,
    }),
  ),
  tags: z
    .object({ column: z.string(), counts: z.array(z.object({ name: z.string(), count })) })
    .nullable(),
  excluded: z.array(z.object({ reason: z.string(), count })),
  /** Selected samples that the split gives no part. They are not in the export. */
  withoutPart: count,
  /** True when text that a spreadsheet would run has a leading apostrophe. */
  formulaGuard: z.boolean(),
  /** The export command's input, and those of its fields that are withheld. */
  options: object,
  withheldOptions: z.array(z.string()),
  sources: z.array(
    z.object({
      file: z.string(),
      sha256,
      kind: z.string(),
      bytes: count,
      details: json.optional(),
    }),
  ),
  steps: z.array(stepSchema),
  files: z.array(z.object({ path, bytes: count, sha256 })),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type ManifestStep = Manifest['steps'][number];
export type FileEntry = Manifest['files'][number];

/** One line for each field and for each item of a list. Key order is kept: steps depend on it. */
export function* manifestText(manifest: Manifest): Generator<string> {
  let separator = '{\n';
  for (const key of manifestSchema.keyof().options) {
    const value = manifest[key];
    yield `${separator}  "${key}": `;
    separator = ',\n';
    if (!Array.isArray(value) || typeof value[0] !== 'object') {
      yield losslessJson(value);
      continue;
    }
    for (const [i, item] of value.entries()) yield `${i ? ',' : '['}\n    ${losslessJson(item)}`;
    yield '\n  ]';
  }
  yield '\n}\n';
}

function nestsTooDeep(text: string): boolean {
  for (let at = 0, depth = 0, inText = false; at < text.length; at++) {
    const char = text[at];
    if (char === '"') inText = !inText;
    else if (inText) at += Number(char === '\\');
    else if (char === ']' || char === '}') depth--;
    else if ((char === '[' || char === '{') && ++depth > DEEPEST_MANIFEST) return true;
  }
  return false;
}

export function damagedManifest(problem: string): WinnowError {
  return new WinnowError(
    'damaged-manifest',
    `${MANIFEST_FILE} is damaged: ${problem}. Get the export again from whoever made it.`,
    { problem },
  );
}

/** Reads a manifest that may come from anyone. Every path in the result stays inside its folder. */
export function parseManifest(text: string): Manifest {
  if (nestsTooDeep(text)) throw damagedManifest(`it nests past ${DEEPEST_MANIFEST} levels`);
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (error) {
    throw damagedManifest(messageOf(error));
  }
  const version = (value as { winnow?: unknown } | null)?.winnow;
  if (typeof version === 'number' && version > MANIFEST_VERSION) {
    throw new WinnowError(
      'newer-version',
      `This export has manifest format ${version}, and this Winnow reads up to ${MANIFEST_VERSION}. Update Winnow.`,
    );
  }
  const { data, error } = manifestSchema.safeParse(value);
  if (error) {
    const [issue] = error.issues;
    throw damagedManifest(`${issue.path.join('.') || 'top level'}: ${issue.message}`);
  }
  const paths = new Set([MANIFEST_FILE, SUMS_FILE, ...data.files.map((file) => file.path)]);
  if (paths.size < data.files.length + 2) throw damagedManifest('it lists a file twice');
  if (!data.parts.every(({ tables }) => tables.every((table) => paths.has(table))))
    throw damagedManifest('a part names a file that it does not list');
  return data;
}

type Hashed = Pick<FileEntry, 'path' | 'sha256'>;

/** By UTF-8 bytes, the order that Python and `LC_ALL=C sort` give too. */
export function sortByPath<File extends Hashed>(files: readonly File[]): File[] {
  return files
    .map((file) => ({ file, key: Buffer.from(file.path).toString('latin1') }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ file }) => file);
}

/** As `sha256sum -c` reads it. */
export function sumsText(files: readonly Hashed[]): string {
  return sortByPath(files)
    .map((file) => `${file.sha256}  ${file.path}\n`)
    .join('');
}

/** The SHA-256 of the lines of SHA256SUMS that name data files. */
export function dataFingerprint(files: readonly Hashed[]): string {
  const data = files.filter((file) => !DESCRIBING_FILES.includes(file.path));
  return createHash('sha256').update(sumsText(data)).digest('hex');
}
