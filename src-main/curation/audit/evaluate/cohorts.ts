import type { Column } from '../../../frame/column.ts';
import { WinnowError } from '../../../frame/errors.ts';
import { groupMembers, groupRows } from '../../../frame/factorize.ts';
import type { Json } from '../../../frame/json.ts';
import { compareNatural, valueToJson, type Value } from '../../../frame/value.ts';
import {
  codedVector,
  gather,
  takeVector,
  type Positions,
  type Vector,
} from '../../../frame/vector.ts';
import { byQuantile, countDistinct, sortedSample } from '../bins.ts';
import { allOf } from '../finding.ts';
import { valueName, whereEqual } from '../variable.ts';
import { figure } from '../words.ts';

const MOST_GROUPS = 10_000;
/** A number with no more values than this, such as a month, keeps them although bins are asked for. */
const MOST_UNBINNED = 12;

export type Cohort = { key: Json[]; name: string; where: string | null; members: Positions };

type KeyPart = { value: Value; order: Value; name: string; where: string | null };

/** A column as the vector to group by, and what the value at an index of `rows` stands for. */
function keyOf(
  column: Column,
  rows: Positions,
  bins?: number,
): { vector: Vector; partAt: (index: number) => KeyPart } {
  const { name, vector } = column;
  if (
    bins &&
    vector.layout === 'numbers' &&
    countDistinct(sortedSample(vector, rows)) > MOST_UNBINNED
  ) {
    const { levels, codes, missing } = byQuantile(name, vector, rows, bins);
    return {
      vector: codedVector(
        'text',
        Int32Array.from(codes),
        levels.map((level) => level.name),
      ),
      partAt: (index) => {
        const level = levels[codes[index]];
        return {
          ...level,
          value: codes[index] === missing ? null : level.name,
          order: codes[index],
        };
      },
    };
  }
  return {
    vector: takeVector(vector, rows),
    partAt: (index) => {
      const value = column.get(rows[index]);
      return { value, order: value, name: valueName(value), where: whereEqual(name, value) };
    },
  };
}

/** `rows` by their values in the columns, in the order of those values. */
export function cohorts(by: readonly Column[], rows: Positions, bins?: number): Cohort[] {
  const keys = by.map((column) => keyOf(column, rows, bins));
  const grouping = groupRows(
    keys.map(({ vector }) => vector),
    rows.length,
  );
  if (grouping.sizes.length > MOST_GROUPS) {
    throw new WinnowError(
      'too-many-groups',
      `That makes ${figure(grouping.sizes.length)} groups, and the most is ${figure(MOST_GROUPS)}. ` +
        'Group by fewer columns, or cut numbers and dates into ranges with --bins.',
    );
  }
  const membersOf = groupMembers(grouping);
  return Array.from(grouping.firstRows, (first, group) => ({
    parts: keys.map(({ partAt }) => partAt(first)),
    members: gather(rows, membersOf(group)),
  }))
    .sort((a, b) =>
      a.parts.reduce((order, part, i) => order || compareNatural(part.order, b.parts[i].order), 0),
    )
    .map(({ parts, members }) => ({
      key: parts.map(({ value }) => valueToJson(value)),
      name: parts.map(({ name }) => name).join(', ') || 'All samples',
      where: allOf(...parts.map(({ where }) => where)),
      members,
    }));
}
