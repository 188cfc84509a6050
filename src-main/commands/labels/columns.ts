import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { findColumn, getColumn } from '../../frame/frame.ts';
import { AGGREGATES } from '../../frame/operations/choices.ts';
import { COLUMN_TYPES } from '../../frame/value.ts';
import { evaluateExpression } from '../../query/index.ts';
import { projectCommand } from '../define.ts';
import { columnList, nameField } from '../fields.ts';
import { counted, printSummary, showValue, textTable } from '../words.ts';
import { noStep, stepOutcome } from './step.ts';

export const columnField = z.string().min(1).describe('the column');

export const renameColumn = projectCommand({
  summary: 'Rename a column; subsets, roles and splits follow',
  input: z.object({ column: columnField, to: nameField('its new name') }),
  positional: ['column', 'to'],
  examples: ['winnow rename-column birds.winnow sp species'],
  run: async ({ commit }, { column, to }) => {
    const { renameColumns } = await import('../../frame/operations/columns.ts');
    const { followRenames } = await import('./follow.ts');
    const names = new Map([[column, to]]);
    return commit((state) => {
      const change = followRenames(state, renameColumns(state.frame, names), names);
      if (column === to) return noStep({});
      return stepOutcome({ ...change, summary: `Renamed column ${column} to ${to}` }, {});
    });
  },
  print: printSummary,
});

export const dropColumns = projectCommand({
  summary: 'Remove columns; undo brings them back',
  input: z.object({ columns: z.array(z.string().min(1)).min(1).describe('the columns') }),
  positional: ['columns'],
  examples: ['winnow drop-columns birds.winnow notes scratch'],
  run: async ({ commit }, { columns }) => {
    const operations = await import('../../frame/operations/columns.ts');
    const { followDrops } = await import('./follow.ts');
    return commit((state) => {
      const change = followDrops(state, operations.dropColumns(state.frame, columns), columns);
      const roles = Object.entries(state.frame.roles)
        .filter(([, name]) => name !== null && columns.includes(name))
        .map(([role]) => `No column has the ${role} role now.`);
      const warnings = [...change.warnings, ...roles];
      return stepOutcome({ ...change, warnings, summary: `Dropped ${columns.join(', ')}` }, {});
    });
  },
  print: printSummary,
});

export const cast = projectCommand({
  summary: "Change a column's type, without loss",
  input: z.object({
    column: columnField,
    type: z.enum(COLUMN_TYPES).describe('its new type'),
    invalid: z
      .enum(['error', 'missing'])
      .default('error')
      .describe('refuse values that do not fit, or make them missing'),
  }),
  positional: ['column', 'type'],
  examples: ['winnow cast birds.winnow weight float --invalid missing'],
  run: async ({ commit }, { column, type, invalid }) => {
    const { castColumn, castValue } = await import('../../frame/operations/cast.ts');
    const { followValues, refuseSplitColumns } = await import('./follow.ts');
    return commit((state) => {
      if (getColumn(state.frame, column).type === type) return noStep({ lost: 0 });
      refuseSplitColumns(state, [column]);
      const { frame, lost } = castColumn(state.frame, column, type, invalid);
      const change = followValues(state, frame, column, (value) =>
        type === 'list' ? undefined : (castValue(value, type) ?? undefined),
      );
      const loss = lost > 0 ? `, making ${counted(lost, 'value')} missing` : '';
      return stepOutcome({ ...change, summary: `Cast ${column} to ${type}${loss}` }, { lost });
    });
  },
  print: printSummary,
});

const replace = z.boolean().optional().describe('overwrite a column of the same name');

export const compute = projectCommand({
  summary: 'Make a column from an expression, or from its summary within groups',
  input: z.object({
    name: nameField('the new column'),
    expression: z.string().min(1).describe('in the filter language, such as weight / length'),
    aggregate: z.enum(AGGREGATES).optional().describe("give each sample its group's summary"),
    by: columnList('the groups for --aggregate; by default all samples are one').optional(),
    replace,
  }),
  positional: ['name', 'expression'],
  examples: [
    'winnow compute birds.winnow aspect "width / height"',
    'winnow compute birds.winnow site_weight weight --aggregate mean --by site',
  ],
  run: async ({ commit }, { name, expression, aggregate, by = [], replace }) => {
    if (by.length > 0 && !aggregate) throw new WinnowError('usage', '--by needs --aggregate.');
    const { withComputed } = await import('../../frame/operations/columns.ts');
    const { withGroupSummary } = await import('../../frame/operations/groups.ts');
    const { keepSubsets, refuseSplitColumns } = await import('./follow.ts');
    return commit((state) => {
      if (findColumn(state.frame, name) && !replace) {
        const remedy = 'Choose another name, or ask to replace it.';
        throw new WinnowError('name-taken', `Column "${name}" exists already. ${remedy}`);
      }
      refuseSplitColumns(state, [name]);
      const values = evaluateExpression(state, expression);
      const frame = aggregate
        ? withGroupSummary(state.frame, name, values, { by, rule: aggregate })
        : withComputed(state.frame, name, values);
      const groups = by.length > 0 ? ` by ${by.join(', ')}` : '';
      const how = aggregate ? `the ${aggregate} of ${expression}${groups}` : expression;
      const change = keepSubsets(state, { ...state, frame }, [name]);
      const { type, attrs } = getColumn(frame, name);
      const isCount = aggregate === 'count' || aggregate === 'nunique';
      const isCopy = values.inputs.some(({ vector }) => vector === values.vector);
      if (attrs.unit && (isCount || !isCopy)) {
        const remedy = 'Change it if the result has another.';
        change.warnings.push(
          `Column "${name}" inherits the unit ${showValue(attrs.unit)}. ${remedy}`,
        );
      }
      return stepOutcome({ ...change, summary: `Computed ${name} as ${how}` }, { type });
    });
  },
  print: printSummary,
});

