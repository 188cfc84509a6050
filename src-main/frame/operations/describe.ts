import { ownValue, RULE_NAMES, type AttributeRule, type Attrs } from '../attributes.ts';
import { WinnowError } from '../errors.ts';
import { derive, getColumn, withColumn, type Flags, type Frame, type Roles } from '../frame.ts';
import type { Json } from '../json.ts';

/** New values by name; undefined removes an attribute. */
export type AttributeChanges = Readonly<Record<string, Json | undefined>>;

function withEntries<T>(
  record: Readonly<Record<string, T>>,
  changes: Readonly<Record<string, T | undefined>>,
): Record<string, T> {
  const entries = new Map(Object.entries(record));
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) entries.delete(name);
    else entries.set(name, value);
  }
  return Object.fromEntries(entries);
}

export function attributesOf(frame: Frame, column?: string): Attrs {
  return column === undefined ? frame.attrs : getColumn(frame, column).attrs;
}

function isJson(value: unknown): boolean {
  if (typeof value !== 'object') return ['string', 'number', 'boolean'].includes(typeof value);
  if (value === null) return true;
  const isPlain =
    Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
  return isPlain && Object.values(value).every(isJson);
}

/** Changes attributes of the dataset, or of one column. */
export function withAttributes(frame: Frame, changes: AttributeChanges, column?: string): Frame {
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined || isJson(value)) continue;
    const remedy = 'Use text, numbers, booleans, null, arrays and plain objects.';
    throw new WinnowError('bad-value', `Attribute "${name}" could not be saved. ${remedy}`);
  }
  // A copy, so that the caller's later edits to nested values cannot reach the frame.
  const attrs = withEntries(attributesOf(frame, column), structuredClone(changes));
  if (column === undefined) return derive('describe', [frame], { attrs });
  return withColumn(frame, getColumn(frame, column).with({ attrs }), 'describe');
}

export function withName(frame: Frame, name: string | null): Frame {
  return derive('describe', [frame], { name });
}

/** The operations that have several inputs, whose attributes may therefore differ. */
const COMBINING_OPERATIONS = ['*', 'concat', 'join', 'compute', 'transform'];

/** Sets the rule for an attribute in an operation; `*` stands for any, and undefined removes it. */
export function withRule(
  frame: Frame,
  attribute: string,
  operation: string,
  rule: AttributeRule | undefined,
): Frame {
  if (typeof rule === 'string' && !RULE_NAMES.includes(rule)) {
    throw new WinnowError('usage', `There is no rule "${rule}". Use ${RULE_NAMES.join(', ')}.`);
  }
  if (!COMBINING_OPERATIONS.includes(operation)) {
    const known = COMBINING_OPERATIONS.slice(1).join(', ');
    throw new WinnowError('usage', `Rules apply to ${known}, not to "${operation}".`);
  }
  const byOperation = withEntries(ownValue(frame.rules, attribute) ?? {}, { [operation]: rule });
  const isEmpty = Object.keys(byOperation).length === 0;
  const rules = withEntries(frame.rules, { [attribute]: isEmpty ? undefined : byOperation });
  return derive('describe', [frame], { rules });
}

/** A role that is left out stays; null clears it. */
export function withRoles(frame: Frame, changes: Partial<Roles>): Frame {
  const { id = frame.roles.id, label = frame.roles.label } = changes;
  for (const name of [id, label]) if (name !== null) getColumn(frame, name);
  return derive('describe', [frame], { roles: { id, label } });
}

export function withFlags(frame: Frame, { allowsDuplicateLabels }: Flags): Frame {
  if (typeof allowsDuplicateLabels !== 'boolean') {
    throw new WinnowError('usage', 'Set allowsDuplicateLabels to true or false.');
  }
  return derive('describe', [frame], { flags: { allowsDuplicateLabels } });
}
