import { staleReasons } from '../../curation/splits/stale.ts';
import { DESCRIBING_FILES } from '../../formats/export/manifest.ts';
import { DistinctNames, plainName } from '../../formats/export/names.ts';
import type { ExportOptions } from '../../formats/export/options.ts';
import type { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorizeSorted, groupMembers } from '../../frame/factorize.ts';
import { derive, findTensor, getColumn, getTensor } from '../../frame/frame.ts';
import { roleColumn, take, type Frame } from '../../frame/frame.ts';
import { includedRows, tagCounts, TAGS } from '../../frame/marks.ts';
import { valueToText } from '../../frame/value.ts';
import { allPositions, takeVector, type Positions } from '../../frame/vector.ts';
import { everyColumnName, type NameSpan } from '../../store/column-history.ts';
import type { Project } from '../../store/project.ts';
import type { ProjectState, Step } from '../../store/state.ts';
import type { Selection } from '../fields.ts';
import { selectRows } from '../selection.ts';
import { counted } from '../words.ts';
import { freePathFields, withEmptyLists } from './fields.ts';
import { LeftOut } from './left-out.ts';
import { planTarget, type Target } from './target.ts';
import { planTensors, stackedForm, type TensorPlan } from './tensor-plan.ts';

export type ExportRequest = ExportOptions & Selection & { leaveOut?: string[] };

/** `rows` are positions in the plan's frame; `folder` is the part's name in paths. */
export type Part = { name: string; folder: string; rows: Positions };

/** All that an export decides before it writes a byte. */
export interface ExportPlan {
  /** As the manifest keeps them: what goes out is named, never what is left out. */
  readonly options: ExportOptions & Selection;
  readonly state: ProjectState;
  readonly steps: readonly Step[];
  /** The exported samples' positions in the project. */
  readonly rows: Positions;
  /** The exported samples with all their columns, tensors and marks. Never written. */
  readonly samples: Frame;
  /** The same rows with just what goes out. */
  readonly frame: Frame;
  readonly parts: readonly Part[];
  readonly withoutPart: number;
  /** Why the split no longer fits the data; empty if it does. */
  readonly stale: readonly string[];
  readonly target: Target;
  readonly tensors: readonly TensorPlan[];
  readonly leftOut: LeftOut;
  readonly warnings: readonly string[];
}

const MOST_PARTS = 1000;
const MOST_FILES = 2_000_000;

const OPTION_FORMATS = [
  ['oneHot', '--one-hot', 'npy'],
  ['pad', '--pad', 'npy'],
  ['raw', '--raw', 'csv'],
] as const;

function checkRequest(request: ExportRequest): void {
  for (const [field, flag, format] of OPTION_FORMATS) {
    if (request[field] && request.format !== format)
      throw new WinnowError(
        'usage',
        `${flag} is for --format ${format}. Leave it out, or choose that format.`,
      );
  }
  if (request.png && request.format === 'npy')
    throw new WinnowError('usage', 'An npy export holds pixels, not PNG files. Leave --png out.');
}

/** Settles `columns` and `tensors` from `leaveOut`, which may also name a dropped column. */
function resolveChoice(
  frame: Frame,
  request: ExportRequest,
  past: readonly NameSpan[],
): ExportPlan['options'] {
  const { leaveOut = [], ...options } = request;
  const isColumn = (name: string): boolean => past.some((span) => span.name === name);
  for (const name of leaveOut)
    if (!isColumn(name) && !findTensor(frame, name)) getColumn(frame, name);
  const choose = (
    picked: string[] | undefined,
    all: readonly { name: string }[],
    applies: boolean,
  ): string[] | undefined =>
    picked || applies
      ? [...new Set(picked ?? all.map(({ name }) => name))].filter(
          (name) => !leaveOut.includes(name),
        )
      : undefined;
  return {
    ...options,
    columns: choose(options.columns, frame.columns, leaveOut.some(isColumn)),
    tensors: choose(
      options.tensors,
      frame.tensors,
      leaveOut.some((name) => findTensor(frame, name)),
    ),
  };
}

function withPart(split: Column, rows: Positions): Positions {
  const vector = takeVector(split.vector, rows);
  return vector.layout === 'codes'
    ? rows.filter((_, i) => vector.codes[i] >= 0)
    : rows.filter((_, i) => !Number.isNaN(vector.numbers[i]));
}

const USUAL_ORDER = ['train', 'training', 'val', 'valid', 'validation', 'dev', 'test'];

