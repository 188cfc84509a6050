import { factorize } from '../frame/factorize.ts';
import { isList, valueToText, type Value } from '../frame/value.ts';
import { numberVector, type Vector } from '../frame/vector.ts';
import { compare, isAmong } from './compare.ts';
import { combineMasks, invert, isNumeric, mapByValue, maskByValue } from './operand.ts';
import type { Operand, Refuse } from './operand.ts';
import { withPattern } from './pattern.ts';

export interface MethodCall {
  readonly target: Vector;
  readonly length: number;
  readonly args: readonly Operand[];
  readonly options: ReadonlyMap<string, Operand>;
  readonly refuse: Refuse;
}

interface Method {
  readonly arity: number;
  readonly options?: readonly string[];
  readonly needs?: 'text' | 'date';
  run(call: MethodCall): Uint8Array | Vector;
}

function isMissing({ target, length }: MethodCall): Uint8Array {
  const mask = new Uint8Array(length);
  if (target.layout === 'codes')
    for (let row = 0; row < length; row++) mask[row] = target.codes[row] >>> 31;
  else for (let row = 0; row < length; row++) mask[row] = +Number.isNaN(target.numbers[row]);
  return mask;
}

function flag({ options, refuse }: MethodCall, name: string, otherwise: boolean): boolean {
  const option = options.get(name);
  if (!option) return otherwise;
  return option.kind === 'constant' && typeof option.value === 'boolean'
    ? option.value
    : refuse(`Set ${name} to True or False.`);
}

function textsOf({ args: [arg], refuse }: MethodCall): string[] {
  const values = arg.kind === 'list' ? arg.values : [arg.kind === 'constant' ? arg.value : null];
  return values.map((value) =>
    typeof value === 'string' ? value : refuse('Give the text to look for in quotes.'),
  );
}

function testText(call: MethodCall, test: (text: string) => boolean): Uint8Array {
  const mask = maskByValue(call.target, (value) => test(valueToText(value)));
  return flag(call, 'na', false) ? combineMasks('or', mask, isMissing(call)) : mask;
}

function contains(call: MethodCall): Uint8Array {
  const [source, ...others] = textsOf(call);
  if (source === undefined || others.length > 0)
    call.refuse("Give one text; for several, write 'a|b'.");
  const ignoreCase = !flag(call, 'case', true);
  if (flag(call, 'regex', true) && /[\\^$.*+?()[\]{}|]/.test(source)) {
    const pattern = { source, ignoreCase, valueCount: factorize(call.target).values.length };
    return withPattern(
      pattern,
      (expression) => testText(call, (text) => expression.test(text)),
      call.refuse,
    );
  }
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  const needle = fold(source);
  return testText(call, (text) => fold(text).includes(needle));
}

const affix = (has: 'startsWith' | 'endsWith'): Method => ({
  arity: 1,
  options: ['na'],
  needs: 'text',
  run: (call) => {
    const affixes = textsOf(call);
    return testText(call, (text) => affixes.some((part) => text[has](part)));
  },
});

const textMap = (map: (text: string) => string): Method => ({
  arity: 0,
  needs: 'text',
  run: ({ target }) => mapByValue(target, 'text', (value) => map(valueToText(value))),
});

const datePart = (read: (date: Date) => number): Method => ({
  arity: 0,
  needs: 'date',
  run: ({ target }) => mapByValue(target, 'integer', (value) => read(value as Date)),
});

const missing: Method = { arity: 0, run: isMissing };
const present: Method = { arity: 0, run: (call) => invert(isMissing(call)) };

function absolute({ target, refuse }: MethodCall): Vector {
  if (!isNumeric(target.type)) refuse(`abs needs numbers, but this holds ${target.type} values.`);
  if (target.layout === 'numbers') return numberVector(target.type, target.numbers.map(Math.abs));
  return mapByValue(target, 'integer', (value) =>
    (value as bigint) < 0 ? -(value as bigint) : value,
  );
}

function between({ target, args: [low, high], length, refuse }: MethodCall): Uint8Array {
  const values: Operand = { kind: 'vector', vector: target };
  return combineMasks(
    'and',
    compare(values, '>=', low, length, refuse),
    compare(values, '<=', high, length, refuse),
  );
}

function lengthOf({ target, refuse }: MethodCall): Vector {
  if (target.type !== 'text' && target.type !== 'list') refuse('.str.len() needs text or lists.');
  return mapByValue(
    target,
    'integer',
    (value: Value) => (isList(value) ? value : [...valueToText(value)]).length,
  );
}

export const METHODS: ReadonlyMap<string, Method> = new Map<string, Method>([
  ['isna', missing],
  ['isnull', missing],
  ['notna', present],
  ['notnull', present],
  ['abs', { arity: 0, run: absolute }],
  ['between', { arity: 2, run: between }],
  [
    'isin',
    {
      arity: 1,
      run: ({ target, args: [list], refuse }) =>
        isAmong(
          target,
          list.kind === 'list' ? list.values : refuse("Give a list: .isin(['a', 'b'])."),
          refuse,
        ),
    },
  ],
  ['str.contains', { arity: 1, options: ['case', 'regex', 'na'], needs: 'text', run: contains }],
  ['str.startswith', affix('startsWith')],
  ['str.endswith', affix('endsWith')],
  ['str.lower', textMap((text) => text.toLowerCase())],
  ['str.upper', textMap((text) => text.toUpperCase())],
  ['str.strip', textMap((text) => text.trim())],
  ['str.len', { arity: 0, run: lengthOf }],
  ['dt.year', datePart((date) => date.getUTCFullYear())],
  ['dt.month', datePart((date) => date.getUTCMonth() + 1)],
  ['dt.day', datePart((date) => date.getUTCDate())],
  ['dt.hour', datePart((date) => date.getUTCHours())],
]);
