import type { Column } from '../../frame/column.ts';
import { factorize } from '../../frame/factorize.ts';
import { roleColumn, type Frame } from '../../frame/frame.ts';
import { includedRows } from '../../frame/marks.ts';
import type { Positions } from '../../frame/vector.ts';

export type GroupProposal = { column: string; groups: number; largest: number; reason: string };

const GROUP_WORDS = new Set(
  `id uid uuid patient subject person participant user author speaker writer individual animal
  specimen lesion case study series session visit scan slide video clip recording track scene
  album artist family household customer group batch plant tree nest`.split(/\s+/),
);
const FEWEST_NAMED_GROUPS = 3;
const FEWEST_UNNAMED_GROUPS = 20;
/** How much of the way from chance to certainty the labels within groups must agree. */
const LEAST_AGREEMENT = 0.8;

export function soundsLikeGroup(name: string): boolean {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return words.split(/[^\p{L}]+/u).some((word) => GROUP_WORDS.has(word.replace(/id$/, '') || word));
}

/** How far beyond chance a sample has the label of the first of its group: 0 to 1. */
function labelAgreement(groups: Int32Array, labels: Column, rows: Positions): number {
  const { codes, values } = factorize(labels.vector);
  const counts = new Int32Array(values.length + 1);
  const first = new Int32Array(groups.length + 1).fill(-1);
  let [pairs, agreeing] = [0, 0];
  for (const row of rows) {
    counts[codes[row] + 1]++;
    if (groups[row] < 0) continue;
    if (!(first[groups[row]] >= 0)) first[groups[row]] = row;
    else
      [pairs, agreeing] = [pairs + 1, agreeing + Number(codes[first[groups[row]]] === codes[row])];
  }
  const chance = counts.reduce((total, count) => total + (count / rows.length) ** 2, 0);
  return chance < 1 && pairs >= FEWEST_UNNAMED_GROUPS
    ? (agreeing / pairs - chance) / (1 - chance)
    : 0;
}

/** Columns whose values recur, and that are named like an entity or whose groups share a label. */
export function proposeGroupColumns(frame: Frame, ignored: readonly string[]): GroupProposal[] {
  const rows = includedRows(frame);
  const labels = roleColumn(frame, 'label');
  const scored = frame.columns.flatMap((column) => {
    const { name, type } = column;
    const isNamed = soundsLikeGroup(name);
    if (column === labels || ignored.includes(name)) return [];
    if (type !== 'text' && !(isNamed && type === 'integer')) return [];
    const { codes, values } = factorize(column.vector);
    const sizes = new Int32Array(values.length);
    let [groups, largest, members] = [0, 0, 0];
    for (const row of rows) {
      if (codes[row] < 0) continue;
      if (sizes[codes[row]]++ === 0) groups++;
      largest = Math.max(largest, sizes[codes[row]]);
      members++;
    }
    if (largest < 2 || largest > rows.length / 2) return [];
    const sharesLabel = !!labels && labelAgreement(codes, labels, rows) >= LEAST_AGREEMENT;
    const isLikely = isNamed
      ? groups >= FEWEST_NAMED_GROUPS
      : sharesLabel && groups >= FEWEST_UNNAMED_GROUPS;
    if (!isLikely) return [];
    const [count, total] = [groups, members].map((n) => n.toLocaleString('en-US'));
    const reason = `${total} samples in ${count} groups${sharesLabel ? ', which share a label' : ''}`;
    const score = Number(isNamed) + Number(sharesLabel) - Number(name === frame.roles.id) / 2;
    return [{ score, proposal: { column: name, groups, largest, reason } }];
  });
  return scored.sort((a, b) => b.score - a.score).map(({ proposal }) => proposal);
}
