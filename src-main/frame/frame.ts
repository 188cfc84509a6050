import { mergeAttrs } from './attributes.ts';
import type { AttributeRules, Attrs, DroppedAttribute } from './attributes.ts';
import { Column, type Cells, type Provenance } from './column.ts';
import { DuplicateLabelError, WinnowError } from './errors.ts';
import { canonicalJson } from './json.ts';
import { suggestName } from './nearest.ts';
import { repeatedLabels } from './repeated-labels.ts';
import type { TensorColumn } from './tensor.ts';
import type { Positions } from './vector.ts';

export type Flags = { allowsDuplicateLabels: boolean };

/** The names of the columns that name samples and hold their class. */
export type Roles = { id: string | null; label: string | null };

export interface FrameParts {
  readonly length: number;
  readonly name: string | null;
  readonly attrs: Attrs;
  readonly rules: AttributeRules;
  readonly flags: Readonly<Flags>;
  readonly roles: Readonly<Roles>;
  readonly columns: readonly Column[];
  /** Winnow's own facts about each row (marks.ts). They follow rows as columns do. */
  readonly marks: readonly Column[];
  readonly tensors: readonly TensorColumn[];
}

/** How a frame was made, and what its inputs disagreed on. */
export interface Lineage {
  readonly operation: string;
  readonly parents: readonly string[];
  readonly dropped: readonly DroppedAttribute[];
  readonly warnings: readonly string[];
}

/** An immutable table whose rows are addressed by position. Only `derive` makes one. */
export interface Frame extends FrameParts {
  readonly uid: string;
  readonly lineage: Lineage;
}

/** A result column with several inputs, whose attributes and provenance `derive` combines. */
export interface MergedColumn {
  readonly name: string;
  readonly cells: Cells;
  readonly from: readonly Column[];
  /** True for a new column computed from others, false for the same column continued. */
  readonly computed?: boolean;
}

export interface FrameChanges extends Partial<Omit<FrameParts, 'columns'>> {
  readonly columns?: readonly (Column | MergedColumn)[];
  readonly warnings?: readonly string[];
}

/**
 * The one way to make a frame. What `changes` leaves out is carried from `inputs` by the
 * propagation rules, so no operation can forget them. Rows and tensors default to the first input's.
 */
export function derive(operation: string, inputs: readonly Frame[], changes: FrameChanges): Frame {
  const first: Frame | undefined = inputs[0];
  const rules: AttributeRules =
    changes.rules ??
    Object.fromEntries(inputs.toReversed().flatMap((f) => Object.entries(f.rules)));
  const dropped: DroppedAttribute[] = [];
  const warnings = [...(changes.warnings ?? [])];
  const merge = (attrs: readonly Attrs[], column: string | null): Attrs => {
    const result = mergeAttrs(attrs, { operation, rules, column });
    for (const item of result.dropped) dropped.push(item);
    return result.attrs;
  };
  const columns = (changes.columns ?? first?.columns ?? []).map((column) => {
    if (column instanceof Column) return column;
    warnings.push(...unitWarnings(column));
    const attrs = merge(
      column.from.map((input) => input.attrs),
      column.name,
    );
    const key = column.computed ? undefined : column.from[0]?.key;
    const provenance = mergeProvenance(column, operation);
    return new Column({ key, name: column.name, attrs, provenance }, column.cells);
  });
  const names = new Set(inputs.map((input) => input.name).filter((name) => name !== null));
  const role = (kind: keyof Roles): string | null =>
    (changes.roles ? [changes.roles[kind]] : inputs.map((input) => input.roles[kind])).find(
      (name) => columns.some((column) => column.name === name),
    ) ?? null;
  const frame: Frame = {
    uid: crypto.randomUUID(),
    lineage: { operation, parents: inputs.map((input) => input.uid), dropped, warnings },
    length:
      changes.length ?? first?.length ?? columns[0]?.length ?? changes.tensors?.[0]?.length ?? 0,
    name: changes.name !== undefined ? changes.name : names.size === 1 ? [...names][0] : null,
    attrs:
      changes.attrs ??
      merge(
        inputs.map((input) => input.attrs),
        null,
      ),
    rules,
    flags: changes.flags ?? {
      allowsDuplicateLabels: inputs.every((input) => input.flags.allowsDuplicateLabels),
    },
    roles: { id: role('id'), label: role('label') },
    columns,
    marks: changes.marks ?? first?.marks ?? [],
    tensors: changes.tensors ?? first?.tensors ?? [],
  };
  checkShape(frame);
  // A stored frame was checked before it was written; opening it must load no column.
  if (operation !== 'open') checkLabels(frame, first);
  return Object.freeze(frame);
}

