import { audit, auditFindings } from '../../curation/audit/index.ts';
import { missingCredits } from '../../formats/export/credits.ts';
import type { ManifestStep } from '../../formats/export/manifest.ts';
import { privateMark } from '../../frame/file-marks.ts';
import { findColumn, roleColumn } from '../../frame/frame.ts';
import { findMark } from '../../frame/marks.ts';
import { copyGroups } from '../duplicates/copies.ts';
import { counted } from '../words.ts';
import { countMissing, describeOptions } from './describe.ts';
import type { ExportPlan } from './plan.ts';
import type { Account, ExportContext } from './write.ts';

/** Something to know before exporting. Only `--strict` lets one stop the export. */
export type Caution = {
  kind: 'leakage' | 'stale' | 'no-part' | 'no-label' | 'private' | 'withheld' | 'form' | 'credits';
  message: string;
};

const have = (count: number): string => `${counted(count)} ${count === 1 ? 'has' : 'have'}`;

function splitCautions({ stale, options: { split }, withoutPart }: ExportPlan): Caution[] {
  if (split === undefined) return [];
  const cautions: Caution[] = [];
  if (stale.length > 0)
    cautions.push({
      kind: 'stale',
      message: `The split "${split}" is stale. ${stale.join(' ')}`,
    });
  if (withoutPart > 0) {
    const message = `${have(withoutPart)} no part in "${split}" and will not be exported.`;
    cautions.push({ kind: 'no-part', message });
  }
  return cautions;
}

function labelCautions({ frame, samples, options, target }: ExportPlan): Caution[] {
  const label = roleColumn(frame, 'label');
  if (!label) {
    if (target.kind !== null || frame.tensors.length === 0) return [];
    const cause = samples.roles.label === null ? 'No column is the label' : 'The label is left out';
    return [{ kind: 'no-label', message: `${cause}, so the export has no classes and no y.` }];
  }
  const missing = countMissing(label.vector);
  const inY =
    label.type === 'float' ? 'NaN' : options.oneHot || label.type === 'list' ? 'all zeros' : '-1';
  const result = options.format === 'npy' && target.kind !== 'tensor' ? `; their y is ${inY}` : '';
  return missing > 0
    ? [{ kind: 'no-label', message: `${have(missing)} no label in "${label.name}"${result}.` }]
    : [];
}

const PRIVATE_FIELDS = [
  [
    'location',
    'the place where they were taken (GPS). Write pictures as PNG (--png), or export as npy, to leave it behind',
  ],
  ['patient', 'patient fields, such as a name or a birth date. Export as npy to leave them behind'],
] as const;

function privacyCautions({ samples, tensors, options }: ExportPlan): Caution[] {
  const originals = tensors.filter(({ conversion }) => !conversion && options.format !== 'npy');
  const marks = originals.flatMap(
    ({ tensor }) => findMark(samples, privateMark(tensor.name))?.toArray() ?? [],
  );
  return PRIVATE_FIELDS.flatMap(([field, what]): Caution[] => {
    const count = marks.filter((mark) => mark === field).length;
    const files = counted(count, 'original file carries', 'original files carry');
    return count > 0 ? [{ kind: 'private', message: `${files} ${what}.` }] : [];
  });
}

function leftOutCautions(plan: ExportPlan, steps: readonly ManifestStep[]): Caution[] {
  const { frame, leftOut } = plan;
  const count = steps.filter(({ input, withheld }) => input === null || withheld).length;
  const gaps = [
    count > 0 && counted(count, 'step'),
    describeOptions(plan).withheldOptions.length > 0 && 'the selection',
  ];
  const withheld = gaps.filter(Boolean).join(' and ');
  const attrs = [frame, ...frame.columns, ...frame.tensors].flatMap(
    (owner) => leftOut.fields(owner.attrs).withheld,
  );
  const computed = plan.samples.columns.filter(
    ({ name, provenance }) =>
      findColumn(frame, name) &&
      !plan.state.splits.has(name) &&
      leftOut.mentions([...provenance.inputs]),
  );
  return [
    ...computed.map(
      ({ name }) => `Column "${name}" was made from a left-out column, and goes out as it is.`,
    ),
    ...(withheld
      ? [
          `The manifest withholds ${withheld}, which used a left-out column. A replay may fall short.`,
        ]
      : []),
    ...[...new Set(attrs)].map(
      (name) => `The attribute "${name}" mentions a left-out column, and goes out as it is.`,
    ),
  ].map((message) => ({ kind: 'withheld', message }));
}

function creditCautions({ frame }: ExportPlan): Caution[] {
  const missing = missingCredits(frame.attrs);
  if (missing.length === 0) return [];
  const message = `The dataset states no ${missing.join(', ')}, which Croissant requires. Set each with "winnow set-attr P ${missing[0]} VALUE"${missing.includes('date') ? ', the date as YYYY-MM-DD' : ''}.`;
  return [{ kind: 'credits', message }];
}

/**
 * Audits what is about to go out: the warnings for the curator, and the account for the reader.
 * A dry run writes no card, so it looks for leakage alone.
 */
export async function reviewExport(
  { project, progress }: ExportContext,
  plan: ExportPlan,
  isDryRun = false,
): Promise<Account & { cautions: Caution[] }> {
  const { state, rows, options, leftOut, parts } = plan;
  const split = options.split ?? null;
  const duplicates =
    (parts.length > 1 && (await copyGroups(project, state, progress))) || undefined;
  progress('Auditing', 0, null);
  const report = (done: number, total: number): void => progress('Auditing', done, total);
  const scope = { rows, split, duplicates, progress: report };
  const columns = options.columns && [
    ...new Set([...options.columns, ...(split === null ? [] : [split])]),
  ];
  const { findings, notes } = isDryRun
    ? { findings: [], notes: [] }
    : audit(state, { ...scope, columns });
  // A left-out column can still leak between the parts: the curator is told, the card is not.
  const all =
    (isDryRun || columns) && split !== null
      ? auditFindings(state, { ...scope, kinds: ['leakage'] })
      : findings;
  const steps = plan.steps.map((step) => leftOut.step(step));
  return {
    steps,
    audit: {
      findings: findings.filter(({ summary, columns }) => !leftOut.mentions([summary, ...columns])),
      notes: notes.filter((note) => !leftOut.mentions(note)),
    },
    cautions: [
      ...all
        .filter(({ kind, severity }) => kind === 'leakage' && severity !== 'info')
        .map(({ summary }): Caution => ({ kind: 'leakage', message: `Leakage. ${summary}` })),
      ...splitCautions(plan),
      ...labelCautions(plan),
      ...privacyCautions(plan),
      ...leftOutCautions(plan, steps),
      ...plan.warnings.map((message): Caution => ({ kind: 'form', message })),
      ...creditCautions(plan),
    ],
  };
}
