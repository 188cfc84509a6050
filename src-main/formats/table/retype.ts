import { factorize } from '../../frame/factorize.ts';
import { valueToText, type ColumnType } from '../../frame/value.ts';
import { numberVector, takeVector, type Vector } from '../../frame/vector.ts';
import { askedTypes } from './asked-types.ts';
import { uniqueNames } from './header.ts';
import { inferVector, mapTexts, type TextCells } from './infer.ts';
import type { ReadColumn, TableOptions } from './types.ts';

export function textCellsOf(vector: Vector): TextCells {
  const { codes, values } = factorize(vector);
  const cells = { codes, texts: values.map(valueToText) };
  // Entries that no row uses must not decide a type.
  const used = new Set(codes);
  let code = 0;
  return mapTexts(cells, (text) => (used.has(code++) ? text : null));
}

function withoutMissing(vector: Vector, missing: ReadonlySet<string>): Vector {
  const { codes, values } = factorize(vector);
  const isMissing = values.map((value) => missing.has(valueToText(value)));
  if (!isMissing.includes(true)) return vector;
  return takeVector(
    vector,
    codes.map((code, row) => (isMissing[code] ? -1 : row)),
  );
}

function converted(
  vector: Vector,
  type: ColumnType,
  file: string,
  column: string,
  options: TableOptions,
): Vector {
  if (vector.type === type) return vector;
  if (vector.layout === 'numbers' && vector.type === 'integer' && type === 'float') {
    return numberVector(type, vector.numbers);
  }
  const decimal = vector.type === 'text' ? options.decimal : '.';
  return inferVector(textCellsOf(vector), {
    file,
    column,
    type,
    options: { ...options, decimal },
    warn: () => undefined,
  });
}

/** Applies `--missing` and `--types` to columns that came with types of their own. */
export function retype(
  file: string,
  columns: readonly ReadColumn[],
  options: TableOptions,
): ReadColumn[] {
  const names = uniqueNames(columns);
  const types = askedTypes(file, names, options.types);
  const missing = new Set(options.missing);
  return columns.map((column, i) => {
    const vector = missing.size > 0 ? withoutMissing(column.vector, missing) : column.vector;
    return {
      ...column,
      vector: converted(vector, types[i] ?? vector.type, file, names[i], options),
    };
  });
}
