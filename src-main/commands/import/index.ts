import { z } from 'zod';
import type { Problem } from '../../formats/folder/list.ts';
import { freeCommand, projectCommand } from '../define.ts';
import { counted, printable, textTable } from '../words.ts';
import { addTensorInput, importInput } from './fields.ts';
import type { Preview } from './run-preview.ts';

const PROBLEMS_PRINTED = 20;

function withProblems(text: string, problems: readonly Problem[]): string {
  if (problems.length === 0) return text;
  const shown = problems.slice(0, PROBLEMS_PRINTED);
  const lines = shown.map(({ file, reason }) => printable(`  ${file}: ${reason}`));
  if (problems.length > shown.length) lines.push('  … --json lists them all.');
  return [text, `${counted(problems.length, 'problem')}:`, ...lines].join('\n');
}

const importSamples = projectCommand({
  summary: 'Add samples from folders, archives, tables or arrays; makes the project if need be',
  project: 'create',
  job: true,
  input: importInput,
  positional: ['sources'],
  examples: [
    'winnow import birds.winnow photos',
    'winnow import birds.winnow photos.zip --metadata sightings.csv --path-column file --label species',
    'winnow import digits.winnow --x x.npy --y y.npy --metadata writers.csv',
    "winnow import speech.winnow recordings --name-pattern '{label}_{speaker}_{take}'",
  ],
  run: async (context, input) => (await import('./run-import.ts')).runImport(context, input),
  print: ({ added, samples, encoding, problems }) => {
    const read = encoding === null ? '' : ` The table was read as ${encoding}.`;
    return withProblems(
      `Added ${counted(added)}; the project has ${counted(samples)}.${read}`,
      problems,
    );
  },
});

function describePreview({ samples, columns, tensors, id, label, encoding }: Preview): string {
  const role = (name: string): string => (name === id ? 'id' : name === label ? 'label' : '');
  const rows = [
    ...columns.map(({ name, type, examples }) => [
      ...[name, type, role(name)],
      examples.map((example) => JSON.stringify(example).slice(0, 40)).join(', '),
    ]),
    ...tensors.map(({ name, kind, dtype, shape }) => [
      ...[name, kind, 'tensor'],
      `${dtype ?? 'mixed'} [${shape?.map((size) => size ?? '?').join(', ') ?? '…'}]`,
    ]),
  ];
  return `${counted(samples)}${encoding === null ? '' : `, table in ${encoding}`}\n${textTable(rows)}`;
}

const preview = freeCommand({
  summary: 'Show what an import would add, from a few of its samples; changes nothing',
  job: true,
  input: importInput,
  positional: ['sources'],
  examples: ['winnow preview photos --metadata sightings.csv'],
  run: async (host, input) => (await import('./run-preview.ts')).runPreview(host, input),
  print: (output) => withProblems(describePreview(output), output.problems),
});

const addTensor = projectCommand({
  summary: 'Give existing samples another tensor, such as masks, embeddings or predictions',
  job: true,
  input: addTensorInput,
  positional: ['name', 'source'],
  examples: [
    'winnow add-tensor birds.winnow mask masks --suffix _mask',
    'winnow add-tensor birds.winnow embedding vectors.npy --ids ids.csv',
    `winnow add-tensor birds.winnow logits test-logits.npy --where "part == 'test'"`,
  ],
  run: async (context, input) => (await import('./run-add-tensor.ts')).runAddTensor(context, input),
  print: ({ matched, problems }, { name }) =>
    withProblems(`Added tensor "${printable(name)}" to ${counted(matched)}.`, problems),
});

const relink = projectCommand({
  summary: 'Point to linked files after their folder has moved',
  job: true,
  input: z.object({ folder: z.string().min(1).describe('where the imported folder is now') }),
  positional: ['folder'],
  examples: ['winnow relink birds.winnow /mnt/archive/photos'],
  run: async (context, { folder }) => (await import('./run-relink.ts')).runRelink(context, folder),
  print: ({ linked, problems }) =>
    withProblems(`Found ${counted(linked, 'linked file')}.`, problems),
});

export const importCommands = { import: importSamples, preview, 'add-tensor': addTensor, relink };
