import { withoutExtension } from '../../formats/folder/entry.ts';
import type { Column } from '../../frame/column.ts';
import { isAllMissing } from '../../frame/combine.ts';
import { derive, type Frame } from '../../frame/frame.ts';
import { SOURCES, withMark } from '../../frame/marks.ts';
import type { ColumnType } from '../../frame/value.ts';
import { codedVector, vectorOf, type Vector } from '../../frame/vector.ts';
import { counted } from '../words.ts';
import { madeColumn } from './assemble.ts';
import { sourcesOf, type Collection } from './collection.ts';
import type { FolderTable } from './folder-table.ts';
import { folderNames, patternColumns, type FolderNames } from './path-columns.ts';
import { madeFrom, someOf, type Reading } from './reading.ts';
import type { SampleFiles } from './sample-files.ts';
import type { StoredFiles } from './store-files.ts';

/** Facts that are measurements, even where every value happens to be whole. */
const MEASURES = /^(duration|spacing_.|slice_thickness|kvp|field_strength|rescale_\w+)$/;
const UNITS = new Map(
  Object.entries({
    duration: 's',
    sample_rate: 'Hz',
    spacing_x: 'mm',
    spacing_y: 'mm',
    spacing_z: 'mm',
    slice_thickness: 'mm',
    kvp: 'kV',
    field_strength: 'T',
  }),
);
const TARGET_FOLDER = /^(masks?|annotations?|segmentations?|ground[-_ ]?truth|gt)$/i;

function pathNames(
  { options, warnings }: Reading,
  { name, form }: Collection,
  paths: readonly string[],
): FolderNames {
  // Folders named together, such as cats and dogs, count as the folders of one parent.
  const own = form === 'archive' ? withoutExtension(name) : name;
  const isOneOfSeveral = form !== 'files' && options.sources.length > 1;
  const names = folderNames(isOneOfSeveral ? paths.map((path) => `${own}/${path}`) : paths);
  const classes = [...new Set(names.labels)];
  const targets = classes.find((label) => TARGET_FOLDER.test(label ?? ''));
  if (targets && classes.some((label) => /^(images?|imgs?)$/i.test(label ?? ''))) {
    warnings.push(
      `The folder ${targets} was taken for a class. To attach its files to the pictures, import those alone and use add-tensor.`,
    );
  }
  return names;
}

/** What paths and contents say of each sample, by column name. */
function describe(
  reading: Reading,
  collection: Collection,
  paths: readonly string[],
  { facts }: StoredFiles,
  hasTable: boolean,
): Map<string, Vector> {
  const { labels, splits } = pathNames(reading, collection, paths);
  const vectors = new Map([['id', vectorOf(paths, 'text')]]);
  // Beside a table, one folder such as images/ is no class.
  if (!hasTable || new Set(labels).size > 1) vectors.set('label', vectorOf(labels, 'text'));
  vectors.set('original_split', vectorOf(splits, 'text'));
  const { namePattern } = reading.options;
  if (namePattern !== undefined) {
    const { columns, misfits } = patternColumns(namePattern, paths);
    for (const [name, vector] of columns) vectors.set(name, vector);
    if (misfits.length > 0) {
      reading.warnings.push(
        `The name pattern does not fit ${counted(misfits.length, 'file')}, whose values are missing: ${someOf(misfits)}.`,
      );
    }
  }
  const names = new Set<string>();
  for (const values of facts) for (const name in values) names.add(name);
  for (const name of names) {
    const type: ColumnType | undefined = MEASURES.test(name) ? 'float' : undefined;
    if (!vectors.has(name))
      vectors.set(
        name,
        vectorOf(
          facts.map((values) => values?.[name]),
          type,
        ),
      );
  }
  return vectors;
}

/** A frame with one row for each of `samples`. */
export function fileFrame(
  reading: Reading,
  collection: Collection,
  samples: readonly SampleFiles[],
  stored: StoredFiles,
  table: FolderTable | null,
): Frame {
  const firsts = samples.map(({ entries }) => entries[0]);
  const sources = sourcesOf(collection, firsts);
  const origins = sources.map((source) => madeFrom(source));
  const columns = [
    ...describe(
      reading,
      collection,
      samples.map(({ path }) => path),
      stored,
      table !== null,
    ),
  ]
    .filter(([, vector]) => !isAllMissing(vector))
    .map(([name, vector]): Column => {
      const unit = UNITS.get(name);
      return madeColumn(name, vector, origins).with({ attrs: unit ? { unit } : {} });
    });
  const { length } = samples;
  const frame = derive('import', [], {
    length,
    columns,
    tensors: [stored.tensor],
    marks: stored.marks,
  });
  const hashes = [...new Set(sources.map(({ sha256 }) => sha256))];
  const codeOf = new Map(hashes.map((sha256, code) => [sha256, code]));
  const codes = Int32Array.from(
    firsts,
    (entry) => codeOf.get(collection.sourceOf(entry).sha256) ?? -1,
  );
  const ofTable = table?.sources.map(({ sha256 }) => sha256) ?? [];
  return withMark(
    frame,
    SOURCES,
    codedVector(
      'list',
      codes,
      hashes.map((own) => [own, ...ofTable]),
    ),
    'read',
  );
}
