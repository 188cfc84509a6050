import type { Column, ColumnSource } from '../../frame/column.ts';
import type { Json } from '../../frame/json.ts';
import { cellSources, EXCLUDED, findMark, tagsAt } from '../../frame/marks.ts';
import type { TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import { valueKey, valueToJson, type ColumnType } from '../../frame/value.ts';
import { cellEnds, cellHistory } from '../../store/column-history.ts';
import type { Project } from '../../store/project.ts';

type CellChange = { step: number; summary: string; value: Json };

type Field = {
  name: string;
  type: ColumnType;
  value: Json;
  isEdited: boolean;
  sources: ColumnSource[];
  inputs: string[];
};

type TensorFacts = Pick<TensorColumn, 'name' | 'kind'> &
  Pick<TensorInfo, 'dtype' | 'shape' | 'encoding'> & { bytes: number };

type Described = {
  row: number;
  fields: Field[];
  tags: readonly string[];
  excluded: string | null;
  tensors: TensorFacts[];
};

/** Reads the chunks that hold one sample, and loads no column. */
export function describeSample(project: Project, row: number): Described {
  const { frame } = project.state;
  return {
    row,
    fields: frame.columns.map((column) => {
      const { first, now } = cellEnds(project, column, row);
      return {
        name: column.name,
        type: column.type,
        value: valueToJson(now),
        isEdited: valueKey(first) !== valueKey(now),
        sources: cellSources(frame, column, row),
        inputs: column.provenance.inputs,
      };
    }),
    tags: tagsAt(frame, row),
    excluded: (findMark(frame, EXCLUDED)?.get(row) ?? null) as string | null,
    tensors: frame.tensors.flatMap((tensor) => {
      const info = tensor.info(row);
      if (!info) return [];
      const { dtype, shape, encoding, byteLength: bytes } = info;
      return [{ name: tensor.name, kind: tensor.kind, dtype, shape, encoding, bytes }];
    }),
  };
}

/** A day's review is thousands of these, each on a few other samples. */
const EDITS_OF_OTHER_ROWS = `SELECT number FROM steps
  WHERE command IN ('tag', 'set', 'exclude', 'restore') AND length(input) < 10000
  AND json_type(input, '$.rows') = 'array'
  AND NOT EXISTS (SELECT 1 FROM json_each(input, '$.rows') WHERE value = ?)`;

/** The values that one sample has held, with the steps that set them. */
export class CellChanges {
  readonly #project: Project;
  readonly #row: number;
  readonly #unrelated: ReadonlySet<number>;

  constructor(project: Project, row: number) {
    this.#project = project;
    this.#row = row;
    this.#unrelated = new Set(
      project.db.prepare<[number], number>(EDITS_OF_OTHER_ROWS).pluck().all(row),
    );
  }

  ofColumn(column: Column): CellChange[] {
    const project = this.#project;
    return cellHistory(project, column, this.#row, this.#unrelated).map(({ step, value }) => ({
      step,
      summary: project.steps(step, step)[0].summary,
      value: valueToJson(value),
    }));
  }

  /** A mark is made for all samples at once, so its first empty value says nothing about this one. */
  ofMark(name: string): CellChange[] {
    const mark = findMark(this.#project.state.frame, name);
    return mark ? this.ofColumn(mark).filter(({ value }, i) => i > 0 || value !== null) : [];
  }
}
