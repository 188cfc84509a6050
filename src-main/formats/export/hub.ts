import type { Json } from '../../frame/json.ts';
import { credit } from './credits.ts';
import type { Manifest } from './manifest.ts';
import { literal } from './markdown.ts';
import { DistinctNames } from './names.ts';

/** A field as a dataset card lists it, such as `{ name: 'age', dtype: 'int64' }`. */
export type CardFeature = { name: string; [form: string]: Json };

/** The name of each part in Hugging Face, which takes only word characters and reserves `all`. */
export function hubSplitNames({ parts }: Manifest): string[] {
  const names = parts.map(({ name }) => (name === 'all' && parts.length === 1 ? 'train' : name));
  const toWord = (name: string): string =>
    name.replace(/[^\p{L}\p{N}_]/gu, '_').slice(0, 60) || '_';
  return new DistinctNames(['all']).claimAll(names, toWord);
}

function filesOf({ format }: Manifest, { folder, tables }: Manifest['parts'][number]): string[] {
  if (format === 'npy') return tables;
  if (format === 'folders') return [...tables, `${folder}/*/*`];
  return [`data/${folder}-?????-of-?????.${format === 'webdataset' ? 'tar' : format}`];
}

function readerSettings({ format, parts }: Manifest): Record<string, Json> {
  // The typed tables stand in for metadata.jsonl, from which each part would get its own types.
  if (format === 'folders') return { metadata_filenames: parts.flatMap(({ tables }) => tables) };
  return format === 'csv' ? { keep_default_na: false, na_values: [''] } : {};
}

/** The Hub refuses a licence that is not one of its ids, so any other is `other`. */
const HUB_LICENCE =
  /^(mit|apache-2\.0|bsd-[23]-clause|cc0-1\.0|cc-by(-nc)?(-sa|-nd)?-4\.0|cc-by(-sa|-nc|-nc-sa)?-3\.0|odbl|odc-by|pddl|[al]?gpl-3\.0|cdla-(permissive-[12]|sharing-1)\.0)$/;

function licenceId(licence: string): string {
  const id = licence.toLowerCase().replaceAll(' ', '-').replace(/^cc0$/, 'cc0-1.0');
  return HUB_LICENCE.test(id) ? id : 'other';
}

/** The card's YAML. `features` are for the formats whose files do not state their types. */
export function frontMatter(manifest: Manifest, features: readonly CardFeature[] | null): string {
  const licence = credit(manifest.attrs, 'license');
  const splits = hubSplitNames(manifest);
  return [
    '---',
    ...(manifest.name === null ? [] : [`pretty_name: ${literal(manifest.name)}`]),
    ...(licence ? [`license: ${licenceId(licence)}`] : []),
    'configs:',
    '  - config_name: default',
    ...Object.entries(readerSettings(manifest)).map(
      ([key, value]) => `    ${key}: ${literal(value)}`,
    ),
    '    data_files:',
    ...manifest.parts.flatMap((part, i) => {
      const paths = filesOf(manifest, part);
      return [
        `      - split: ${literal(splits[i])}`,
        `        path: ${literal(paths.length === 1 ? paths[0] : paths)}`,
      ];
    }),
    ...(features
      ? ['dataset_info:', '  features:', ...features.map((feature) => `    - ${literal(feature)}`)]
      : []),
    '---',
  ].join('\n');
}
