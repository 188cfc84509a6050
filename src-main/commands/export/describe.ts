import { splitRecord } from '../../curation/splits/record.ts';
import { dataFingerprint, MANIFEST_VERSION } from '../../formats/export/manifest.ts';
import type { FileEntry, Manifest, ManifestStep } from '../../formats/export/manifest.ts';
import { exportOptionFields } from '../../formats/export/options.ts';
import { factorizeSorted } from '../../frame/factorize.ts';
import { compareText, type Json } from '../../frame/json.ts';
import { EXCLUDED, findMark, tagCounts } from '../../frame/marks.ts';
import { valueToJson, valueToText } from '../../frame/value.ts';
import type { Vector } from '../../frame/vector.ts';
import { columnHistory } from '../../store/column-history.ts';
import type { Project } from '../../store/project.ts';
import { selectionFields } from '../fields.ts';
import type { Written } from './job.ts';
import type { ExportPlan } from './plan.ts';
import { countClasses } from './target.ts';
import type { TensorPlan } from './tensor-plan.ts';

export function countMissing(vector: Vector): number {
  let missing = 0;
  if (vector.layout === 'codes') {
    const { codes } = vector;
    for (let row = 0; row < codes.length; row++) missing += codes[row] >>> 31;
  } else {
    const { numbers } = vector;
    for (let row = 0; row < numbers.length; row++) if (Number.isNaN(numbers[row])) missing++;
  }
  return missing;
}

/** In the declared order, so that a replay, which gets them from a manifest, writes them alike. */
export function describeOptions({
  options,
  leftOut,
}: ExportPlan): Pick<Manifest, 'options' | 'withheldOptions'> {
  const given: Record<string, Json | undefined> = options;
  const fields = Object.keys({ ...exportOptionFields, ...selectionFields }).flatMap((field) =>
    given[field] === undefined ? [] : [[field, given[field]] as const],
  );
  const withheldOptions = (['where', 'subset'] as const).filter((field) =>
    leftOut.mentions(options[field] ?? null),
  );
  const kept = fields.filter(([field]) => !withheldOptions.some((withheld) => withheld === field));
  return { options: Object.fromEntries(kept), withheldOptions };
}

function describeTensor({ tensor, stem, forms }: TensorPlan): Manifest['tensors'][number] {
  const [{ dtype, shape }] = forms;
  const sizes = shape.map((size, axis) =>
    forms.every((form) => form.shape[axis] === size) ? size : null,
  );
  return {
    ...{ name: tensor.name, kind: tensor.kind },
    dtype: forms.every((form) => form.dtype === dtype) ? dtype : null,
    shape: forms.every((form) => form.shape.length === shape.length) ? sizes : null,
    ...{ stem, attrs: tensor.attrs, sources: [...tensor.sources] },
  };
}

function describeExcluded({ state, leftOut }: ExportPlan): Manifest['excluded'] {
  const mark = findMark(state.frame, EXCLUDED);
  if (!mark) return [];
  const { codes, values } = factorizeSorted(mark.vector);
  const counts = new Int32Array(values.length + 1);
  for (const code of codes) counts[code + 1]++;
  return values.map((reason, i) => ({
    reason: leftOut.text(valueToText(reason)),
    count: counts[i + 1],
  }));
}

function describeSplit({
  state,
  options: { split },
  leftOut,
  stale,
}: ExportPlan): Manifest['split'] {
  if (split === undefined) return null;
  const record = splitRecord(state, split);
  const settings =
    record && leftOut.fields({ algorithm: record.algorithm, ...record.settings }).kept;
  return { column: split, settings, stale: stale.length > 0 };
}

/** The manifest of the data files that were written. */
export function describeExport(
  project: Project,
  plan: ExportPlan,
  { tables, layout }: Written,
  files: FileEntry[],
  steps: ManifestStep[],
): Manifest {
  const { frame, options, target, state, leftOut } = plan;
  const tagColumn = layout.description.tags;
  return {
    winnow: MANIFEST_VERSION,
    name: frame.name,
    format: options.format,
    fingerprint: dataFingerprint(files),
    samples: frame.length,
    classes: target.classes.map(valueToJson),
    target: target.kind,
    parts: plan.parts.map(({ name, folder, rows }, i) => ({
      ...{ name, samples: rows.length, classCounts: countClasses(target, rows) },
      ...{ folder, tables: tables[i] },
    })),
    split: describeSplit(plan),
    ...{ attrs: frame.attrs, flags: frame.flags, roles: frame.roles },
    columns: frame.columns.map((column) => ({
      ...{ name: column.name, type: column.type, missing: countMissing(column.vector) },
      ...{ attrs: column.attrs, ...column.provenance },
      steps: columnHistory(project, column).flatMap(({ step }) =>
        step <= steps.length ? step : [],
      ),
    })),
    tensors: plan.tensors.map(describeTensor),
    tags:
      tagColumn === null
        ? null
        : {
            column: tagColumn,
            counts: [...tagCounts(frame)].map(([name, count]) => ({ name, count })),
          },
    excluded: describeExcluded(plan),
    withoutPart: plan.withoutPart,
    formulaGuard: options.format === 'csv' && !options.raw,
    ...describeOptions(plan),
    sources: [...state.sources.values()]
      .map(({ file, sha256, kind, bytes, details }) => ({
        file,
        sha256,
        kind,
        bytes,
        details: leftOut.mentions(details ?? null) ? undefined : details,
      }))
      .sort((a, b) => compareText(a.file, b.file) || compareText(a.sha256, b.sha256)),
    steps,
    files,
  };
}
