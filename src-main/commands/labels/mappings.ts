import { writeFileSync } from 'node:fs';
import { z } from 'zod';
import { decisionsFor, type Pair } from '../../curation/labels/decisions.ts';
import { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Json } from '../../frame/json.ts';
import { compareNatural, valueToText } from '../../frame/value.ts';
import { allPositions, vectorOf } from '../../frame/vector.ts';
import { projectCommand } from '../define.ts';
import { readTableFrame, tableFields, type TableFrame } from '../table-fields.ts';
import { counted, printable, printSummary } from '../words.ts';
import { columnField } from './columns.ts';
import { noStep, stepOutcome } from './step.ts';

const HEADER = ['from', 'into'];
const { encoding, delimiter, sheet } = tableFields;

function pairsIn({ frame, source }: TableFrame): Pair[] {
  if (frame.columns.length < 2) {
    throw new WinnowError(
      'bad-mapping',
      `${source.file} has one column. A mapping needs two: each old value, then its new one.`,
    );
  }
  const named = HEADER.flatMap((name) => frame.columns.filter((column) => column.name === name));
  const [from, into] = named.length === 2 ? named : frame.columns;
  return Array.from({ length: frame.length }, (_, row): Pair => {
    return [valueToText(from.get(row)), valueToText(into.get(row))];
  }).filter((pair) => !pair.includes(''));
}

export const map = projectCommand({
  summary: 'Rename the values of a column by a table of old and new values',
  input: z.object({
    column: columnField,
    mapping: z
      .string()
      .min(1)
      .describe('a table: old values, then new ones; a blank changes nothing'),
    ...{ encoding, delimiter, sheet },
  }),
  positional: ['column', 'mapping'],
  examples: ['winnow map fashion.winnow label class-names.csv'],
  run: async ({ commit, project }, input) => {
    const { labelCounts } = await import('../../curation/labels/values.ts');
    const { recordSource, sourceReference } = await import('../sources.ts');
    const { applyMapping } = await import('./apply-mapping.ts');
    const { column, mapping } = input;
    const options = { ...input, types: ['*=text'] };
    const present = labelCounts(project.state.frame, column).map(({ value }) => value);
    let table = await readTableFrame(mapping, options);
    // A first line that starts with one of the values is data, not a header.
    const [first, second] = table.frame.columns.map(
      (c) => c.provenance.sources.at(-1)?.column ?? '',
    );
    if (present.includes(first) && second !== HEADER[1] && table.encoding !== null) {
      table = await readTableFrame(mapping, { ...options, headerLine: 0 });
    }
    const { source } = table;
    const recorded = { ...input, mapping: sourceReference(source) } as Json;
    return commit((before) => {
      const { state, changed, used, unused } = applyMapping(before, column, pairsIn(table));
      if (unused.length > 0) {
        const such = `such as "${unused[0]}"`;
        state.warnings.push(
          `No sample has ${counted(unused.length, 'value')} of the mapping, ${such}.`,
        );
      }
      if (changed === 0) {
        const { result } = noStep({ changed, unused });
        return { change: null, result: { ...result, warnings: state.warnings } };
      }
      const sources = recordSource(project, before.sources, source, mapping);
      const summary = `Mapped ${counted(used, 'value')} of ${column} by ${source.file} on ${counted(changed)}`;
      return stepOutcome({ ...state, sources, summary }, { changed, unused });
    }, recorded);
  },
  print: printSummary,
});

function writeNew(path: string, text: string, overwrite: boolean): void {
  try {
    writeFileSync(path, text, { flag: overwrite ? 'w' : 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    throw new WinnowError(
      'exists',
      `${path} exists already. Choose another name, or overwrite it.`,
    );
  }
}

export const mapping = projectCommand({
  summary: "Print or save a column's accepted merges as CSV, which map reads",
  input: z.object({
    column: columnField,
    all: z.boolean().optional().describe('add every present value, as a table to fill in'),
    out: z.string().min(1).optional().meta({ description: 'the file to write', valueName: 'FILE' }),
    overwrite: z.boolean().optional().describe('replace that file if it exists'),
  }),
  positional: ['column'],
  examples: ['winnow mapping birds.winnow label --out spellings.csv'],
  run: async ({ project: { state } }, { column, all, out, overwrite = false }) => {
    const { labelCounts } = await import('../../curation/labels/values.ts');
    const { csvText } = await import('../../formats/csv/write.ts');
    const present = labelCounts(state.frame, column).map(({ value }): Pair => [value, value]);
    const { accepted } = decisionsFor(state.decisions, column);
    const pairs = [...new Map([...(all ? present : []), ...accepted])].sort(
      (a, b) => compareNatural(a[1], b[1]) || compareNatural(a[0], b[0]),
    );
    const columns = HEADER.map((name, i) =>
      Column.of(
        name,
        vectorOf(
          pairs.map((pair) => pair[i]),
          'text',
        ),
      ),
    );
    const csv = [...csvText(columns, allPositions(pairs.length))].join('');
    if (out !== undefined) writeNew(out, csv, overwrite);
    return { pairs: pairs.map(([from, into]) => ({ from, into })), csv };
  },
  print: ({ pairs, csv }, { out }) =>
    out === undefined
      ? csv.slice(0, -1)
      : `Wrote ${counted(pairs.length, 'pair')} to ${printable(out)}.`,
});
