import { Cells, type Column } from '../column.ts';
import { DuplicateLabelError, WinnowError } from '../errors.ts';
import { groupMembers } from '../factorize.ts';
import { derive, type Frame, type MergedColumn, type Roles } from '../frame.ts';
import type { TensorColumn } from '../tensor.ts';
import { gather, takeVector, type Positions } from '../vector.ts';
import { aggregateValues, supportsAggregate } from './aggregate.ts';
import { JOIN_REPEATS, type JoinRepeats } from './choices.ts';
import { matchRows, requireOneToOne, tableColumn } from './join-match.ts';
import type { JoinKeys, JoinMatch } from './join-match.ts';
import { keyText, repeatedKeys } from './keys.ts';
import { sameTensors } from './tensor-rows.ts';

export interface JoinOptions extends JoinKeys {
  readonly repeats?: JoinRepeats;
  /** The table's columns to bring; by default all. */
  readonly columns?: readonly string[];
  /** Refuse repeated keys among the samples too. */
  readonly oneToOne?: boolean;
}

export interface JoinedNames {
  /** The samples' columns whose names the table also uses, to their new names. */
  readonly renamed: Map<string, string>;
  /** The table's columns that are brought, to their names in the result. */
  readonly added: Map<string, string>;
}

function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = `${wanted}${n}`;
  taken.add(name);
  return name;
}

/** A name on both sides gets `_x` and `_y`, as in pandas, but a key keeps its name. */
export function joinedNames(frame: Frame, table: Frame, options: JoinOptions): JoinedNames {
  const { on, tableOn = on } = options;
  const wanted = options.columns?.map((name) => tableColumn(table, name)) ?? table.columns;
  const incoming = new Set(wanted.map(({ name }) => name).filter((n) => !tableOn.includes(n)));
  const own = new Set(frame.columns.map(({ name }) => name));
  const taken = new Set([...own, ...incoming]);
  const [renamed, added] = [new Map<string, string>(), new Map<string, string>()];
  for (const name of incoming) {
    if (own.has(name) && !on.includes(name)) renamed.set(name, freeName(`${name}_x`, taken));
    added.set(name, own.has(name) ? freeName(`${name}_y`, taken) : name);
  }
  return { renamed, added };
}

function checkRepeats(match: JoinMatch, { repeats = 'error', oneToOne }: JoinOptions): void {
  if (!JOIN_REPEATS.includes(repeats)) {
    throw new WinnowError('usage', `Set repeats to one of: ${JOIN_REPEATS.join(', ')}.`);
  }
  if (oneToOne && match.keys.length > 0) requireOneToOne(repeatedKeys(match.keys), match.repeats);
  if (repeats === 'error' && match.repeats.length > 0) {
    throw new DuplicateLabelError(
      match.repeats,
      "The table's key repeats (rows count from 0)",
      'Set repeats to first, last, mean or list.',
    );
  }
}

function lastRows({ rows, grouping: { groupOfRow, sizes } }: JoinMatch): Positions {
  const last = new Int32Array(sizes.length);
  groupOfRow.forEach((group, row) => (last[group] = row));
  return gather(last, gather(groupOfRow, rows));
}

function joinedTensors(frame: Frame, table: Frame, rows: Positions): TensorColumn[] {
  const own = new Set(frame.tensors.map(({ name }) => name));
  const taken = new Set([...own, ...table.tensors.map(({ name }) => name)]);
  const added = table.tensors.map((tensor) => {
    const name = own.has(tensor.name) ? freeName(`${tensor.name}_y`, taken) : tensor.name;
    return tensor.take(rows).with({ name });
  });
  return [...frame.tensors, ...added];
}

function requireSameTensors(table: Frame, { grouping, tableKeys }: JoinMatch): void {
  const rowsOf = groupMembers(grouping);
  for (const tensor of table.tensors) {
    const row = grouping.firstRows.find((_, group) => !sameTensors(tensor, rowsOf(group)));
    if (row === undefined) continue;
    throw new WinnowError(
      'tensors-differ',
      `The table's rows for ${keyText(tableKeys, row)} differ in tensor "${tensor.name}". ` +
        'Set repeats to first or last, or resolve them before the join.',
    );
  }
}

/** Adds a table's columns to the samples. The samples keep their number, order and tensors. */
export function join(
  frame: Frame,
  table: Frame,
  options: JoinOptions,
  match: JoinMatch = matchRows(frame, table, options),
): Frame {
  checkRepeats(match, options);
  const { repeats } = options;
  const { renamed, added } = joinedNames(frame, table, options);
  const rows = repeats === 'last' ? lastRows(match) : match.rows;
  const combines = repeats === 'mean' || repeats === 'list';
  if (combines) requireSameTensors(table, match);
  const warnings: string[] = [];
  const cellsOf = (column: Column): Cells => {
    if (!combines) return column.take(rows).cells;
    const rule = supportsAggregate(column, repeats) ? repeats : 'first';
    const distinct = rule === 'first' && aggregateValues(column, match.grouping, 'nunique');
    if (distinct && distinct.layout === 'numbers' && distinct.numbers.some((count) => count > 1)) {
      warnings.push(`Column "${column.name}" has no mean, so each key got its first value.`);
    }
    const values = aggregateValues(column, match.grouping, rule);
    return Cells.of(takeVector(values, gather(match.grouping.groupOfRow, rows)));
  };
  const own = frame.columns.map((column): Column | MergedColumn => {
    const { name, cells } = column;
    const tableKey = match.tableKeys[match.keys.indexOf(column)] as Column | undefined;
    if (tableKey) return { name, cells, from: [column, tableKey] };
    const newName = renamed.get(name);
    return newName === undefined ? column : { name: newName, cells, from: [column] };
  });
  const brought = [...added].map(([from, name]): MergedColumn => {
    const column = tableColumn(table, from);
    return { name, cells: cellsOf(column), from: [column] };
  });
  const role = (kind: keyof Roles): string | null => {
    const [name, inTable] = [frame.roles[kind], table.roles[kind]];
    if (name !== null) return renamed.get(name) ?? name;
    return kind === 'label' && inTable !== null ? (added.get(inTable) ?? null) : null;
  };
  return derive('join', [frame, table], {
    columns: [...own, ...brought],
    tensors: joinedTensors(frame, table, rows),
    roles: { id: role('id'), label: role('label') },
    warnings,
  });
}
