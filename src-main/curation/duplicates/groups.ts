import type { Frame } from '../../frame/frame.ts';
import { allPositions } from '../../frame/vector.ts';
import { markNumbers } from './decisions.ts';
import { CONFIRMED, DISMISSED } from './exact.ts';
import { Links } from './links.ts';
import type { Merges } from './merges.ts';
import { MOST_STRICT } from './strictness.ts';

/** What a search found, by row. It knows nothing of exclusions or of the curator's decisions. */
export type Found = { identical: Int32Array | null; merges: Merges | null };

export type Status = 'open' | 'together' | 'resolved' | 'dismissed';

export type Group = {
  rows: number[];
  exact: boolean;
  /** The highest strictness at which it holds together; null if only the curator joined it. */
  likeness: number | null;
  status: Status;
};

/** Links that never bring together two samples which the curator told apart. */
class GuardedLinks extends Links {
  readonly #dismissals = new Map<number, Set<number>>();

  constructor(length: number, dismissed: Float64Array | null) {
    super(length);
    dismissed?.forEach((number, row) => {
      if (!Number.isNaN(number)) this.#dismissals.set(row, new Set([number]));
    });
  }

  override join(a: number, b: number): void {
    const [first, second] = [this.root(a), this.root(b)];
    super.join(first, second);
    const moved = first !== second && this.#dismissals.get(Math.max(first, second));
    if (!moved) return;
    const held = this.#dismissals.get(Math.min(first, second)) ?? [];
    this.#dismissals.set(Math.min(first, second), new Set([...held, ...moved]));
  }

  /** False if they were joined already, or may not be. */
  offer(a: number, b: number): boolean {
    const [first, second] = [this.root(a), this.root(b)];
    if (first === second) return false;
    const [own, other] = [this.#dismissals.get(first), this.#dismissals.get(second)];
    if (own && other && [...own].some((number) => other.has(number))) return false;
    this.join(first, second);
    return true;
  }
}

/** The rows that share each number, for numbers that several rows have. NaN and -1 are none. */
export function rowsByNumber(numbers: ArrayLike<number> | null, mask?: Uint8Array): number[][] {
  const lists = new Map<number, number[]>();
  for (let row = 0; numbers && row < numbers.length; row++) {
    if (!(numbers[row] >= 0) || mask?.[row] === 0) continue;
    if (lists.get(numbers[row])?.push(row) === undefined) lists.set(numbers[row], [row]);
  }
  return [...lists.values()].filter((rows) => rows.length > 1);
}

function allShare(numbers: ArrayLike<number> | null, rows: readonly number[]): boolean {
  return (
    numbers !== null && rows.every((row) => numbers[row] >= 0 && numbers[row] === numbers[rows[0]])
  );
}

/** The groups among the rows of `mask`, in import order, without those that were dismissed. */
export function standingGroups(
  frame: Frame,
  { identical, merges }: Found,
  strictness: number,
  mask: Uint8Array,
): Group[] {
  const confirmed = markNumbers(frame, CONFIRMED);
  const links = new GuardedLinks(frame.length, markNumbers(frame, DISMISSED));
  const confirmedHere = rowsByNumber(merges && confirmed);
  for (const rows of confirmedHere) for (const row of rows) links.join(rows[0], row);
  identical?.forEach((first, row) => first >= 0 && links.offer(first, row));
  const used: number[] = [];
  for (let at = 0; merges && at < merges.length; at += 3) {
    const [a, b] = [merges[at], merges[at + 1]];
    if (merges[at + 2] < strictness) continue;
    if (links.offer(a, b) || links.root(a) === links.root(b)) used.push(at);
  }
  const weakest = new Map<number, number>();
  for (const at of used) {
    const [root, grade] = [links.root(merges?.[at] ?? 0), Math.floor(merges?.[at + 2] ?? 0)];
    weakest.set(root, Math.min(grade, weakest.get(root) ?? grade));
  }
  return rowsByNumber(links.shared(), mask).map((rows) => {
    const exact = allShare(identical, rows);
    const likeness = exact ? MOST_STRICT : (weakest.get(links.root(rows[0])) ?? null);
    return { rows, exact, likeness, status: allShare(confirmed, rows) ? 'together' : 'open' };
  });
}

/** The groups that the curator has decided on, with their excluded members. */
export function decidedGroups(
  frame: Frame,
  identical: Int32Array | null,
  { selected, included }: { selected: Uint8Array; included: Uint8Array },
): Group[] {
  const groupsOf = (mark: string, statusOf: (rows: number[]) => Status): Group[] =>
    rowsByNumber(markNumbers(frame, mark))
      .filter((rows) => rows.some((row) => selected[row] === 1))
      .map((rows) => {
        const exact = allShare(identical, rows);
        return { rows, exact, likeness: exact ? MOST_STRICT : null, status: statusOf(rows) };
      });
  const isWhole = (rows: number[]): boolean => rows.filter((row) => included[row]).length > 1;
  return [
    ...groupsOf(CONFIRMED, (rows) => (isWhole(rows) ? 'together' : 'resolved')),
    ...groupsOf(DISMISSED, () => 'dismissed'),
  ].sort((a, b) => a.rows[0] - b.rows[0]);
}

/** For each row, a number that its group shares, or -1; null if there are no groups. */
export function groupNumbers(
  length: number,
  groups: readonly Group[],
  identical: Int32Array | null,
): Int32Array | null {
  const links = new Links(length);
  for (const { rows } of groups) for (const row of rows) links.join(rows[0], row);
  if (identical) links.joinCodes(identical, length, allPositions(length));
  return links.shared();
}
