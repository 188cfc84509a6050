import type { Column } from '../../frame/column.ts';
import { factorize } from '../../frame/factorize.ts';
import type { Frame } from '../../frame/frame.ts';
import type { JoinMatch } from '../../frame/operations/join-match.ts';
import type { JoinedNames } from '../../frame/operations/join.ts';
import { keyText } from '../../frame/operations/keys.ts';
import { valueToText } from '../../frame/value.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';

const EXAMPLES = 8;

export type JoinReport = {
  matched: number;
  unmatched: number;
  unused: number;
  tableRows: number;
  repeatedKeys: number;
  /** The first few of each kind. */
  examples: { unmatched: string[]; unused: string[]; repeats: { key: string; count: number }[] };
  added: string[];
  renamed: { from: string; to: string }[];
  warnings: string[];
};

const NEAR_MISSES: [difference: string, remove: (key: string) => string][] = [
  ['spaces at their ends', (key) => key.trim()],
  ['Unicode form', (key) => key.normalize()],
  ['case', (key) => key.toLowerCase()],
  ['leading zeros', (key) => key.replace(/^0+(?=\d)/, '')],
  ['a folder or file extension', (key) => key.replace(/^.*[\\/]|\.[a-z]\w{0,4}$/gi, '')],
];
const KEYS_CHECKED = 20_000;

/** Says why keys that look alike did not match. Nothing is matched by guess. */
function nearMisses(unmatched: readonly string[], unused: readonly string[]): string[] {
  for (const [difference, remove] of NEAR_MISSES) {
    const near = new Map(unused.map((key) => [remove(key), key]));
    const key = unmatched.find((candidate) => candidate !== '' && near.has(remove(candidate)));
    if (key === undefined) continue;
    return [
      `Some keys differ only in ${difference}, such as "${key}" here and "${near.get(remove(key))}" ` +
        'in the table, and do not match. Make a column that agrees with the table, and join on that.',
    ];
  }
  return [];
}

export function joinReport(match: JoinMatch, { added, renamed }: JoinedNames): JoinReport {
  const keysAt = (columns: readonly Column[], rows: Positions): string[] => [
    ...new Set(Array.from(rows.subarray(0, KEYS_CHECKED), (row) => keyText(columns, row))),
  ];
  const unmatchedRows = allPositions(match.rows.length).filter((row) => match.rows[row] < 0);
  const unmatched = keysAt(match.keys, unmatchedRows);
  const unused = keysAt(match.tableKeys, match.unusedRows);
  return {
    matched: match.matched,
    unmatched: unmatchedRows.length,
    unused: match.unusedRows.length,
    tableRows: match.grouping.groupOfRow.length,
    repeatedKeys: match.repeats.length,
    examples: {
      unmatched: unmatched.slice(0, EXAMPLES),
      unused: unused.slice(0, EXAMPLES),
      repeats: match.repeats
        .slice(0, EXAMPLES)
        .map(({ label, positions }) => ({ key: label, count: positions.length })),
    },
    added: [...added.values()],
    renamed: [...renamed].map(([from, to]) => ({ from, to })),
    warnings: nearMisses(unmatched, unused),
  };
}

const COLUMNS_TRIED = 12;
const ROWS_TRIED = 2000;

/** The pair of columns that matches the most distinct keys, among the likeliest few of each side. */
export function likeliestKeys(frame: Frame, table: Frame): { on: string; tableOn: string } | null {
  const candidates = ({ columns, roles }: Frame, other: Frame): Column[] => {
    const isNamed = ({ name }: Column): number =>
      Number(name === roles.id || other.columns.some((column) => column.name === name));
    return columns
      .filter(({ type }) => type === 'text' || type === 'integer')
      .sort((a, b) => isNamed(b) - isNamed(a))
      .slice(0, COLUMNS_TRIED);
  };
  let best = { score: 0, on: '', tableOn: '' };
  const sample = allPositions(Math.min(table.length, ROWS_TRIED));
  const theirs = candidates(table, frame).map((column) => ({
    name: column.name,
    keys: new Set(Array.from(sample, (row) => valueToText(column.get(row)))),
  }));
  for (const column of candidates(frame, table)) {
    const own = factorize(column.vector).values.map(valueToText);
    for (const { name, keys } of theirs) {
      const shared = own.reduce((sum, key) => sum + Number(keys.has(key)), 0);
      // Small whole numbers match by chance, so a name in common counts for much.
      const weight = (name === column.name ? 4 : 1) * (column.type === 'text' ? 2 : 1);
      const score = shared * weight * (keys.size / sample.length);
      if (score > best.score) best = { score, on: column.name, tableOn: name };
    }
  }
  return best.score > 0 ? { on: best.on, tableOn: best.tableOn } : null;
}