const PREVIEW_ROWS = 5;

export const extract = projectCommand({
  summary: 'Make columns from the parts of file names',
  input: z.object({
    pattern: z.string().min(1).describe('such as {label}_{speaker}_{take}; {} skips a part'),
    from: z.string().optional().describe('the column of file names; the id by default'),
    replace,
    dryRun: z.boolean().optional().describe('show the first few results, and change nothing'),
  }),
  positional: ['pattern'],
  examples: ['winnow extract digits.winnow "{label}_{speaker}_{take}"'],
  run: async ({ commit }, { pattern, from, replace, dryRun }) => {
    const { extractColumns } = await import('../../frame/operations/extract.ts');
    const { idColumn } = await import('../../frame/operations/ids.ts');
    const { keyText } = await import('../../frame/operations/keys.ts');
    const { keepSubsets, refuseSplitColumns } = await import('./follow.ts');
    return commit((state) => {
      const source = from === undefined ? idColumn(state.frame) : getColumn(state.frame, from);
      const made = extractColumns(state.frame, source.name, pattern, replace);
      const { frame, columns, unmatchedRows } = made;
      refuseSplitColumns(state, columns);
      const shown = [source, ...columns.map((name) => getColumn(frame, name))];
      const preview = Array.from({ length: Math.min(PREVIEW_ROWS, frame.length) }, (_, row) =>
        shown.map((column) => keyText([column], row)),
      );
      const unmatched = unmatchedRows.length;
      const change = keepSubsets(state, { ...state, frame }, columns);
      if (unmatched > 0) {
        const example = keyText([source], unmatchedRows[0]);
        change.warnings.push(
          `The pattern does not fit ${counted(unmatched)}, such as "${example}"; their values are missing.`,
        );
      }
      const summary = `${dryRun ? 'Would make' : 'Made'} ${columns.join(', ')} from ${source.name}`;
      const facts = { columns, matched: frame.length - unmatched, unmatched, preview };
      const outcome = stepOutcome({ ...change, summary }, facts);
      return dryRun ? { ...outcome, change: null } : outcome;
    });
  },
  print: (output) =>
    `${printSummary(output)}\n${textTable([['', ...output.columns], ...output.preview])}`,
});

export const fill = projectCommand({
  summary: 'Fill missing values, with one value or from neighbours within groups',
  input: z.object({
    columns: z.array(z.string().min(1)).min(1).describe('the columns to fill'),
    value: z.string().optional().describe('the value for every gap'),
    direction: z
      .enum(['forward', 'backward'])
      .optional()
      .describe('the way that values are carried'),
    by: columnList('carry values only within these groups').optional(),
    orderBy: z.string().optional().describe("walk the samples in this column's order"),
    limit: z.number().int().min(1).optional().describe('fill at most N samples in a row'),
  }),
  positional: ['columns'],
  examples: [
    'winnow fill birds.winnow sex --value unknown',
    'winnow fill birds.winnow weight --direction forward --by specimen --order-by date',
  ],
  run: async ({ commit }, { columns, value, direction, ...options }) => {
    const carries = Object.values(options).some((option) => option !== undefined);
    if (value === undefined ? !direction : direction || carries) {
      throw new WinnowError('usage', 'Give either --value alone, or --direction with its options.');
    }
    const { fillFromNeighbours, fillWithValue } = await import('../../frame/operations/fill.ts');
    const { refuseSplitColumns } = await import('./follow.ts');
    return commit((state) => {
      refuseSplitColumns(state, columns);
      const { frame, changed } = direction
        ? fillFromNeighbours(state.frame, columns, { direction, ...options })
        : fillWithValue(state.frame, columns, value ?? null);
      if (changed === 0) return noStep({ changed });
      const within = options.by?.length ? ` within ${options.by.join(', ')}` : '';
      const how = direction ? `${direction}${within}` : `with "${value}"`;
      const summary = `Filled ${counted(changed, 'value')} of ${columns.join(', ')} ${how}`;
      return stepOutcome({ frame, summary }, { changed });
    });
  },
  print: printSummary,
});