function unitWarnings({ name, from, computed }: MergedColumn): string[] {
  const units = new Set(
    from.flatMap(({ attrs }) => (attrs.unit ? [canonicalJson(attrs.unit)] : [])),
  );
  if (units.size < 2) return [];
  const verb = computed ? 'is computed from' : 'joins';
  return [`Column "${name}" ${verb} values in different units: ${[...units].join(' and ')}.`];
}

function mergeProvenance({ from, computed }: MergedColumn, operation: string): Provenance {
  const sources = from.flatMap((column) => column.provenance.sources);
  const operations = computed ? [] : from.flatMap((column) => column.provenance.operations);
  const inputs = from.flatMap((column) => (computed ? [column.name] : column.provenance.inputs));
  return {
    sources: [...new Map(sources.map((source) => [canonicalJson(source), source])).values()],
    operations: [...new Set([...operations, operation])],
    inputs: [...new Set(inputs)],
  };
}

function checkShape(frame: Frame): void {
  const kinds = { Column: frame.columns, Mark: frame.marks, Tensor: frame.tensors };
  for (const [kind, items] of Object.entries(kinds)) {
    const seen = new Set<string>();
    for (const { name, length } of items) {
      if (length !== frame.length) {
        throw new WinnowError(
          'length-mismatch',
          `${kind} "${name}" has ${length} rows, but the table has ${frame.length}. ` +
            'They are matched by position, so give both the same samples in the same order.',
        );
      }
      if (seen.has(name)) {
        throw new WinnowError(
          'name-taken',
          `${kind} "${name}" exists already. Choose another name.`,
        );
      }
      seen.add(name);
    }
  }
}

function checkLabels(frame: Frame, parent: Frame | undefined): void {
  const ids = roleColumn(frame, 'id');
  if (frame.flags.allowsDuplicateLabels || !ids) return;
  const parentWasChecked = parent !== undefined && !parent.flags.allowsDuplicateLabels;
  const excluded = findColumn({ columns: frame.marks }, 'excluded');
  if (
    parentWasChecked &&
    roleColumn(parent, 'id')?.cells === ids.cells &&
    findColumn({ columns: parent.marks }, 'excluded') === excluded
  )
    return;
  const repeats = repeatedLabels(ids, excluded);
  if (repeats.length > 0) {
    const remedy = 'Resolve the repeats, or set allowsDuplicateLabels to true.';
    throw new DuplicateLabelError(repeats, 'Ids may not repeat here', remedy);
  }
}

export function findColumn(frame: Pick<Frame, 'columns'>, name: string | null): Column | undefined {
  return frame.columns.find((column) => column.name === name);
}

export function roleColumn(frame: Frame, role: keyof Roles): Column | undefined {
  return findColumn(frame, frame.roles[role]);
}

/** The column, or an error that suggests the nearest name. */
export function getColumn(frame: Frame, name: string): Column {
  const column = findColumn(frame, name);
  if (column) return column;
  const remedy = suggestName(
    name,
    frame.columns.map((known) => known.name),
  );
  throw new WinnowError('unknown-column', `There is no column "${name}". ${remedy}`, {
    column: name,
  });
}

export function findTensor(frame: Frame, name: string): TensorColumn | undefined {
  return frame.tensors.find((tensor) => tensor.name === name);
}

export function getTensor(frame: Frame, name: string): TensorColumn {
  const tensor = findTensor(frame, name);
  if (tensor) return tensor;
  const remedy =
    frame.tensors.length === 0
      ? 'These samples have no tensors: import arrays or files with the table.'
      : suggestName(
          name,
          frame.tensors.map((known) => known.name),
        );
  throw new WinnowError('unknown-tensor', `There is no tensor "${name}". ${remedy}`);
}

/** A view of `rows`, in that order. Columns, marks and tensors move as one. */
export function take(frame: Frame, rows: Positions, operation = 'take'): Frame {
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0 || rows[i] >= frame.length) {
      const range = `there are ${frame.length} samples, counted from 0`;
      throw new WinnowError('out-of-range', `Position ${rows[i]} does not exist: ${range}.`);
    }
  }
  return derive(operation, [frame], {
    length: rows.length,
    columns: frame.columns.map((column) => column.take(rows)),
    marks: frame.marks.map((mark) => mark.take(rows)),
    tensors: frame.tensors.map((tensor) => tensor.take(rows)),
  });
}

/** `items` with `item` in place of its namesake, or at the end. */
export function replaceByName<T extends { name: string }>(items: readonly T[], item: T): T[] {
  return items.some(({ name }) => name === item.name)
    ? items.map((old) => (old.name === item.name ? item : old))
    : [...items, item];
}

export function withColumn(frame: Frame, column: Column | MergedColumn, operation: string): Frame {
  const columns = replaceByName<Column | MergedColumn>(frame.columns, column);
  return derive(operation, [frame], { columns });
}

export function emptyFrame(): Frame {
  return derive('create', [], {});
}
