import type { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';

type Schema = z.ZodType;
type Notes = { description?: string; valueName?: string; commaSeparated?: true; hidden?: true };

/** What the command line needs to know of one field of a command's input. */
export interface Field extends Notes {
  readonly name: string;
  /** Without its optional, default and transforming wrappers. */
  readonly schema: Schema;
  readonly required: boolean;
  readonly byDefault: unknown;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The schema and each one that it wraps, outermost first. */
function layers(schema: Schema): Schema[] {
  const def = schema.def as { innerType?: Schema; in?: Schema };
  const inner = def.innerType ?? def.in;
  return inner ? [schema, ...layers(inner)] : [schema];
}

const bare = (schema: Schema): Schema => layers(schema).at(-1) ?? schema;

export function fieldsOf(input: z.ZodObject): Field[] {
  return Object.entries(input.shape as Record<string, Schema>).map(([name, schema]) => {
    const absent = schema.safeParse(undefined);
    const notes = layers(schema).reduce<Notes>((all, layer) => ({ ...layer.meta(), ...all }), {});
    return {
      ...notes,
      name,
      schema: bare(schema),
      required: !absent.success,
      byDefault: absent.data,
    };
  });
}

export function kebab(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function takesMany({ schema }: Field): boolean {
  return schema.type === 'array' || schema.type === 'record';
}

/** The schema of one value: an array's element, a record's value, or the field's own. */
export function itemOf({ schema }: Field): Schema {
  if (schema.type === 'array') return bare((schema as z.ZodArray<Schema>).element);
  if (schema.type === 'record') return bare((schema as z.ZodRecord<z.ZodString, Schema>).valueType);
  return schema;
}

export function choicesOf(field: Field): string[] | null {
  const item = itemOf(field);
  return item.type === 'enum' ? (item as z.ZodEnum).options.map(String) : null;
}

/** Text stays text wherever the schema takes it; otherwise it is read as a number or as JSON. */
function readValue(schema: Schema, text: string): unknown {
  if (schema.type === 'string' || schema.safeParse(text).success) return text;
  if (NUMBER.test(text)) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function splitCommas(text: string): string[] {
  return text.split(/(?<!\\),/).map((part) => part.replaceAll('\\,', ','));
}

function readPairs(item: Schema, texts: string[], label: string): Record<string, unknown> {
  const pairs = new Map<string, unknown>();
  for (const pair of texts.flatMap(splitCommas)) {
    const at = pair.indexOf('=');
    if (at < 1) throw new WinnowError('usage', `${label} takes NAME=VALUE, not "${pair}".`);
    const name = pair.slice(0, at);
    if (pairs.has(name)) throw new WinnowError('usage', `${label} names "${name}" twice.`);
    pairs.set(name, readValue(item, pair.slice(at + 1)));
  }
  return Object.fromEntries(pairs);
}

/** The field's value, from every text that was given for it. */
export function readField(field: Field, texts: string[], label: string): unknown {
  const item = itemOf(field);
  if (field.schema.type === 'record') return readPairs(item, texts, label);
  if (field.schema.type === 'array') {
    const parts = field.commaSeparated ? texts.flatMap(splitCommas) : texts;
    return parts.map((text) => readValue(item, text));
  }
  if (new Set(texts).size > 1)
    throw new WinnowError('usage', `${label} was given more than once. Give it one value.`);
  return readValue(item, texts[0]);
}
