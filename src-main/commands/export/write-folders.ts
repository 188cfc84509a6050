import { DistinctNames, safeName } from '../../formats/export/names.ts';
import { jsonRowWriter } from '../../formats/export/json-rows.ts';
import { Column } from '../../frame/column.ts';
import { derive, type Frame } from '../../frame/frame.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { valueToText } from '../../frame/value.ts';
import { vectorOf, type Positions } from '../../frame/vector.ts';
import { convertTensor } from './convert.ts';
import { flatColumns, pathField } from './fields.ts';
import type { ExportJob, Written } from './job.ts';
import { sampleFile, sampleName } from './sample-files.ts';
import { classAt } from './target.ts';
import { writeMetadata } from './write-tables.ts';

const PART_TABLE = 'metadata.jsonl';

/** Writes a file for each sample, and gives each row's path from the top of the export. */
async function writeSamples(
  job: ExportJob,
  tensor: TensorColumn,
  stem: string,
): Promise<(string | null)[]> {
  const { plan, files } = job;
  const { frame, target } = plan;
  const hasOneClass = frame.columns.find(({ name }) => name === frame.roles.label)?.type !== 'list';
  const classNames = new DistinctNames([PART_TABLE]);
  const classFolders = hasOneClass
    ? classNames.claimAll(target.classes.map(valueToText), safeName)
    : [];
  const otherFolder = classNames.claim(classFolders.length > 0 ? 'unlabelled' : 'samples');
  const paths = new Array<string | null>(frame.length).fill(null);
  for (const part of plan.parts) {
    const names = new Map<string, DistinctNames>();
    const top = stem === 'x' ? part.folder : `tensors/${stem}/${part.folder}`;
    for (const row of part.rows) {
      job.advance(1);
      const file = sampleFile(tensor, row, stem === 'x');
      if (!file) continue;
      const folder = classFolders[classAt(target, row)] ?? otherFolder;
      const taken = names.get(folder) ?? new DistinctNames();
      names.set(folder, taken);
      const path = `${top}/${folder}/${taken.claim(...sampleName(plan, tensor, row, file.extension))}`;
      await files.write((paths[row] = path), [file.bytes]);
    }
  }
  return paths;
}

function* jsonLines(frame: Frame, rows: Positions): Generator<string> {
  const toJson = jsonRowWriter(flatColumns(frame));
  for (const row of rows) yield `${toJson(row)}\n`;
}

/**
 * `PART/CLASS/FILE` and `PART/metadata.jsonl`. A typed copy of each table lies at the top, since
 * JSON cannot say which column holds classes, nor what type an empty column has.
 */
export async function writeFolders(job: ExportJob): Promise<Written> {
  const { frame, parts, tensors } = job.plan;
  const paths: (string | null)[][] = [];
  for (const item of tensors)
    paths.push(await writeSamples(job, await convertTensor(job, item), item.stem));
  const withPaths = (fromPart: (path: string, isMain: boolean) => string): Frame => {
    const columns = tensors.map(({ stem }, i) =>
      Column.of(
        pathField(stem),
        vectorOf(
          paths[i].map((path) => path && fromPart(path, stem === 'x')),
          'text',
        ),
      ),
    );
    return derive('export', [frame], { columns: [...columns, ...frame.columns], tensors: [] });
  };
  const inPart = withPaths((path, isMain) =>
    isMain ? path.slice(path.indexOf('/') + 1) : `../${path}`,
  );
  for (const { folder, rows } of parts)
    await job.files.write(`${folder}/${PART_TABLE}`, jsonLines(inPart, rows));
  return writeMetadata(job, ({ folder }) => `metadata-${folder}.parquet`, {
    frame: withPaths((path) => path),
    numbered: true,
  });
}
