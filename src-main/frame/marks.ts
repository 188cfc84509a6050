import { Column, type ColumnSource } from './column.ts';
import { assignVector } from './combine.ts';
import { derive, findColumn, replaceByName, type Frame } from './frame.ts';
import { compareText } from './json.ts';
import { codedVector, DictionaryBuilder, maskToPositions, missingVector } from './vector.ts';
import { vectorOf, type CodedVector, type Positions, type Vector } from './vector.ts';

/** A sorted list of tag names; missing where a sample has none. */
export const TAGS = 'tags';
/** The reason a sample is excluded; missing where it is not. */
export const EXCLUDED = 'excluded';
/** A list of the SHA-256 of each source that the row came from. */
export const SOURCES = 'sources';
/** A boolean mark, true for the members of a frozen subset. */
export const frozenMark = (subset: string): string => `subset:${subset}`;

export function findMark(frame: Frame, name: string): Column | undefined {
  return findColumn({ columns: frame.marks }, name);
}

export function withMark(frame: Frame, name: string, vector: Vector, operation: string): Frame {
  const mark = findMark(frame, name)?.withVector(vector, operation) ?? Column.of(name, vector);
  return derive(operation, [frame], { marks: replaceByName(frame.marks, mark) });
}

export function withoutMark(frame: Frame, name: string, operation: string): Frame {
  return derive(operation, [frame], { marks: frame.marks.filter((mark) => mark.name !== name) });
}

function codedMark(frame: Frame, name: string, type: 'text' | 'list'): CodedVector {
  return (findMark(frame, name)?.vector ?? missingVector(type, frame.length)) as CodedVector;
}

/** The tags as codes into a dictionary of the tag combinations that occur. */
export function tagVector(frame: Frame): CodedVector & { dictionary: readonly string[][] } {
  return codedMark(frame, TAGS, 'list') as CodedVector & { dictionary: readonly string[][] };
}

export function tagsAt(frame: Frame, row: number): readonly string[] {
  return (findMark(frame, TAGS)?.get(row) ?? []) as readonly string[];
}

/** Each tag in use and its number of samples, by name. */
export function tagCounts(frame: Frame): Map<string, number> {
  if (!findMark(frame, TAGS)) return new Map();
  const { codes, dictionary } = tagVector(frame);
  const uses = new Int32Array(dictionary.length + 1);
  for (let row = 0; row < codes.length; row++) uses[codes[row] + 1]++;
  const counts = new Map<string, number>();
  dictionary.forEach((tags: readonly string[], code: number) => {
    if (uses[code + 1] === 0) return;
    for (const tag of tags) counts.set(tag, (counts.get(tag) ?? 0) + uses[code + 1]);
  });
  return new Map([...counts].sort(([a], [b]) => compareText(a, b)));
}

export type Edited = { frame: Frame; changed: number };

/** Rewrites the tags of `rows`. `edit` runs once for each combination, not for each row. */
export function editTags(
  frame: Frame,
  rows: Positions,
  edit: (tags: readonly string[]) => readonly string[],
): Edited {
  const before = tagVector(frame);
  const builder = new DictionaryBuilder('list', before.dictionary);
  const UNSEEN = -2;
  const recode = new Int32Array(before.dictionary.length + 1).fill(UNSEEN);
  const codes = before.codes.slice();
  let changed = 0;
  for (let i = 0; i < rows.length; i++) {
    const code = before.codes[rows[i]];
    if (recode[code + 1] === UNSEEN) {
      const tags = [...new Set(edit(code < 0 ? [] : before.dictionary[code]))].sort(compareText);
      recode[code + 1] = builder.codeOf(tags.length > 0 ? tags : null);
    }
    if (codes[rows[i]] !== recode[code + 1]) changed++;
    codes[rows[i]] = recode[code + 1];
  }
  if (changed === 0) return { frame, changed };
  return {
    frame: withMark(frame, TAGS, codedVector('list', codes, builder.values), 'tag'),
    changed,
  };
}

/** Excludes `rows` for a reason, or restores them with null. */
export function setExcluded(frame: Frame, rows: Positions, reason: string | null): Edited {
  const before = codedMark(frame, EXCLUDED, 'text');
  const { vector, changed } = assignVector(before, rows, vectorOf([reason], 'text'));
  if (changed === 0) return { frame, changed };
  return {
    frame: withMark(frame, EXCLUDED, vector, reason === null ? 'restore' : 'exclude'),
    changed,
  };
}

/** One for each row that is not excluded. */
export function includedMask(frame: Frame): Uint8Array {
  const mask = new Uint8Array(frame.length).fill(1);
  if (!findMark(frame, EXCLUDED)) return mask;
  const { codes } = codedMark(frame, EXCLUDED, 'text');
  for (let row = 0; row < codes.length; row++) mask[row] = codes[row] >>> 31;
  return mask;
}

export function includedRows(frame: Frame): Positions {
  return maskToPositions(includedMask(frame));
}

/** Records that every row came from the sources with these hashes. */
export function withRowSources(frame: Frame, hashes: readonly string[]): Frame {
  const vector = codedVector('list', new Int32Array(frame.length), [hashes]);
  return withMark(frame, SOURCES, vector, 'read');
}

/** The sources of one cell: those of the column that its row came from, or else a joined table. */
export function cellSources(frame: Frame, column: Column, row: number): ColumnSource[] {
  const mark = findMark(frame, SOURCES);
  const own = (mark?.get(row) ?? []) as readonly string[];
  const ofRows = new Set(mark ? (mark.vector as CodedVector).dictionary.flat(1) : []);
  return column.provenance.sources.filter(
    ({ sha256 }) => own.includes(sha256) || !ofRows.has(sha256),
  );
}
