import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { fingerprint } from '../../frame/fingerprint.ts';
import { includedMask, tagCounts } from '../../frame/marks.ts';
import { subsetMask } from '../../query/index.ts';
import type { ProjectState } from '../../store/state.ts';
import { projectCommand } from '../define.ts';
import { countOnes } from '../selection.ts';
import { counted, formatCount, printable, showValue, textTable } from '../words.ts';

function listTags({ frame }: ProjectState): { name: string; count: number }[] {
  return [...tagCounts(frame)].map(([name, count]) => ({ name, count }));
}

function section(title: string, lines: readonly (readonly (string | number)[])[]): string[] {
  return lines.length === 0 ? [] : ['', title, textTable(lines).replace(/^/gm, '  ')];
}

export const info = projectCommand({
  summary: 'Describe a project: samples, columns, tensors, tags, subsets and sources',
  input: z.object({
    fingerprint: z.boolean().default(true).describe('hash the content, which reads all of it'),
  }),
  examples: ['winnow info birds.winnow', 'winnow info birds.winnow --json --no-fingerprint'],
  run: ({ project }, input) => {
    const { state, head, lastStep } = project.current();
    const { frame } = state;
    return {
      samples: frame.length,
      excluded: frame.length - countOnes(includedMask(frame)),
      fingerprint: input.fingerprint ? fingerprint(frame) : null,
      name: frame.name,
      roles: frame.roles,
      attrs: frame.attrs,
      flags: frame.flags,
      columns: frame.columns.map(({ name, type, attrs, provenance }) => ({
        name,
        type,
        attrs,
        ...provenance,
      })),
      tensors: frame.tensors.map((tensor) => {
        const { dtype, shape } = tensor.summary();
        return { name: tensor.name, kind: tensor.kind, dtype, shape, attrs: tensor.attrs };
      }),
      tags: listTags(state),
      subsets: [...state.subsets].map(([name, subset]) => ({ name, ...subset })),
      splits: [...state.splits.keys()],
      sources: [...state.sources.values()].map(({ file, sha256, kind, bytes }) => ({
        file,
        sha256,
        kind,
        bytes,
      })),
      ...head,
      lastStep,
    };
  },
  print: (about) => {
    const roleOf = (name: string): string => {
      const roles = (['id', 'label'] as const).filter((role) => about.roles[role] === name);
      return about.splits.includes(name) ? 'split' : roles.join(', ');
    };
    const excluded = about.excluded > 0 ? `, ${formatCount(about.excluded)} of them excluded` : '';
    return [
      `${about.name === null ? '' : `${printable(about.name)}: `}${counted(about.samples)}${excluded}`,
      ...(about.fingerprint === null ? [] : [`Fingerprint ${about.fingerprint}`]),
      ...section(
        'Columns',
        about.columns.map(({ name, type, sources }) => [
          name,
          type,
          roleOf(name),
          [...new Set(sources.map(({ file }) => file))].join(', '),
        ]),
      ),
      ...section(
        'Tensors',
        about.tensors.map(({ name, kind, dtype, shape }) => [
          name,
          kind,
          dtype ?? 'mixed types',
          shape ? `[${shape.map((size) => size ?? 'varies').join(', ')}]` : 'mixed shapes',
        ]),
      ),
      ...section(
        'Attributes',
        Object.entries(about.attrs).map(([name, value]) => [name, showValue(value).slice(0, 200)]),
      ),
      ...section(
        'Tags',
        about.tags.map(({ name, count }) => [name, count]),
      ),
      ...section(
        'Subsets',
        about.subsets.map(({ name, frozen, query }) => [name, frozen ? 'frozen' : 'live', query]),
      ),
      ...section(
        'Sources',
        about.sources.map(({ file, kind, sha256 }) => [file, kind, sha256.slice(0, 12)]),
      ),
    ].join('\n');
  },
});

export const tags = projectCommand({
  summary: 'List the tags in use, with their numbers of samples',
  input: z.object({}),
  examples: ['winnow tags birds.winnow'],
  run: ({ project }) => ({ tags: listTags(project.state) }),
  print: (output) =>
    output.tags.length === 0
      ? 'No sample has a tag.'
      : textTable(output.tags.map(({ name, count }) => [name, count])),
});

/** A live subset's query can stop making sense, as when its column is dropped. */
function measure(
  state: ProjectState,
  name: string,
): { count: number | null; problem: string | null } {
  try {
    return { count: countOnes(subsetMask(state, name)), problem: null };
  } catch (error) {
    if (!(error instanceof WinnowError)) throw error;
    return { count: null, problem: error.message };
  }
}

export const subsets = projectCommand({
  summary: 'List the subsets, with their queries and numbers of samples',
  input: z.object({}),
  examples: ['winnow subsets birds.winnow'],
  run: ({ project: { state } }) => ({
    subsets: [...state.subsets].map(([name, subset]) => ({
      name,
      ...subset,
      ...measure(state, name),
    })),
  }),
  print: (output) =>
    output.subsets.length === 0
      ? 'There are no subsets.'
      : textTable(
          output.subsets.map(({ name, count, frozen, query, problem }) => [
            name,
            count ?? '?',
            frozen ? 'frozen' : 'live',
            problem ?? query,
          ]),
        ),
});
