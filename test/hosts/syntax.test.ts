import { expect, test } from 'vitest';
import { z } from 'zod';
import { columnList } from '../../src-main/commands/fields.ts';
import { commandHelp } from '../../src-main/hosts/cli/help.ts';
import { Syntax, type Declared } from '../../src-main/hosts/cli/syntax.ts';

const command: Declared = {
  summary: 'Try every kind of field',
  project: 'open',
  positional: ['column', 'values'],
  examples: ['winnow try p c'],
  input: z.object({
    column: z.string().describe('a column'),
    values: z.array(z.union([z.string(), z.number()])).default([]),
    where: z.string().optional(),
    seed: z.number().int().min(-5).default(0).describe('the seed'),
    dryRun: z.boolean().optional(),
    header: z.boolean().default(true).describe('read a header'),
    noCopy: z.boolean().optional(),
    format: z.enum(['npy', 'csv']).optional().describe('the format'),
    by: columnList('columns').optional(),
    missing: z.array(z.string()).optional(),
    ratios: z.record(z.string(), z.number()).optional(),
    size: z.union([z.number(), z.literal('auto')]).optional(),
    box: z.object({ x: z.number() }).optional().meta({ hidden: true }),
  }),
};

const parse = (...args: string[]) => new Syntax('try', command).parse(['p', 'c', ...args]).input;

test.each<[string[], object]>([
  [[], {}],
  [['007', '-1.5'], { values: ['007', '-1.5'] }],
  [['--', '--json', '-x'], { values: ['--json', '-x'] }],
  [['--where', '-a > 1'], { where: '-a > 1' }],
  [['--where', '--help'], { where: '--help' }],
  [['--where='], { where: '' }],
  [['--seed', '-3'], { seed: -3 }],
  [['--dry-run', 'a'], { dryRun: true, values: ['a'] }],
  [['--no-header'], { header: false }],
  [['--no-copy'], { noCopy: true }],
  [['--by', 'a,b c', '--by', 'd\\,e'], { by: ['a', 'b c', 'd,e'] }],
  [['--missing', 'a,b', '--missing', ''], { missing: ['a,b', ''] }],
  [['--ratios', 'train=70,test=.3'], { ratios: { train: 70, test: 0.3 } }],
  [['--size', '12'], { size: 12 }],
  [['--size', 'auto'], { size: 'auto' }],
  [['--box', '{"x":1}'], { box: { x: 1 } }],
])('reads %j', (args, input) => {
  expect(parse(...args)).toEqual({ column: 'c', ...input });
});

test.each([
  [['--seed', ''], '--seed takes a number, not "".'],
  [['--seed', '0x10'], '--seed takes a number, not "0x10".'],
  [['--seed', '1.5'], '--seed takes a whole number, not 1.5.'],
  [['--seed', '-6'], '--seed must be at least -5, not -6.'],
  [['--format', 'zip'], '--format takes one of npy, csv, not "zip".'],
  [['--where', 'a', '--where', 'b'], '--where was given more than once.'],
  [['--by', 'a,,b'], '--by cannot be empty.'],
  [['--ratios', '70,30'], '--ratios takes NAME=VALUE, not "70".'],
  [['--ratios', 'a=1,a=2'], '--ratios names "a" twice.'],
  [['--ratios', 'a=most'], '--ratios takes a number, not "most".'],
])('refuses %j', (args, message) => {
  expect(() => parse(...args)).toThrow(message);
});

test('__proto__ is an ordinary name', () => {
  expect(Object.keys(parse('--ratios', '__proto__=1').ratios as object)).toEqual(['__proto__']);
});

test('help shows defaults, choices and the useful side of a switch', () => {
  const help = commandHelp('try', command, 100);
  expect(help).toContain('Usage: winnow try PROJECT COLUMN [VALUES…] [options]');
  expect(help).toMatch(/--seed N +the seed \(default: 0\)/);
  expect(help).toMatch(/--format FORMAT +the format \(one of npy, csv\)/);
  expect(help).toContain('--no-header');
  expect(help).not.toMatch(/--header|--no-dry-run|--box/);
});
