import type { Chunk } from '../../formats/export/file-set.ts';
import type { CardFeature } from '../../formats/export/hub.ts';
import { jsonRowWriter } from '../../formats/export/json-rows.ts';
import { TAR_END, tarEntry } from '../../formats/export/tar.ts';
import { isPictureEncoding } from '../../formats/pictures/sniff.ts';
import type { Field } from '../../formats/table/field.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import type { TensorInfo } from '../../frame/tensor.ts';
import { valueToText } from '../../frame/value.ts';
import type { Positions } from '../../frame/vector.ts';
import { flatColumns } from './fields.ts';
import type { ExportJob, Written } from './job.ts';
import type { ExportPlan } from './plan.ts';
import { fileExtension, sampleFile } from './sample-files.ts';
import { classAt } from './target.ts';
import { survey } from './tensor-plan.ts';
import { convertedFrame, writeMetadata, writeShards } from './write-tables.ts';

/** A sample's files share a key, and differ after its dot: `jpg`, `mask.png`, `cls`, `json`. */
function memberName(stem: string, extension: string): string {
  return stem === 'x' ? extension : `${stem.toLowerCase()}.${extension}`;
}

function hasClassFile({ target }: ExportPlan): boolean {
  return target.kind === 'class' && target.classes.length > 0;
}

function* tarChunks(job: ExportJob, frame: Frame, rows: Positions): Generator<Chunk> {
  const { plan } = job;
  const toJson = jsonRowWriter(flatColumns(frame));
  for (const row of rows) {
    const key = String(row).padStart(9, '0');
    for (const [i, { stem }] of plan.tensors.entries()) {
      const file = sampleFile(frame.tensors[i], row, stem === 'x');
      if (file) yield* tarEntry(`${key}.${memberName(stem, file.extension)}`, file.bytes);
    }
    if (hasClassFile(plan))
      yield* tarEntry(`${key}.cls`, Buffer.from(String(classAt(plan.target, row))));
    yield* tarEntry(`${key}.json`, Buffer.from(toJson(row)));
    job.advance(frame.tensors.length);
  }
  yield TAR_END;
}

function fileFeature(extension: string, { dtype, shape }: TensorInfo): Record<string, Json> {
  if (extension === 'jpg' || isPictureEncoding(extension)) return { dtype: 'image' };
  if (extension === 'wav') return { dtype: 'audio' };
  if (extension !== 'npy') return { dtype: 'binary' };
  return shape.reduce<Record<string, Json>>((inner) => ({ list: inner }), { dtype });
}

function jsonFeature({ name, leaves: [{ scalar, isList }] }: Field): CardFeature {
  const dtype = scalar.startsWith('timestamp') ? 'string' : scalar;
  return isList ? { name, list: dtype } : { name, dtype };
}

/** Without these, Hugging Face guesses every type from the first five samples. */
function cardFeatures(plan: ExportPlan, frame: Frame, fields: readonly Field[]): CardFeature[] {
  const files = plan.tensors.flatMap(({ stem }, i) =>
    survey(frame.tensors[i]).forms.map((form): CardFeature => {
      const extension = fileExtension(frame.tensors[i], form, stem === 'x');
      return { name: memberName(stem, extension), ...fileFeature(extension, form) };
    }),
  );
  const names = plan.target.classes.map(valueToText);
  return [
    ...new Map(files.map((feature) => [feature.name, feature])).values(),
    ...(hasClassFile(plan) ? [{ name: 'cls', dtype: { class_label: { names } } }] : []),
    { name: 'json', struct: fields.map(jsonFeature) },
    ...['__key__', '__url__'].map((name) => ({ name, dtype: 'string' })),
  ];
}

/** Tar shards, and a table of each part in the same order, for filtering without reading them. */
export async function writeWebdataset(job: ExportJob): Promise<Written> {
  const frame = await convertedFrame(job);
  await writeShards(job, frame, 'tar', (rows) => tarChunks(job, frame, rows));
  const written = await writeMetadata(job, ({ folder }) => `metadata-${folder}.parquet`);
  return { ...written, features: cardFeatures(job.plan, frame, written.layout.fields) };
}