function planParts(samples: Frame, split: string | undefined): Part[] {
  if (split === undefined)
    return [{ name: 'all', folder: 'all', rows: allPositions(samples.length) }];
  const { codes, values } = factorizeSorted(getColumn(samples, split).vector);
  if (values.length > MOST_PARTS) {
    throw new WinnowError(
      'not-a-split',
      `Column "${split}" has ${counted(values.length, 'value')}, and an export takes ${counted(MOST_PARTS, 'part')} at most. Name a column that "winnow split" made.`,
    );
  }
  const sizes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) sizes[codes[row]]++;
  const rowsOf = groupMembers({ groupOfRow: codes, sizes, firstRows: new Int32Array() });
  const names = values.map(valueToText);
  const folders = new DistinctNames([...DESCRIBING_FILES, 'tensors']).claimAll(names, plainName);
  const rank = ({ name }: Part): number => USUAL_ORDER.indexOf(name) + 1 || USUAL_ORDER.length + 1;
  return names
    .map((name, i) => ({ name, folder: folders[i], rows: rowsOf(i) }))
    .sort((a, b) => rank(a) - rank(b));
}

function narrow(samples: Frame, options: ExportOptions, warn: (warning: string) => void): Frame {
  const columns = options.columns?.map((name) => getColumn(samples, name)) ?? samples.columns;
  let tensors = options.tensors?.map((name) => getTensor(samples, name)) ?? samples.tensors;
  if (options.format === 'csv' && tensors.length > 0) {
    warn(
      `CSV holds no tensors, so the export is without ${tensors.map(({ name }) => `"${name}"`).join(', ')}.`,
    );
    tensors = [];
  }
  const hasAny = (tensor: Frame['tensors'][number]): boolean =>
    tensor.slots?.some((slot) => slot >= 0) ?? true;
  const hasTags = options.tags && tagCounts(samples).size > 0;
  const marks = samples.marks
    .filter(({ name }) => name === TAGS && hasTags)
    .map((tags) => (options.format === 'csv' ? tags : withEmptyLists(tags)));
  return derive('export', [samples], { columns, tensors: tensors.filter(hasAny), marks });
}

function checkFit({ frame, options, tensors, target }: ExportPlan): void {
  const refuse = (message: string): WinnowError => new WinnowError('cannot-export', message);
  if (frame.columns.length + tensors.length === 0)
    throw refuse('Nothing is left to export. Pick at least one column.');
  if (options.oneHot && target.classes.length === 0)
    throw refuse(
      '--one-hot needs a label column that holds classes. Export one, or leave --one-hot out.',
    );
  if (options.format === 'npy') for (const item of tensors) stackedForm(frame, item, options.pad);
  if (options.format !== 'folders') return;
  if (!tensors.some(({ stem }) => stem === 'x'))
    throw refuse(
      'The folders format writes a file for each sample, and this export holds no tensors. Choose parquet or csv.',
    );
  if (frame.length * tensors.length > MOST_FILES)
    throw refuse(
      `The folders format writes ${counted(MOST_FILES, 'file')} at most. Choose webdataset.`,
    );
}

export function planExport(project: Project, request: ExportRequest): ExportPlan {
  checkRequest(request);
  const choosesColumns = Boolean(request.columns ?? request.leaveOut);
  const { state, steps, spans } = project.db.transaction(() => ({
    state: project.state,
    steps: project.steps(),
    spans: choosesColumns ? everyColumnName(project, project.head.step) : [],
  }))();
  const options = resolveChoice(state.frame, request, spans);
  const selected = selectRows(state, options, 'skip');
  const split = options.split === undefined ? undefined : getColumn(state.frame, options.split);
  const rows = split ? withPart(split, selected) : selected;
  if (rows.length === 0) {
    const problem =
      selected.length > 0
        ? `none of those selected has a part in "${split?.name}"`
        : 'all are excluded, or none is selected';
    throw new WinnowError(
      'nothing-selected',
      `There are no samples to export: ${problem}. Widen the selection.`,
    );
  }
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const samples = rows.length === state.frame.length ? state.frame : take(state.frame, rows);
  const chosen = narrow(samples, options, warn);
  // The parts give the split's values away, whether or not it is written as a column.
  const shown = [...chosen.columns, ...(split ? [split] : [])];
  const hidden = options.columns
    ? spans.filter((span) => !shown.some(({ key }) => key === span.key))
    : [];
  const leftOut = new LeftOut(
    project,
    hidden,
    shown.map(({ name }) => name),
  );
  const tensors = planTensors(chosen, options, warn);
  const scrubbed = derive('export', [chosen], {
    columns: chosen.columns.map((column) => leftOut.column(column)),
  });
  const stems = tensors.map(({ stem }) => stem);
  const frame = options.format === 'folders' ? freePathFields(scrubbed, stems, warn) : scrubbed;
  const everyLabel = options.allClasses
    ? roleColumn(state.frame, 'label')?.take(includedRows(state.frame))
    : undefined;
  const plan: ExportPlan = {
    ...{ options, state, steps, rows, samples, frame, tensors, leftOut, warnings },
    parts: planParts(samples, options.split),
    stale: split ? staleReasons(state, split.name) : [],
    withoutPart: selected.length - rows.length,
    target: planTarget(frame, everyLabel?.vector),
  };
  checkFit(plan);
  return plan;
}
