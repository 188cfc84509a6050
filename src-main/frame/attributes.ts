import { WinnowError } from './errors.ts';
import { canonicalJson, type Json } from './json.ts';

/** Free facts about a dataset or column: description, unit, licence, nested JSON. */
export type Attrs = Readonly<Record<string, Json>>;

export const RULE_NAMES = ['equal', 'first', 'collect', 'error', 'drop'] as const;
export type RuleName = (typeof RULE_NAMES)[number];

/** A function gets the inputs' values, and returns the result or undefined to drop it. */
export type AttributeRule = RuleName | ((values: Json[]) => Json | undefined);

/** Attribute, then operation, to rule. `*` stands for any; the default is `equal`. */
export type AttributeRules = Readonly<Record<string, Readonly<Record<string, AttributeRule>>>>;

export type DroppedAttribute = { column: string | null; attribute: string; values: Json[] };

export function ownValue<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

function ruleFor(rules: AttributeRules, attribute: string, operation: string): AttributeRule {
  for (const name of [attribute, '*']) {
    const byOperation = ownValue(rules, name) ?? {};
    const rule = ownValue(byOperation, operation) ?? ownValue(byOperation, '*');
    if (rule) return rule;
  }
  return 'equal';
}

/** Combines several inputs' attributes. An input that lacks an attribute does not dispute it. */
export function mergeAttrs(
  inputs: readonly Attrs[],
  context: { operation: string; rules: AttributeRules; column: string | null },
): { attrs: Attrs; dropped: DroppedAttribute[] } {
  if (inputs.length === 1) return { attrs: inputs[0], dropped: [] };
  const { operation, rules, column } = context;
  const kept: [string, Json][] = [];
  const dropped: DroppedAttribute[] = [];
  for (const attribute of new Set(inputs.flatMap((attrs) => Object.keys(attrs)))) {
    const values = inputs.filter((a) => Object.hasOwn(a, attribute)).map((a) => a[attribute]);
    const distinct = [...new Map(values.map((value) => [canonicalJson(value), value])).values()];
    const rule = ruleFor(rules, attribute, operation);
    if (rule === 'error' && distinct.length > 1) {
      const owner = column === null ? 'the dataset' : `column "${column}"`;
      throw new WinnowError(
        'attribute-conflict',
        `Attribute "${attribute}" of ${owner} differs in ${operation}: ` +
          `${distinct.map((value) => canonicalJson(value)).join(' and ')}. ` +
          'Make the values equal, or choose another rule for it.',
      );
    }
    const result = applyRule(rule, values, distinct);
    if (result === undefined) dropped.push({ column, attribute, values: distinct });
    else kept.push([attribute, result]);
  }
  return { attrs: Object.fromEntries(kept), dropped };
}

function applyRule(rule: AttributeRule, values: Json[], distinct: Json[]): Json | undefined {
  if (typeof rule === 'function') return rule(values);
  if (rule === 'drop') return undefined;
  if (rule === 'collect') return distinct;
  return rule === 'first' || distinct.length === 1 ? values[0] : undefined;
}
