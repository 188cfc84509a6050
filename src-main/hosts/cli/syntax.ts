import { Argument, Command as Parser, Option } from 'commander';
import type { z } from 'zod';
import type { Command } from '../../commands/define.ts';
import { WinnowError } from '../../frame/errors.ts';
import { choicesOf, fieldsOf, itemOf, kebab, readField, takesMany, type Field } from './field.ts';

/** What a command line is made from: a command of the table, or `serve`. */
export type Declared = Pick<Command, 'summary' | 'input' | 'positional' | 'examples' | 'project'>;

export type Invocation = { project: string | null; input: Record<string, unknown> };

const VALUE_NAMES = new Map([
  ['where', 'QUERY'],
  ['subset', 'NAME'],
]);

function valueName(field: Field): string {
  if (field.valueName) return field.valueName;
  const isNumber = itemOf(field).type === 'number';
  if (field.schema.type === 'record') return `NAME=${isNumber ? 'N' : 'VALUE'},…`;
  if (field.commaSeparated && isNumber) return 'N,…';
  if (field.commaSeparated) return field.description?.includes('columns') ? 'COLS' : 'LIST';
  return isNumber ? 'N' : (VALUE_NAMES.get(field.name) ?? kebab(field.name).toUpperCase());
}

function describe(field: Field, isFlag: boolean): string {
  const { description = '', byDefault, schema } = field;
  const choices = choicesOf(field)?.map((choice) => (/\w/.test(choice) ? choice : `"${choice}"`));
  const repeats = isFlag && schema.type === 'array' && !field.commaSeparated;
  const shown = Array.isArray(byDefault) ? byDefault.join(',') : byDefault;
  const notes = [
    isFlag && field.required && 'required',
    choices?.some((choice) => !description.includes(choice)) && `one of ${choices.join(', ')}`,
    repeats && 'may be repeated',
    (typeof shown === 'number' || (typeof shown === 'string' && shown)) && `default: ${shown}`,
  ].filter(Boolean);
  return notes.length > 0 ? `${description} (${notes.join('; ')})` : description;
}

function switchesFor(field: Field): [Option, string][] {
  const flag = kebab(field.name);
  const isOn = field.byDefault === true;
  const help = field.description ?? '';
  return [
    [new Option(`--${flag}`, help).hideHelp(isOn || field.hidden === true), 'true'],
    [
      new Option(`--no-${flag}`, `do not ${help}`).hideHelp(!isOn || field.hidden === true),
      'false',
    ],
  ];
}

function explain(issue: z.core.$ZodIssue, label: string, given: unknown): string {
  if (given === undefined && issue.code !== 'custom') return `${label} is required`;
  const value = issue.path.slice(1).reduce((at, key) => Reflect.get(Object(at), key), given);
  const instead = `not ${JSON.stringify(value)}`;
  if (issue.code === 'invalid_value')
    return `${label} takes one of ${issue.values.join(', ')}, ${instead}`;
  if (issue.code === 'invalid_type' && ['number', 'int'].includes(issue.expected))
    return `${label} takes a ${issue.expected === 'int' ? 'whole ' : ''}number, ${instead}`;
  if (issue.code === 'too_small' && issue.origin === 'number')
    return `${label} must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, ${instead}`;
  if (issue.code === 'too_big' && issue.origin === 'number')
    return `${label} must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, ${instead}`;
  if (issue.code === 'too_small' && issue.minimum === 1) return `${label} cannot be empty`;
  return `${label}: ${issue.message}`;
}

/** The arguments given by position, such as "PROJECT [SOURCES…]". */
export function usageOf(parser: Parser): string {
  const words = parser.registeredArguments.map((argument) => {
    const word = argument.name() + (argument.variadic ? '…' : '');
    return argument.required ? word : `[${word}]`;
  });
  return words.join(' ');
}

/** One command's arguments and flags. An instance parses one command line. */
export class Syntax {
  readonly parser: Parser;
  readonly #command: Declared;
  readonly #fields: Field[];
  readonly #positional: Field[];
  readonly #given = new Map<Field, string[]>();

  constructor(name: string, command: Declared) {
    this.#command = command;
    this.#fields = fieldsOf(command.input);
    this.#positional = (command.positional ?? []).flatMap((key) =>
      this.#fields.filter((field) => field.name === key),
    );
    this.parser = new Parser(`winnow ${name}`).description(command.summary);
    if (command.project !== 'none') {
      const made = command.project === 'create' ? ', made if it does not exist' : '';
      this.parser.argument('<PROJECT>', `the project's folder${made}`);
    }
    for (const field of this.#positional) this.#addArgument(field);
    for (const field of this.#fields) if (!this.#positional.includes(field)) this.#addFlag(field);
    this.parser
      .option('--json', 'print the result as one JSON document')
      .helpOption('-h, --help', 'show this help')
      .configureOutput({ outputError: () => undefined })
      .exitOverride();
  }

  #labelOf(field: Field): string {
    if (!this.#positional.includes(field)) return `--${kebab(field.name)}`;
    return field.valueName ?? kebab(field.name).toUpperCase();
  }

  #addArgument(field: Field): void {
    const label = this.#labelOf(field) + (takesMany(field) ? '...' : '');
    const argument = field.required ? `<${label}>` : `[${label}]`;
    this.parser.addArgument(new Argument(argument, describe(field, false)));
  }

  #addFlag(field: Field): void {
    const flag = `${this.#labelOf(field)} <${valueName(field)}>`;
    const options: [Option, string?][] =
      field.schema.type === 'boolean'
        ? switchesFor(field)
        : [[new Option(flag, describe(field, true)).hideHelp(field.hidden === true)]];
    for (const [option, fixed] of options) {
      this.parser.addOption(option).on(`option:${option.name()}`, (text: string) => {
        this.#given.set(field, [...(this.#given.get(field) ?? []), fixed ?? text]);
      });
    }
  }

  /** Throws a usage error, or commander's own error for one that it finds first. */
  parse(args: string[]): Invocation {
    const words = [...this.parser.parse(args, { from: 'user' }).args];
    const project = this.#command.project === 'none' ? null : (words.shift() ?? null);
    if (project === '') throw new WinnowError('usage', 'PROJECT cannot be empty.');
    for (const field of this.#positional)
      if (words.length > 0)
        this.#given.set(field, words.splice(0, takesMany(field) ? Infinity : 1));
    const input = Object.fromEntries(
      [...this.#given].map(([field, texts]) => [
        field.name,
        readField(field, texts, this.#labelOf(field)),
      ]),
    );
    const problems = this.#command.input.safeParse(input).error?.issues.map((issue) => {
      const field = this.#fields.find(({ name }) => name === issue.path[0]);
      return field ? explain(issue, this.#labelOf(field), input[field.name]) : issue.message;
    });
    if (problems) throw new WinnowError('usage', `${problems.join('; ').replace(/\.$/, '')}.`);
    return { project, input };
  }
}
