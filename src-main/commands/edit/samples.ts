import { z } from 'zod';
import { Column } from '../../frame/column.ts';
import { assignVector } from '../../frame/combine.ts';
import { WinnowError } from '../../frame/errors.ts';
import { findColumn, getColumn, withColumn, type Frame } from '../../frame/frame.ts';
import { setExcluded } from '../../frame/marks.ts';
import { parseValue } from '../../frame/parse-value.ts';
import { COLUMN_TYPES, valueToText, type ColumnType, type Value } from '../../frame/value.ts';
import { missingVector, vectorOf } from '../../frame/vector.ts';
import { projectCommand } from '../define.ts';
import { nameField, selectionFields } from '../fields.ts';
import { selectRows } from '../selection.ts';
import { printSummary } from '../words.ts';
import { editOutcome } from './outcome.ts';

const HOW_TO_WRITE: Record<ColumnType, string> = {
  integer: 'a whole number',
  float: 'a number, such as 1.5',
  boolean: 'true or false',
  text: 'text',
  date: 'a date, such as 2021-03-04 or 2021-03-04T12:30',
  list: 'a JSON list, such as ["a", "b"]',
};

function readValue(text: string | undefined, missing: boolean | undefined, column: Column): Value {
  if ((text === undefined) === !missing) {
    throw new WinnowError('usage', 'Give either a value or --missing.');
  }
  const value = parseValue(text ?? null, column.type);
  if (value !== undefined) return value;
  throw new WinnowError(
    'bad-value',
    `"${text}" does not fit column "${column.name}", which holds ${column.type} values. ` +
      `Give ${HOW_TO_WRITE[column.type]}, or cast the column first.`,
    { column: column.name },
  );
}

function targetColumn(frame: Frame, name: string, create: ColumnType | undefined): Column {
  return create && !findColumn(frame, name)
    ? Column.of(name, missingVector(create, frame.length))
    : getColumn(frame, name);
}

export const set = projectCommand({
  summary: 'Give samples a value in one column',
  input: z.object({
    column: nameField('the column'),
    value: z.string().optional().describe("the value, read as the column's type"),
    ...selectionFields,
    missing: z.boolean().optional().describe('clear the value instead'),
    create: z
      .enum(COLUMN_TYPES)
      .optional()
      .describe('make the column, of this type, if it is absent'),
  }),
  positional: ['column', 'value'],
  examples: [
    `winnow set birds.winnow label robin --where "has_tag('relabel')"`,
    'winnow set birds.winnow age --missing --where "age < 0"',
    'winnow set birds.winnow checked true --create boolean --subset winter',
  ],
  run: ({ commit }, input) =>
    commit((state) => {
      const column = targetColumn(state.frame, input.column, input.create);
      const value = readValue(input.value, input.missing, column);
      const rows = selectRows(state, input, 'keep');
      const { vector, changed } = assignVector(column.vector, rows, vectorOf([value], column.type));
      const frame = withColumn(state.frame, column.withVector(vector, 'set'), 'set');
      return editOutcome({ frame, changed }, (samples) =>
        value === null
          ? `Cleared ${column.name} on ${samples}`
          : `Set ${column.name} to "${valueToText(value)}" on ${samples}`,
      );
    }),
  print: printSummary,
});

export const exclude = projectCommand({
  summary: 'Keep samples out of splits, audits and exports; nothing is deleted',
  input: z.object({
    ...selectionFields,
    reason: nameField('why, for the history and the dataset card').default('no reason given'),
  }),
  examples: [`winnow exclude birds.winnow --where "has_tag('blurry')" --reason "out of focus"`],
  run: ({ commit }, { reason, ...selection }) =>
    commit((state) =>
      editOutcome(
        setExcluded(state.frame, selectRows(state, selection, 'keep'), reason),
        (samples) => `Excluded ${samples}: ${reason}`,
      ),
    ),
  print: printSummary,
});

export const restore = projectCommand({
  summary: 'Bring excluded samples back',
  input: z.object(selectionFields),
  examples: [`winnow restore birds.winnow --where "site == 'North'"`],
  run: ({ commit }, selection) =>
    commit((state) =>
      editOutcome(
        setExcluded(state.frame, selectRows(state, selection, 'keep'), null),
        (samples) => `Restored ${samples}`,
      ),
    ),
  print: printSummary,
});
