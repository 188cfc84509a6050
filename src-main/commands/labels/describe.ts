import { z } from 'zod';
import { ownValue, RULE_NAMES, type RuleName } from '../../frame/attributes.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Frame } from '../../frame/frame.ts';
import { canonicalJson, parseJson, type Json } from '../../frame/json.ts';
import { attributesOf, withAttributes, withFlags } from '../../frame/operations/describe.ts';
import { withName, withRoles, withRule } from '../../frame/operations/describe.ts';
import { projectCommand } from '../define.ts';
import { nameField } from '../fields.ts';
import { printSummary, showValue, textTable } from '../words.ts';
import { noStep, stepOutcome } from './step.ts';

const column = z.string().optional().describe('the column; the dataset by default');

export const attrs = projectCommand({
  summary: 'Show the attributes of the dataset or a column, and the rules that combine them',
  input: z.object({ column }),
  examples: ['winnow attrs birds.winnow', 'winnow attrs birds.winnow --column weight --json'],
  run: ({ project }, input) => {
    const { frame } = project.state;
    const rules = Object.entries(frame.rules).flatMap(([attribute, byOperation]) =>
      Object.entries(byOperation).map(([operation, rule]) => {
        return { attribute, operation, rule: rule as RuleName };
      }),
    );
    return { attrs: attributesOf(frame, input.column), rules };
  },
  print: (output) =>
    textTable([
      ...Object.entries(output.attrs).map(([name, value]) => [name, showValue(value)]),
      ...output.rules.map(({ attribute, operation, rule }) => [
        `rule for ${attribute} in ${operation === '*' ? 'any operation' : operation}`,
        rule,
      ]),
    ]) || 'There are no attributes.',
});

function readJson(text: string): Json {
  try {
    return parseJson(text) as Json;
  } catch {
    const example = '{"gain": 2}, [1, 2] or "text"';
    throw new WinnowError('bad-value', `The value is not JSON. Write it like ${example}.`);
  }
}

export const setAttr = projectCommand({
  summary: 'Set or remove an attribute, such as description, unit or license',
  input: z.object({
    name: nameField('the attribute'),
    value: z.string().optional().describe('its value'),
    column,
    parse: z.boolean().optional().describe('read the value as JSON, not as text'),
    remove: z.boolean().optional().describe('remove the attribute'),
  }),
  positional: ['name', 'value'],
  examples: [
    'winnow set-attr birds.winnow unit g --column weight',
    `winnow set-attr birds.winnow camera '{"gain": 2}' --parse`,
  ],
  run: ({ commit }, { name, value: text, column, parse, remove = false }) => {
    if ((text === undefined) !== remove)
      throw new WinnowError('usage', 'Give a value or --remove.');
    const value = text !== undefined && parse ? readJson(text) : text;
    return commit(({ frame }) => {
      const old = ownValue(attributesOf(frame, column), name);
      if (canonicalJson(old) === canonicalJson(value)) return noStep({});
      const summary = `${remove ? 'Removed' : 'Set'} the ${name} of ${column ?? 'the dataset'}`;
      return stepOutcome({ frame: withAttributes(frame, { [name]: value }, column), summary }, {});
    });
  },
  print: printSummary,
});

export const setRule = projectCommand({
  summary: 'Choose what becomes of an attribute when inputs disagree on it',
  input: z.object({
    attribute: nameField('the attribute, or * for any'),
    rule: z.enum([...RULE_NAMES, 'default']).describe('the rule; default removes it'),
    operation: z
      .enum(['*', 'concat', 'join', 'compute', 'transform'])
      .default('*')
      .describe('where the rule holds; a second import is a concat'),
  }),
  positional: ['attribute', 'rule'],
  examples: ['winnow set-rule birds.winnow unit error --operation concat'],
  run: ({ commit }, { attribute, rule, operation }) =>
    commit((state) => {
      const frame = withRule(
        state.frame,
        attribute,
        operation,
        rule === 'default' ? undefined : rule,
      );
      if (canonicalJson(frame.rules) === canonicalJson(state.frame.rules)) return noStep({});
      const where = operation === '*' ? '' : ` in ${operation}`;
      return stepOutcome(
        { frame, summary: `Set the rule for ${attribute}${where} to ${rule}` },
        {},
      );
    }),
  print: printSummary,
});

const settingsOf = ({ name, roles, flags }: Frame): Record<string, Json> => ({
  name,
  'id column': roles.id,
  'label column': roles.label,
  allowsDuplicateLabels: flags.allowsDuplicateLabels,
});

export const configure = projectCommand({
  summary: "Show or set the dataset's name, its id and label columns, and whether ids may repeat",
  input: z.object({
    name: z.string().optional().describe("the dataset's name; empty for none"),
    id: z.string().optional().describe('the column that names samples; empty for none'),
    label: z.string().optional().describe('the column of classes or targets; empty for none'),
    allowsDuplicateLabels: z.enum(['true', 'false']).optional().describe('whether ids may repeat'),
  }),
  examples: [
    'winnow configure birds.winnow --id photo --label species',
    'winnow configure birds.winnow --allows-duplicate-labels false',
  ],
  run: ({ commit }, input) =>
    commit((state) => {
      const orNone = (text: string | undefined): string | null | undefined =>
        text === '' ? null : text;
      const allows = input.allowsDuplicateLabels;
      // The flag is relaxed before the id changes, and tightened after.
      let frame =
        allows === 'true' ? withFlags(state.frame, { allowsDuplicateLabels: true }) : state.frame;
      frame = withRoles(frame, { id: orNone(input.id), label: orNone(input.label) });
      if (allows === 'false') frame = withFlags(frame, { allowsDuplicateLabels: false });
      if (input.name !== undefined) frame = withName(frame, input.name || null);
      const before = settingsOf(state.frame);
      const changes = Object.entries(settingsOf(frame))
        .filter(([setting, value]) => before[setting] !== value)
        .map(([setting, value]) => `${setting} to ${value === null ? 'none' : showValue(value)}`);
      const facts = { name: frame.name, roles: frame.roles, flags: frame.flags };
      if (changes.length === 0) return noStep(facts);
      return stepOutcome({ frame, summary: `Set ${changes.join(', ')}` }, facts);
    }),
  print: ({ name, roles, flags }) =>
    textTable([
      ['name', name ?? '(none)'],
      ['id', roles.id ?? '(none)'],
      ['label', roles.label ?? '(none)'],
      ['allowsDuplicateLabels', String(flags.allowsDuplicateLabels)],
    ]),
});
