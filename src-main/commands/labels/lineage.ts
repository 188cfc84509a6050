import { z } from 'zod';
import type { Column, ColumnSource } from '../../frame/column.ts';
import { findColumn, getColumn } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { cellSources } from '../../frame/marks.ts';
import { valueToJson } from '../../frame/value.ts';
import { cellHistory, columnHistory } from '../../store/column-history.ts';
import type { Project } from '../../store/project.ts';
import { projectCommand } from '../define.ts';
import { selectRows } from '../selection.ts';
import { printable, showValue } from '../words.ts';
import { columnField } from './columns.ts';

/** A column, the steps that made it what it is, and the columns that it was computed from. */
export type ColumnLineage = {
  name: string;
  /** The files that the column was read from; an input's files are under that input. */
  sources: ColumnSource[];
  steps: { step: number; summary: string; name: string }[];
  inputs: ColumnLineage[];
};

const MOST_NODES = 40;
const sourceKey = ({ sha256, column }: ColumnSource): string => `${sha256} ${column}`;

/** Inputs are looked up as they stood just before they were read: they may since have gone. */
function inputsOf(project: Project, column: Column, steps: readonly number[]): [Column, number][] {
  const found = new Map<string, [Column, number]>();
  for (const step of steps) {
    if (found.size >= column.provenance.inputs.length) break;
    const then = project.stateAt(step).frame.columns.find(({ key }) => key === column.key);
    const names = then?.provenance.inputs.filter((name) => !found.has(name)) ?? [];
    for (const name of names) {
      const input = findColumn(project.stateAt(step - 1).frame, name);
      if (input) found.set(name, [input, step - 1]);
    }
  }
  return [...found.values()];
}

function trace(
  project: Project,
  column: Column,
  until: number,
  budget: { left: number },
): ColumnLineage {
  const history = columnHistory(project, column).filter(({ step }) => step <= until);
  const numbers = history.map(({ step }) => step);
  const read = budget.left-- > 0 ? inputsOf(project, column, numbers) : [];
  const inherited = new Set(read.flatMap(([input]) => input.provenance.sources.map(sourceKey)));
  return {
    name: column.name,
    sources: column.provenance.sources.filter((source) => !inherited.has(sourceKey(source))),
    steps: history.map(({ step, name }) => {
      return { step, name, summary: project.steps(step, step)[0].summary };
    }),
    inputs: read.map(([input, step]) => trace(project, input, step, budget)),
  };
}

function* lineageLines(
  { name, sources, steps, inputs }: ColumnLineage,
  indent = '',
): Generator<string> {
  yield `${indent}${name}`;
  for (const { file, column, sha256 } of sources) {
    yield `${indent}  from ${file}${column === null ? '' : `, column ${column}`} (${sha256.slice(0, 12)})`;
  }
  for (const input of inputs) yield* lineageLines(input, `${indent}  | `);
  for (const { step, summary } of steps) yield `${indent}  step ${step}: ${summary}`;
}

type Cell = { sources: ColumnSource[]; values: { step: number; summary: string; value: Json }[] };

export const lineage = projectCommand({
  summary: 'Trace a column, or one of its cells, back to its files',
  input: z.object({
    column: columnField,
    row: z.number().int().min(0).optional().describe('the position of one sample, from 0'),
  }),
  positional: ['column'],
  examples: ['winnow lineage birds.winnow label', 'winnow lineage birds.winnow label --row 17'],
  run: ({ project }, { column: name, row }): ColumnLineage & { cell: Cell | null } => {
    const { state } = project;
    const column = getColumn(state.frame, name);
    const traced = trace(project, column, project.head.step, { left: MOST_NODES });
    if (row === undefined) return { ...traced, cell: null };
    selectRows(state, { rows: [row] }, 'keep');
    const values = cellHistory(project, column, row).map(({ step, value }) => {
      return { step, summary: project.steps(step, step)[0].summary, value: valueToJson(value) };
    });
    return { ...traced, cell: { sources: cellSources(state.frame, column, row), values } };
  },
  print: ({ cell, ...traced }) => {
    const lines = cell
      ? [
          ...cell.sources.map(({ file, sha256 }) => `from ${file} (${sha256.slice(0, 12)})`),
          ...cell.values.map((v) => `step ${v.step}: ${showValue(v.value)}  (${v.summary})`),
        ]
      : [...lineageLines(traced)];
    return lines.map(printable).join('\n');
  },
});
