import type { Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { valueToJson } from '../../frame/value.ts';
import { allPositions } from '../../frame/vector.ts';
import type { ProjectContext } from '../define.ts';

export function jsonRow({ columns }: Frame, row: number): Record<string, Json> {
  return Object.fromEntries(columns.map((column) => [column.name, valueToJson(column.get(row))]));
}

function* jsonLines(frame: Frame): Generator<string> {
  yield '[';
  for (let row = 0; row < frame.length; row++) {
    yield JSON.stringify(jsonRow(frame, row)) + (row + 1 < frame.length ? ',' : '');
  }
  yield ']';
}

/** The `run` and `stream` of a command that gives a table: JSON rows, or CSV as `rows` prints it. */
export function tableOutput<Input>(
  make: (context: ProjectContext, input: Input) => Promise<Frame>,
): {
  run(context: ProjectContext, input: Input): Promise<Record<string, Json>[]>;
  stream(context: ProjectContext, input: Input, form: 'text' | 'json'): Promise<Iterable<string>>;
} {
  return {
    run: async (context, input) => {
      const frame = await make(context, input);
      return Array.from({ length: frame.length }, (_, row) => jsonRow(frame, row));
    },
    stream: async (context, input, form) => {
      const frame = await make(context, input);
      if (form === 'json') return jsonLines(frame);
      const { csvText } = await import('../../formats/csv/write.ts');
      return csvText(frame.columns, allPositions(frame.length)).map((lines) => lines.slice(0, -1));
    },
  };
}
