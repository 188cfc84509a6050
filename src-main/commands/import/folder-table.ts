import { fileName, folderOf, withoutExtension, type Entry } from '../../formats/folder/entry.ts';
import { isTableFile } from '../../formats/table.ts';
import type { Column } from '../../frame/column.ts';
import { concat } from '../../frame/concat.ts';
import { WinnowError } from '../../frame/errors.ts';
import { findColumn, getColumn, type Frame } from '../../frame/frame.ts';
import { valueToText } from '../../frame/value.ts';
import { vectorOf } from '../../frame/vector.ts';
import type { Source } from '../../store/state.ts';
import type { TableFrame } from '../table-fields.ts';
import { counted } from '../words.ts';
import { tryTableEntry } from './collection.ts';
import { AMBIGUOUS, findPathColumn, PathMatcher } from './match-paths.ts';
import { someOf, type Reading } from './reading.ts';

/** A table whose rows name files. */
export interface FolderTable {
  readonly name: string;
  readonly frame: Frame;
  /** The names, which may be fuller than the table's own column. */
  readonly paths: Column;
  readonly sources: Source[];
  /** The tables in the folder that it was read from. */
  readonly entries: readonly Entry[];
}

function pathColumnOf(
  reading: Reading,
  { frame }: TableFrame,
  matcher: PathMatcher,
): Column | undefined {
  const { pathColumn } = reading.options;
  return pathColumn === undefined
    ? findPathColumn(frame.columns, matcher)
    : getColumn(frame, pathColumn);
}

/** Hugging Face's layout: a metadata file in each part, whose `file_name` is relative to it. */
async function metadataFiles(
  reading: Reading,
  entries: readonly Entry[],
): Promise<FolderTable | null> {
  const tables: TableFrame[] = [];
  const paths: (string | null)[] = [];
  for (const entry of entries) {
    const table = await tryTableEntry(reading, entry);
    const names = findColumn(table.frame, reading.options.pathColumn ?? 'file_name');
    if (!names) return null;
    tables.push(table);
    for (const name of names.toArray())
      paths.push(name === null ? null : folderOf(entry.path) + valueToText(name));
  }
  const frame = concat(tables.map((table) => reading.useTable(table).frame));
  const column = getColumn(frame, reading.options.pathColumn ?? 'file_name');
  return {
    ...{ name: entries.map(({ path }) => path).join(' and '), frame, entries },
    paths: column.withVector(vectorOf(paths, 'text'), 'import'),
    sources: tables.map(({ source }) => source),
  };
}

/** A table that lies among the files is used if there is no other and it names most of them. */
async function tableBeside(
  reading: Reading,
  others: readonly Entry[],
  matcher: PathMatcher,
  files: number,
): Promise<FolderTable | null> {
  const tables = others.filter(({ path }) => isTableFile(path) && !/\.txt$/i.test(path));
  const standard = tables.filter(({ path }) => withoutExtension(fileName(path)) === 'metadata');
  const found = standard.length > 0 ? await metadataFiles(reading, standard) : null;
  if (found || tables.length === 0) return found;
  try {
    const table = tables.length === 1 ? await tryTableEntry(reading, tables[0]) : null;
    const paths = table && pathColumnOf(reading, table, matcher);
    const named = paths ? new Set(matcher.match(paths).filter((file) => file >= 0)).size : 0;
    if (table && paths && 2 * named >= files) {
      const [{ frame, source }, name] = [reading.useTable(table), tables[0].path];
      reading.warnings.push(
        `Used the table ${name}, whose column "${paths.name}" names the files. Use --ignore-tables to leave it out.`,
      );
      return { name, frame, paths, sources: [source], entries: tables };
    }
  } catch (error) {
    // A stray file that is no good as a table does not stop the import of the samples.
    if (!(error instanceof WinnowError) || /^(source-changed|cancel)/.test(error.code)) throw error;
  }
  const names = someOf(tables.map(({ path }) => path));
  reading.warnings.push(
    `Did not use ${names}. If a table describes the files, name it with --metadata.`,
  );
  return null;
}

/** The table for a folder: the one that the user named, or else one that lies in it. */
export async function findFolderTable(
  reading: Reading,
  others: readonly Entry[],
  matcher: PathMatcher,
  paths: readonly string[],
): Promise<FolderTable | null> {
  const { metadata, ignoreTables } = reading.options;
  if (metadata === undefined)
    return ignoreTables ? null : tableBeside(reading, others, matcher, paths.length);
  const table = await reading.readTable(metadata);
  const column = pathColumnOf(reading, table, matcher);
  const name = table.source.file;
  if (!column || matcher.score(column) === 0) {
    throw new WinnowError(
      'no-match',
      `${column ? `Column "${column.name}" of ${name} names none of` : `No column of ${name} names`} the files, such as ${paths[0]}. ` +
        'Give the column of file names with --path-column, and the folder that holds the files.',
    );
  }
  const entries = others.filter(
    ({ path, size }) => fileName(path) === name && size === table.source.bytes,
  );
  return { name, frame: table.frame, paths: column, sources: [table.source], entries };
}

/** The samples to make: each one's row in the table and its file, or -1 for none. */
export type Pairs = { rows: number[]; files: number[] };

/** Table rows in their order, then the files that no row names. Both leftovers are reported. */
export function pairRows(
  reading: Reading,
  table: FolderTable,
  matcher: PathMatcher,
  paths: readonly string[],
): Pairs {
  const { keepUnmatchedRows, skipUnlisted } = reading.options;
  const pairs: Pairs = { rows: [], files: [] };
  const isNamed = new Uint8Array(paths.length);
  const unmatched: string[] = [];
  matcher.match(table.paths).forEach((file, row) => {
    if (file >= 0 || keepUnmatchedRows) {
      pairs.rows.push(row);
      pairs.files.push(Math.max(file, -1));
    }
    if (file >= 0) return void (isNamed[file] = 1);
    const name = valueToText(table.paths.get(row));
    const rivals = matcher.candidates(name);
    const fault =
      file !== AMBIGUOUS
        ? 'has no file'
        : rivals.length === 1
          ? `fits ${paths[rivals[0]]}, and so does a row with another folder. Import the folder above`
          : `fits several files: ${someOf(rivals.slice(0, 3).map((i) => paths[i]))}. Write more of its path`;
    unmatched.push(name || `row ${row + 1}`);
    reading.problems.push({
      file: name || table.name,
      reason: `Row ${row + 1} of ${table.name} ${fault}.`,
    });
  });
  const unlisted = paths.flatMap((_, file) => (isNamed[file] ? [] : [file]));
  for (const file of unlisted) {
    const list = skipUnlisted ? reading.skipped : reading.problems;
    list.push({ file: paths[file], reason: `It has no row in ${table.name}.` });
    if (skipUnlisted) continue;
    pairs.rows.push(-1);
    pairs.files.push(file);
  }
  if (unmatched.length > 0) {
    const fate = keepUnmatchedRows
      ? 'Kept without a tensor.'
      : 'Left out; use --keep-unmatched-rows to keep such rows.';
    reading.warnings.push(
      `${counted(unmatched.length, 'row')} without a file: ${someOf(unmatched)}. ${fate}`,
    );
  }
  if (unlisted.length > 0) {
    const fate = skipUnlisted
      ? 'Left out.'
      : 'Imported with missing values; use --skip-unlisted to leave such files out.';
    const names = someOf(unlisted.map((file) => paths[file]));
    reading.warnings.push(`${counted(unlisted.length, 'file')} without a row: ${names}. ${fate}`);
  }
  reading.found.pathColumn = table.paths.name;
  return pairs;
}
