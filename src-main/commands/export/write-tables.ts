import { csvText, guardFormula } from '../../formats/csv/write.ts';
import type { Chunk } from '../../formats/export/file-set.ts';
import type { CardFeature } from '../../formats/export/hub.ts';
import { parquetBytes } from '../../formats/parquet/write.ts';
import { tableLayout, type LayoutOptions } from '../../formats/table/layout.ts';
import type { Column } from '../../frame/column.ts';
import { countMissing } from './describe.ts';
import { derive, type Frame } from '../../frame/frame.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { valueToText } from '../../frame/value.ts';
import type { Positions } from '../../frame/vector.ts';
import { convertTensor } from './convert.ts';
import { flatColumns } from './fields.ts';
import type { ExportJob, Written } from './job.ts';
import type { ExportPlan, Part } from './plan.ts';
import { fileExtension, sampleName } from './sample-files.ts';
import { shardsOf } from './shards.ts';

/** Hugging Face takes classes as their positions, with the names in the schema. */
function numberedLabel({ target }: ExportPlan): LayoutOptions {
  return target.classes.length > 0 ? { classes: target.classes } : {};
}

/** Gives the job a chance to be cancelled between chunks, and counts the rows at the end. */
function* reported(job: ExportJob, chunks: Iterable<Chunk>, rows: number): Generator<Chunk> {
  for (const chunk of chunks) {
    yield chunk;
    job.advance(0);
  }
  job.advance(rows);
}

/** One Parquet file of columns for each part, beside tensors that lie in other files. */
export async function writeMetadata(
  job: ExportJob,
  pathOf: (part: Part) => string,
  { frame = job.plan.frame, numbered = false } = {},
): Promise<Written> {
  const table = derive('export', [frame], { tensors: [] });
  const layout = tableLayout(table, numbered ? numberedLabel(job.plan) : {});
  for (const part of job.plan.parts)
    await job.files.write(
      pathOf(part),
      reported(job, parquetBytes(layout, part.rows), part.rows.length),
    );
  return { tables: job.plan.parts.map((part) => [pathOf(part)]), layout };
}

/** The plan's frame with its pictures converted. */
export async function convertedFrame(job: ExportJob): Promise<Frame> {
  const tensors: TensorColumn[] = [];
  for (const item of job.plan.tensors) tensors.push(await convertTensor(job, item));
  return derive('export', [job.plan.frame], { tensors });
}

/** Writes each part as one file or several, and gives their paths. */
export async function writeShards(
  { plan, files }: ExportJob,
  frame: Frame,
  extension: string,
  encode: (rows: Positions) => Iterable<Chunk>,
): Promise<string[][]> {
  const shards = plan.parts.map((part) => shardsOf(frame, part, plan.options.shardSize, extension));
  for (const { path, rows } of shards.flat()) await files.write(path, encode(rows));
  return shards.map((ofPart) => ofPart.map(({ path }) => path));
}

export async function writeColumnar(job: ExportJob, format: 'parquet' | 'arrow'): Promise<Written> {
  const encode =
    format === 'arrow' ? (await import('../../formats/arrow/write.ts')).arrowBytes : parquetBytes;
  const frame = await convertedFrame(job);
  const fileName = (tensor: TensorColumn, row: number): string | null => {
    const info = tensor.info(row);
    return (
      info &&
      sampleName(
        job.plan,
        tensor,
        row,
        info.encoding ? fileExtension(tensor, info, false) : 'npy',
      ).join('')
    );
  };
  const layout = tableLayout(frame, { ...numberedLabel(job.plan), fileName });
  const tables = await writeShards(job, frame, format, (rows) =>
    reported(job, encode(layout, rows), rows.length * (frame.tensors.length + 1)),
  );
  return { tables, layout };
}

/** A type that pandas' CSV reader, which Hugging Face uses, gives without loss. */
function csvType(column: Column): string {
  const isWhole = countMissing(column.vector) === 0;
  if (column.type === 'float') return 'float64';
  if (column.type === 'boolean' && isWhole) return 'bool';
  if (column.type !== 'integer' || column.vector.layout === 'codes') return 'string';
  return isWhole ? 'int64' : 'float64';
}

export async function writeCsv(job: ExportJob): Promise<Written> {
  const { frame, options, target } = job.plan;
  const columns = flatColumns(frame);
  const tables = await writeShards(job, frame, 'csv', (rows) =>
    reported(job, csvText(columns, rows, options), rows.length),
  );
  const guard = options.raw ? String : guardFormula;
  const features = columns.map((column): CardFeature => {
    const isClass =
      target.kind === 'class' && column.name === frame.roles.label && target.classes.length > 0;
    const names = target.classes.map((value) => guard(valueToText(value)));
    return {
      name: guard(column.name),
      dtype: isClass ? { class_label: { names } } : csvType(column),
    };
  });
  const asWritten = frame.columns.map((column) => column.with({ name: guard(column.name) }));
  return {
    tables,
    features,
    layout: tableLayout(derive('export', [frame], { columns: asWritten })),
  };
}
