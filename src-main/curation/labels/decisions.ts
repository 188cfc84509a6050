import type { Json } from '../../frame/json.ts';

export type Pair = [from: string, into: string];

/** What the curator has decided about one column's values, which are kept as text. */
export type LabelDecisions = {
  /** Each old value and what it is now called. */
  accepted: Pair[];
  /** Sets of values of which no two are to be suggested together again. */
  rejected: string[][];
};

const PREFIX = 'labels:';

export const decisionKey = (column: string): string => PREFIX + column;

export function decisionsFor(all: ReadonlyMap<string, Json>, column: string): LabelDecisions {
  const stored = all.get(decisionKey(column)) as LabelDecisions | undefined;
  return stored ?? { accepted: [], rejected: [] };
}

/** Adds a mapping. Earlier merges follow it: after a → b and b → c, a later `a` is offered as `c`. */
export function withAccepted(
  { accepted, rejected }: LabelDecisions,
  mapping: ReadonlyMap<string, string>,
): LabelDecisions {
  const followed = accepted.map(([from, into]): Pair => [from, mapping.get(into) ?? into]);
  const pairs = [...new Map([...followed, ...mapping])].filter(([from, into]) => from !== into);
  const renamed = rejected.flatMap((values) => {
    const names = [...new Set(values.map((value) => mapping.get(value) ?? value))];
    if (names.length === values.length && names.every((n, i) => n === values[i])) return [values];
    // The old names stay apart too, for later imports, unless the user has now joined them.
    return names.length === values.length ? [values, names] : names.length > 1 ? [names] : [];
  });
  return { accepted: pairs, rejected: renamed };
}

/** Whether two things, each given by its spellings, are to stay apart. */
export type Apart = (a: readonly string[], b: readonly string[]) => boolean;

export function rejectionTest(rejected: LabelDecisions['rejected']): Apart {
  const setsOf = new Map<string, number[]>();
  rejected.forEach((values, set) => {
    for (const value of values) setsOf.set(value, [...(setsOf.get(value) ?? []), set]);
  });
  const inSets = (values: readonly string[]): number[] =>
    values.flatMap((v) => setsOf.get(v) ?? []);
  return (a, b) => setsOf.size > 0 && inSets(a).some((set) => inSets(b).includes(set));
}

/** The decisions after columns are renamed, or dropped where `rename` gives null. */
export function followColumnNames(
  all: ReadonlyMap<string, Json>,
  rename: (column: string) => string | null,
): Map<string, Json> {
  return new Map(
    [...all].flatMap(([key, body]): [string, Json][] => {
      if (!key.startsWith(PREFIX)) return [[key, body]];
      const column = rename(key.slice(PREFIX.length));
      return column === null ? [] : [[decisionKey(column), body]];
    }),
  );
}
