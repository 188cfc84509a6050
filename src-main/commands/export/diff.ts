import type { Manifest } from '../../formats/export/manifest.ts';
import { readExportRows, type ExportRows } from '../../formats/export/read-rows.ts';
import { readManifest } from '../../formats/export/verify.ts';
import { concatVectors } from '../../frame/combine.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorize, groupRows } from '../../frame/factorize.ts';
import { losslessJson, type Json } from '../../frame/json.ts';
import { valueToJson, valueToText } from '../../frame/value.ts';
import {
  allPositions,
  missingVector,
  valueAt,
  type Positions,
  type Vector,
} from '../../frame/vector.ts';
import type { HostContext } from '../define.ts';

export type DiffRequest = { before: string; after: string; on?: string[]; limit: number };

type Sample = { id: string; part: Json; label: Json };
type Move = { id: string; from: Json; to: Json };
/** `samples` stops at the limit; `count` does not. */
type Listed<Item> = { count: number; samples: Item[] };
type Names = { added: string[]; removed: string[] };

export type Diff = {
  /** True when the data files are the same, byte for byte. */
  sameData: boolean;
  matchedOn: string[];
  added: Listed<Sample>;
  removed: Listed<Sample>;
  relabelled: Listed<Move>;
  moved: Listed<Move>;
  /** The other columns, and the tags, in which matched samples differ. */
  edited: ({ column: string } & Listed<Move>)[];
  columns: Names;
  classes: Names;
  /** The steps that only one of the two has. */
  steps: Names;
  warnings: string[];
};

/** Pairs each later row that has no partner yet with the first free earlier row of its group. */
function pairUp(keys: readonly Vector[], earlier: number, partner: Int32Array): void {
  const { groupOfRow, sizes } = groupRows(keys, partner.length);
  const [first, next] = [new Int32Array(sizes.length).fill(-1), new Int32Array(earlier)];
  for (let row = earlier - 1; row >= 0; row--) {
    if (partner[row] >= 0) continue;
    next[row] = first[groupOfRow[row]];
    first[groupOfRow[row]] = row;
  }
  for (let row = earlier; row < partner.length; row++) {
    const match = first[groupOfRow[row]];
    if (partner[row] >= 0 || match < 0) continue;
    first[groupOfRow[row]] = next[match];
    partner[row] = match;
    partner[match] = row;
  }
}

function compareNames(before: readonly string[], after: readonly string[]): Names {
  const [had, has] = [new Set(before), new Set(after)];
  return { added: [...has.difference(had)], removed: [...had.difference(has)] };
}

function newSteps(before: Manifest, after: Manifest): Names {
  const [a, b] = [before, after].map(({ steps }) => steps.map((step) => losslessJson(step)));
  const shared = a.findIndex((step, i) => step !== b[i]);
  const own = ({ steps }: Manifest): string[] =>
    steps.slice(shared < 0 ? a.length : shared).map(({ summary }) => summary);
  return { added: own(after), removed: own(before) };
}

function chooseKey(
  manifests: readonly Manifest[],
  shared: string[],
  others: string[],
  on?: string[],
): { key: string[]; warnings: string[] } {
  const absent = on?.find((name) => !shared.includes(name));
  if (absent !== undefined) {
    const message = `The two exports do not both have a column "${absent}". They share: ${shared.join(', ') || 'none'}.`;
    throw new WinnowError('unknown-column', message, { column: absent });
  }
  const id = manifests
    .map(({ roles }) => roles.id)
    .find((name) => name !== null && shared.includes(name));
  if (on ?? id) return { key: on ?? [id as string], warnings: [] };
  const warning =
    'The exports share no id column, so samples are matched on their other values, and an edited one counts as removed and added. Name the id with --on.';
  return { key: others, warnings: [warning] };
}

export async function diffExports(request: DiffRequest, { progress }: HostContext): Promise<Diff> {
  const manifests = [readManifest(request.before), readManifest(request.after)];
  const sides: ExportRows[] = [];
  for (const [i, folder] of [request.before, request.after].entries())
    sides.push(
      await readExportRows(folder, manifests[i], (done, total) => progress('Reading', done, total)),
    );
  const [before, after] = sides;
  // Each vector from here on holds the earlier export's rows, then the later one's.
  const both = (names: readonly (string | null | undefined)[]): Vector =>
    concatVectors(
      sides.map(
        ({ columns, length }, i) => columns.get(names[i] ?? '') ?? missingVector('text', length),
      ),
    );
  const part = concatVectors([before.part, after.part]);
  const label = both(manifests.map(({ roles }) => roles.label));
  const shared = [...before.columns.keys()].filter((name) => after.columns.has(name));
  const others = shared.filter((name) =>
    manifests.every(
      ({ roles, split, tags }) => ![roles.label, split?.column, tags?.column].includes(name),
    ),
  );
  const { key, warnings } = chooseKey(manifests, shared, others, request.on);
  const keys = key.map((name) => both([name, name]));
  const compared = new Map(
    others.filter((name) => !key.includes(name)).map((name) => [name, both([name, name])]),
  );
  const tagNames = manifests.map(({ tags }) => tags?.column);
  if (manifests.every(({ options }) => options.tags !== false))
    compared.set(tagNames.find(Boolean) ?? '', both(tagNames));

  // Where ids repeat, the samples that agree most are paired first.
  const partner = new Int32Array(before.length + after.length).fill(-1);
  const rest = [...compared.values()];
  for (const more of [[...rest, label, part], rest, [label, part], []])
    pairUp([...keys, ...more], before.length, partner);

  const rows = allPositions(partner.length);
  const [earlier, later] = [rows.subarray(0, before.length), rows.subarray(before.length)];
  const idAt = (row: number): string =>
    keys.map((vector) => valueToText(valueAt(vector, row))).join(', ');
  const at = (vector: Vector, row: number): Json => valueToJson(valueAt(vector, row));
  const list = <Item>(found: Positions, describe: (row: number) => Item): Listed<Item> => ({
    count: found.length,
    samples: Array.from(found.subarray(0, request.limit), describe),
  });
  const alone = (side: Positions): Listed<Sample> =>
    list(
      side.filter((row) => partner[row] < 0),
      (row) => ({ id: idAt(row), part: at(part, row), label: at(label, row) }),
    );
  const changes = (vector: Vector): Listed<Move> => {
    const { codes } = factorize(vector);
    const found = later.filter((row) => partner[row] >= 0 && codes[row] !== codes[partner[row]]);
    return list(found, (row) => ({
      id: idAt(row),
      from: at(vector, partner[row]),
      to: at(vector, row),
    }));
  };
  const namesOf = (pick: (manifest: Manifest) => string[]): Names =>
    compareNames(pick(manifests[0]), pick(manifests[1]));
  const bothLabelled = manifests.every(({ roles }) => roles.label !== null);
  return {
    sameData: manifests[0].fingerprint === manifests[1].fingerprint,
    matchedOn: key,
    added: alone(later),
    removed: alone(earlier),
    relabelled: bothLabelled ? changes(label) : { count: 0, samples: [] },
    moved: changes(part),
    edited: [...compared]
      .map(([column, vector]) => ({ column, ...changes(vector) }))
      .filter(({ count }) => count > 0),
    columns: namesOf(({ columns }) => columns.map(({ name }) => name)),
    classes: namesOf(({ classes }) =>
      classes.map((name) => (typeof name === 'string' ? name : JSON.stringify(name))),
    ),
    steps: newSteps(manifests[0], manifests[1]),
    warnings,
  };
}
