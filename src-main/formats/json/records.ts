import { valueToText, type Value } from '../../frame/value.ts';
import { numberVector, vectorOf, type Vector } from '../../frame/vector.ts';
import { inferVector, type Judging } from '../table/infer.ts';
import { cellTooLong, checkColumnCount, MOST_CELL_BYTES, pastLimit } from '../table/limits.ts';
import { textCellsOf } from '../table/retype.ts';
import type { ReadColumn } from '../table/types.ts';
import { Members, WholeFloat, type Node } from './parser.ts';

const MOST_CELLS = 250_000_000;

function jsonText(node: Node): string {
  if (node instanceof Members) {
    return `{${node.keys.map((key, i) => `${JSON.stringify(key)}:${jsonText(node.values[i])}`).join(',')}}`;
  }
  if (Array.isArray(node)) return `[${node.map(jsonText).join(',')}]`;
  return typeof node === 'string'
    ? JSON.stringify(node)
    : String(node instanceof WholeFloat ? node.value : node);
}

/** An object inside a list stays JSON text. */
export function toValue(node: Node): Value {
  if (node instanceof WholeFloat) return node.value;
  return node instanceof Members ? jsonText(node) : Array.isArray(node) ? node.map(toValue) : node;
}

type Gathered = { name: string; values: Value[]; hasFloat: boolean; repeat?: Gathered };

/** Gathers records into columns, in first-seen order. A nested object gives columns named `a.b`. */
export class Records {
  length = 0;
  readonly #file: string;
  readonly #columns: Gathered[] = [];
  readonly #byName = new Map<string, Gathered>();
  readonly #parents = new Set<string>();

  constructor(file: string) {
    this.#file = file;
  }

  add(keys: readonly string[], values: readonly Node[]): void {
    this.#addMembers('', keys, values);
    if (++this.length * this.#columns.length > MOST_CELLS) {
      const remedy = 'Give the records the same keys, or save the table as Parquet.';
      throw pastLimit(this.#file, 'the number of cells in JSON', '250,000,000', remedy);
    }
  }

  #addMembers(prefix: string, keys: readonly string[], values: readonly Node[]): void {
    for (let i = 0; i < keys.length; i++) {
      const [name, node] = [prefix + keys[i], values[i] ?? null];
      if (node instanceof Members) {
        this.#parents.add(name);
        this.#addMembers(`${name}.`, node.keys, node.values);
        continue;
      }
      if (typeof node === 'string' && node.length > MOST_CELL_BYTES) {
        throw cellTooLong(this.#file, `in record ${this.length + 1}`);
      }
      let column = this.#byName.get(name);
      if (!column) this.#byName.set(name, (column = this.#newColumn(name)));
      while (column.values.length > this.length) column = column.repeat ??= this.#newColumn(name);
      while (column.values.length < this.length) column.values.push(null);
      column.values.push(toValue(node));
      column.hasFloat ||= node instanceof WholeFloat;
    }
  }

  #newColumn(name: string): Gathered {
    const column = { name, values: [], hasFloat: false };
    checkColumnCount(this.#file, this.#columns.push(column));
    return column;
  }

  finish(judging: (column: string) => Judging): ReadColumn[] {
    // An object that is null in some records leaves a column of its own name with nothing in it.
    const kept = this.#columns.filter(
      ({ name, values }) => !this.#parents.has(name) || values.some((v) => v !== null),
    );
    return kept.map(({ name, values, hasFloat }, position) => {
      while (values.length < this.length) values.push(null);
      return { name, position, vector: typed(values.splice(0), hasFloat, judging(name)) };
    });
  }
}

/** JSON says what is text, so text becomes nothing but dates, unless it stands among other types. */
function typed(values: readonly Value[], hasFloat: boolean, judging: Judging): Vector {
  const vector = vectorOf(values);
  if (vector.layout === 'numbers') return hasFloat ? numberVector('float', vector.numbers) : vector;
  if (vector.type !== 'text') return vector;
  const isMixed = values.some((value) => value !== null && typeof value !== 'string');
  const looksLikeDates = vector.dictionary
    .slice(0, 20)
    .some((text) => /\d{4}/.test(valueToText(text)));
  if (!isMixed && !looksLikeDates) return vector;
  const inferred = inferVector(textCellsOf(vector), { ...judging, onlyDates: !isMixed });
  const isText = inferred.type === 'text';
  if (isMixed && isText) judging.warn('holds values of several types, so all are now text.');
  return isText
    ? vector
    : hasFloat && inferred.layout === 'numbers'
      ? numberVector('float', inferred.numbers)
      : inferred;
}
