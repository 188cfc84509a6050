import { extname } from 'node:path';
import type { Json } from '../../frame/json.ts';
import type { ColumnType } from '../../frame/value.ts';
import { attributeText, credit, publicationDate } from './credits.ts';
import { DESCRIBING_FILES, type Manifest } from './manifest.ts';
import { DistinctNames } from './names.ts';

type Node = Record<string, Json | undefined>;

const CROISSANT_TERMS =
  'citeAs column equivalentProperty extract field fileProperty fileObject fileSet format includes ' +
  'isLiveDataset jsonPath key md5 parentField path recordSet references regex repeated replace ' +
  'samplingRate separator source subField transform';

const CONTEXT = {
  '@language': 'en',
  '@vocab': 'https://schema.org/',
  sc: 'https://schema.org/',
  cr: 'http://mlcommons.org/croissant/',
  rai: 'http://mlcommons.org/croissant/RAI/',
  dct: 'http://purl.org/dc/terms/',
  conformsTo: 'dct:conformsTo',
  data: { '@id': 'cr:data', '@type': '@json' },
  dataType: { '@id': 'cr:dataType', '@type': '@vocab' },
  examples: { '@id': 'cr:examples', '@type': '@json' },
  ...Object.fromEntries(CROISSANT_TERMS.split(' ').map((term) => [term, `cr:${term}`])),
};

const MEDIA_TYPES = new Map([
  ['.parquet', 'application/x-parquet'],
  ['.arrow', 'application/vnd.apache.arrow.file'],
  ['.csv', 'text/csv'],
  ['.jsonl', 'application/jsonlines'],
  ['.tar', 'application/x-tar'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.png', 'image/png'],
  ['.wav', 'audio/wav'],
]);

function mediaType(path: string): string {
  return MEDIA_TYPES.get(extname(path).toLowerCase()) ?? 'application/octet-stream';
}

const DATA_TYPES: Record<ColumnType, string> = {
  integer: 'sc:Integer',
  float: 'sc:Float',
  boolean: 'sc:Boolean',
  text: 'sc:Text',
  date: 'sc:Date',
  list: 'sc:Text',
};

/** One field of the tables that hold the rows. */
export type RecordField = {
  name: string;
  type: ColumnType | 'picture';
  repeated?: boolean;
  description?: string;
};

function fileSet(id: string, includes: string, paths: readonly string[]): Node {
  const formats = [...new Set(paths.map(mediaType))].sort();
  const encodingFormat = formats.length === 1 ? formats[0] : formats;
  return { '@type': 'cr:FileSet', '@id': id, name: id, encodingFormat, includes };
}

function distribution({ format, files, parts }: Manifest): Node[] {
  const data = files.filter(({ path }) => !DESCRIBING_FILES.includes(path));
  // A file for each sample is described as a set; SHA256SUMS has their hashes.
  const isSample = (path: string): boolean => format === 'folders' && path.split('/').length > 2;
  const objects = data
    .filter(({ path }) => !isSample(path))
    .map(({ path, bytes, sha256 }) => ({
      ...{ '@type': 'cr:FileObject', '@id': `file/${path}`, name: path, contentUrl: path },
      ...{ contentSize: `${bytes} B`, encodingFormat: mediaType(path), sha256 },
    }));
  const sets = parts.flatMap(({ folder, tables }): Node[] => {
    const samples = data
      .map(({ path }) => path)
      .filter((p) => isSample(p) && p.startsWith(`${folder}/`));
    if (samples.length > 0) return [fileSet(`samples/${folder}`, `${folder}/*/*`, samples)];
    const shards = tables[0].replace(/-00000-of-(?=\d+\.\w+$)/, '-?????-of-');
    return tables.length > 1 ? [fileSet(`shards/${folder}`, shards, tables)] : [];
  });
  return [...objects, ...sets];
}

function recordSet(
  { folder, name, tables }: Manifest['parts'][number],
  fields: readonly RecordField[],
): Node {
  const ids = new DistinctNames().claimAll(
    fields.map((field) => field.name),
    (text) => text.replace(/[^\w-]/g, '_').slice(0, 100) || '_',
  );
  const from: Node =
    tables.length > 1
      ? { fileSet: { '@id': `shards/${folder}` } }
      : { fileObject: { '@id': `file/${tables[0]}` } };
  const field = fields.map(({ name, type, repeated, description }, i) => ({
    ...{ '@type': 'cr:Field', '@id': `${folder}/${ids[i]}`, name: ids[i] },
    description: description || undefined,
    dataType: type === 'picture' ? 'sc:ImageObject' : DATA_TYPES[type],
    repeated: repeated || undefined,
    source: {
      ...from,
      extract: { column: name },
      transform: type === 'picture' ? { jsonPath: 'bytes' } : undefined,
    },
  }));
  const description = `The samples of the part ${name}.`;
  return {
    '@type': 'cr:RecordSet',
    '@id': folder,
    name: folder,
    description,
    field: field as Json,
  };
}

export function describeField({ description, unit }: Manifest['attrs']): string {
  return [attributeText(description), unit ? `Unit: ${attributeText(unit)}.` : ''].join(' ').trim();
}

/** croissant.json, in Croissant 1.0. What the attributes do not state is left out, never made up. */
export function croissantText(manifest: Manifest, fields: readonly RecordField[]): string {
  const { attrs, name, samples, parts } = manifest;
  const creator = credit(attrs, 'creator');
  const dataset = {
    '@context': CONTEXT,
    '@type': 'sc:Dataset',
    conformsTo: 'http://mlcommons.org/croissant/1.0',
    name: name?.slice(0, 250) || 'dataset',
    description: credit(attrs, 'description') || `A Winnow export. Samples: ${samples}.`,
    license: credit(attrs, 'license') || undefined,
    creator: creator ? { '@type': 'sc:Organization', name: creator } : undefined,
    url: credit(attrs, 'url') || undefined,
    datePublished: publicationDate(attrs) || undefined,
    version: credit(attrs, 'version') || undefined,
    citeAs: credit(attrs, 'citation') || undefined,
    distribution: distribution(manifest),
    recordSet: fields.length > 0 ? parts.map((part) => recordSet(part, fields)) : [],
  };
  return `${JSON.stringify(dataset, null, 2)}\n`;
}
