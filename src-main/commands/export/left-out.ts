import { isDeepStrictEqual } from 'node:util';
import type { ManifestStep } from '../../formats/export/manifest.ts';
import { ownValue, type Attrs } from '../../frame/attributes.ts';
import type { Column } from '../../frame/column.ts';
import type { Json } from '../../frame/json.ts';
import { columnHistory, type NameSpan } from '../../store/column-history.ts';
import type { Project } from '../../store/project.ts';
import type { Step } from '../../store/state.ts';
import { referencesIn } from '../sources.ts';

type Fields = Record<string, Json>;

/** Stands in a step for a left-out column: its position in the table before that step. */
export const COLUMN_REFERENCE = '$column';
const LEFT_OUT = '(left out)';

/** Fields that name columns, in steps that hold none of those columns' values. */
const NAMING_FIELDS = new Map([
  ['split', ['stratify', 'quantiles', 'group', 'byTime', 'from']],
  ['join', ['on']],
  ['drop-columns', ['columns']],
]);

function isObject(value: Json): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Finds any of `names` as whole words, also as a query or JSON would quote them. */
function mentionTest(names: readonly string[]): (value: Json) => boolean {
  if (names.length === 0) return () => false;
  const forms = names.flatMap((name) => [
    name,
    name.replaceAll('`', '``'),
    JSON.stringify(name).slice(1, -1),
  ]);
  const choices = [...new Set(forms)].map((form) => form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}_])(${choices.join('|')})(?![\\p{L}\\p{N}_])`, 'u');
  const mentions = (value: Json): boolean => {
    if (typeof value === 'string') return pattern.test(value);
    if (Array.isArray(value)) return value.some(mentions);
    if (!isObject(value) || typeof value.$source === 'string') return false;
    return Object.entries(value).some(([key, item]) => pattern.test(key) || mentions(item));
  };
  return mentions;
}

/** Keeps the columns that an export leaves out, names and values, out of all that describes it. */
export class LeftOut {
  readonly #spans: readonly NameSpan[];
  readonly #project: Project;
  readonly mentions: (value: Json) => boolean;

  /** `kept` are the names in the export, which a left-out column may have had before. */
  constructor(project: Project, spans: readonly NameSpan[], kept: readonly string[]) {
    this.#project = project;
    this.#spans = spans;
    this.mentions = mentionTest(spans.map(({ name }) => name).filter((n) => !kept.includes(n)));
  }

  get isEmpty(): boolean {
    return this.#spans.length === 0;
  }

  text(text: string): string {
    return this.mentions(text) ? LEFT_OUT : text;
  }

  /** The column, without the names of left-out columns that it was made from. */
  column(column: Column): Column {
    const { sources, operations, inputs } = column.provenance;
    const provenance = {
      sources: sources.map((source) =>
        this.mentions(source.column) ? { ...source, column: null } : source,
      ),
      operations,
      inputs: inputs.map((name) => this.text(name)),
    };
    return column.with({ provenance, attrs: this.#ownAttrs(column) });
  }

  /** A computed column inherits attributes, and those of a left-out column may quote its values. */
  #ownAttrs(column: Column): Attrs {
    const { attrs, provenance } = column;
    if (this.isEmpty || provenance.inputs.length === 0 || Object.keys(attrs).length === 0)
      return attrs;
    const hidden = columnHistory(this.#project, column)
      .filter(({ step }) => step > 1)
      .flatMap(({ step }) => this.#project.stateAt(step - 1).frame.columns)
      .filter(({ key }) => this.#spans.some((span) => span.key === key));
    const isInherited = ([name, value]: [string, Json]): boolean =>
      name !== 'unit' &&
      hidden.some((other) => isDeepStrictEqual(ownValue(other.attrs, name), value));
    return Object.fromEntries(Object.entries(attrs).filter((entry) => !isInherited(entry)));
  }

  /** The fields that mention no such column, and the names of the others. */
  fields(fields: Fields, mentions = this.mentions): { kept: Fields; withheld: string[] } {
    const withheld = Object.keys(fields).filter((field) => mentions(fields[field]));
    const kept = Object.entries(fields).filter(([field]) => !withheld.includes(field));
    return { kept: Object.fromEntries(kept), withheld };
  }

  step({ number, command, summary, ...step }: Step): ManifestStep {
    const columnsBefore = (): string[] =>
      this.#project.stateAt(number - 1).frame.columns.map(({ name }) => name);
    const spans = this.#spans.filter(
      ({ since, until }) => since <= number && number <= (until ?? number),
    );
    const names = spans.map(({ name }) => name);
    const mentions = mentionTest(names);
    const refer = (value: Json): Json => {
      if (Array.isArray(value)) return value.map(refer);
      const position =
        typeof value === 'string' && names.includes(value) ? columnsBefore().indexOf(value) : -1;
      return position < 0 ? value : { [COLUMN_REFERENCE]: position };
    };
    const naming = NAMING_FIELDS.get(command) ?? [];
    const entries = Object.entries(isObject(step.input) ? step.input : {});
    const input = Object.fromEntries(
      entries.map(([field, value]) => [field, naming.includes(field) ? refer(value) : value]),
    );
    const { kept, withheld } = this.fields(input, mentions);
    const readsFiles = referencesIn(input).length > 0;
    const changesOne = spans.some(({ since }) => since === number);
    // Its other fields may hold the column's values, as those of `set` and `merge` do.
    if (!readsFiles && (withheld.length > 0 || changesOne))
      return {
        number,
        command,
        summary: `Ran ${command} with a column that is left out`,
        input: null,
      };
    const dropped = ((step.report as { dropped?: Json[] }).dropped ?? []).filter(
      (item) => !mentions(item),
    );
    return {
      ...{
        number,
        command,
        summary: mentions(summary) ? `Ran ${command} with a column that is left out` : summary,
      },
      input: kept,
      ...(withheld.length > 0 && { withheld }),
      ...(dropped.length > 0 && { dropped }),
    };
  }
}
