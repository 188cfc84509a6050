import type { Attrs } from '../../frame/attributes.ts';
import { attributeText, credit, type Credit } from './credits.ts';
import { frontMatter, type CardFeature } from './hub.ts';
import { loadingCode } from './loading.ts';
import type { Manifest } from './manifest.ts';
import { inline, table } from './markdown.ts';

/** `notes` say what the audit did not test, or could not tell. */
export type CardAudit = {
  findings: readonly { severity: string; kind: string; summary: string }[];
  notes: readonly string[];
};

type Block = string | false;

function section(title: string, ...blocks: Block[]): Block[] {
  return blocks.some(Boolean) ? [`## ${title}`, ...blocks] : [];
}

function overview({ name, attrs }: Manifest): Block[] {
  const line = (title: string, which: Credit, absent?: string): string[] => {
    const text = credit(attrs, which) || absent;
    return text ? [`- ${title}: ${inline(text)}`] : [];
  };
  return [
    `# ${inline(name ?? 'Dataset')}`,
    ...credit(attrs, 'description')
      .split(/\n\s*\n/)
      .map(inline),
    [
      ...line('Licence', 'license', 'not stated'),
      ...line('Creator', 'creator', 'not stated'),
      ...line('URL', 'url'),
      ...line('Published', 'date'),
      ...line('Version', 'version'),
      ...line('Cite as', 'citation'),
    ].join('\n'),
  ];
}

function sizes({ parts, samples, classes, split, withoutPart, roles }: Manifest): Block[] {
  const settings = Object.entries(split?.settings ?? {})
    .filter(([name]) => name !== 'rows')
    .map(([name, value]) => [name, attributeText(value)]);
  const stale = split?.stale ? ' The data has changed since the split was made.' : '';
  const rows = parts.map(({ name, samples }) => [name, samples]);
  const balance = classes.map((name, position) => [
    position,
    typeof name === 'string' && (name === '' || name !== name.trim())
      ? `"${name}"`
      : attributeText(name),
    ...parts.map(({ classCounts }) => classCounts[position]),
  ]);
  return [
    ...section(
      'Parts',
      table(['Part', 'Samples'], parts.length > 1 ? [...rows, ['Total', samples]] : rows),
      split !== null && `The parts are the values of the column ${inline(split.column)}.${stale}`,
      settings.length > 0 && table(['Setting', 'Value'], settings),
      withoutPart > 0 && `Samples that have no part are not here: there were ${withoutPart}.`,
    ),
    ...section(
      'Classes',
      classes.length > 0 && `The label is the column ${inline(roles.label ?? '')}.`,
      classes.length > 0 && table(['Position', 'Class', ...parts.map(({ name }) => name)], balance),
    ),
  ];
}

function contents({ columns, tensors, tags, formulaGuard }: Manifest): Block[] {
  const about = (attrs: Attrs): string[] => [
    attributeText(attrs.unit),
    attributeText(attrs.description),
  ];
  const origin = (sources: readonly { file: string }[], otherwise = ''): string =>
    [...new Set(sources.map(({ file }) => file))].join(', ') || otherwise;
  const columnRows = columns.map(({ name, type, missing, attrs, sources, operations }) => [
    ...[name, type, missing, ...about(attrs)],
    origin(sources, operations[0]),
  ]);
  const tensorRows = tensors.map(({ name, kind, dtype, shape, attrs, sources }) => [
    ...[name, kind, dtype ?? 'varies'],
    shape?.map((size) => size ?? 'varies').join(' × ') ?? 'varies',
    ...[...about(attrs), origin(sources)],
  ]);
  return [
    ...section(
      'Columns',
      columns.length > 0 &&
        table(['Column', 'Type', 'Missing', 'Unit', 'Description', 'From'], columnRows),
      formulaGuard &&
        'Text that a spreadsheet would run as a formula has a leading apostrophe, which is not part of the value.',
    ),
    ...section(
      'Tensors',
      tensors.length > 0 &&
        table(['Tensor', 'Kind', 'Type', 'Shape', 'Unit', 'Description', 'From'], tensorRows),
    ),
    ...section(
      'Tags',
      tags !== null &&
        table(
          ['Tag', 'Samples'],
          tags.counts.map(({ name, count }) => [name, count]),
        ),
    ),
  ];
}

/** Steps that fold values or samples together: listed apart, as a long history would bury them. */
const MERGING = /^(merge|map|accept|resolve-.+)$/;

function history({ sources, steps, excluded }: Manifest): Block[] {
  const listSteps = (chosen: Manifest['steps']): Block =>
    chosen.length > 0 &&
    table(
      ['Step', 'What was done'],
      chosen.map(({ number, summary }) => [number, summary]),
    );
  return [
    ...section(
      'Sources',
      sources.length > 0 &&
        table(
          ['Source', 'Kind', 'Bytes', 'SHA-256'],
          sources.map(({ file, kind, bytes, sha256 }) => [file, kind, bytes, sha256]),
        ),
    ),
    ...section('Merged', listSteps(steps.filter(({ command }) => MERGING.test(command)))),
    ...section(
      'Excluded',
      excluded.length > 0
        ? table(
            ['Reason', 'Samples'],
            excluded.map(({ reason, count }) => [reason, count]),
          )
        : 'No sample was excluded.',
    ),
    ...section('Steps', listSteps(steps)),
  ];
}

/** README.md: a dataset card that states only what the manifest and the audit hold. */
export function cardText(
  manifest: Manifest,
  { findings, notes }: CardAudit,
  features: readonly CardFeature[] | null,
): string {
  const fenced = (language: string, lines: string[]): string =>
    ['```' + language, ...lines, '```'].join('\n');
  const blocks = [
    frontMatter(manifest, features),
    ...overview(manifest),
    ...section(
      'Loading',
      'In this folder:',
      ...loadingCode(manifest).map((code) => fenced('python', [code])),
    ),
    ...sizes(manifest),
    ...contents(manifest),
    ...section(
      'Audit',
      findings.length > 0
        ? findings
            .map(({ severity, kind, summary }) => `- **${kind}** (${severity}): ${inline(summary)}`)
            .join('\n')
        : 'The audit of these samples and columns found nothing to report.',
      inline(notes.join(' ')),
    ),
    ...history(manifest),
    ...section(
      'Checking',
      `Made with Winnow. The data's fingerprint is \`${manifest.fingerprint}\`.`,
      fenced('sh', [
        'sha256sum -c SHA256SUMS                          # no file has changed',
        'winnow verify .                                  # and none was added',
        'winnow replay . --sources FOLDER --out ../again  # rebuild it from the sources',
      ]),
    ),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
