import { basename } from 'node:path';
import { evaluate, type Evaluation } from '../../curation/audit/evaluate/index.ts';
import { audit, type Audit } from '../../curation/audit/index.ts';
import { defaultSplit } from '../../curation/audit/scope.ts';
import { mainTensor } from '../../curation/duplicates/exact.ts';
import { staleReasons } from '../../curation/splits/stale.ts';
import { WinnowError } from '../../frame/errors.ts';
import { getColumn } from '../../frame/frame.ts';
import { EXCLUDED, findMark, includedMask } from '../../frame/marks.ts';
import { maskToPositions } from '../../frame/vector.ts';
import { quoteValue } from '../../query/write.ts';
import type { ProjectState } from '../../store/state.ts';
import type { ProjectContext } from '../define.ts';
import { copyGroups } from '../duplicates/copies.ts';
import type { Selection } from '../fields.ts';
import { selectionMask, selectRows } from '../selection.ts';
import type { AuditInput, EvaluateInput } from './fields.ts';
import { auditPage } from './report/audit-page.ts';
import { evaluationPage } from './report/evaluation-page.ts';
import { checkReportPath, writeReport } from './report/file.ts';
import type { Subject } from './report/page.ts';

/** `selection` is the query that chose the samples, to narrow those of the findings and groups. */
type Framing = { selection: string | null; html: string | null };

function selectionQuery({ where, subset }: Selection): string | null {
  const clauses = [where?.trim() && `(${where})`, subset && `in_subset(${quoteValue(subset)})`];
  return clauses.filter(Boolean).join(' and ') || null;
}

function subjectOf(
  { project }: ProjectContext,
  { frame }: ProjectState,
  input: Selection,
): Subject {
  const selection = [selectionQuery(input), input.rows && 'chosen by position'];
  return {
    name: frame.name ?? basename(project.folder, '.winnow'),
    selection: selection.filter(Boolean).join(', '),
  };
}

export async function runAudit(
  context: ProjectContext,
  input: AuditInput,
): Promise<Audit & Framing> {
  const { project, progress } = context;
  const { state } = project;
  const { frame } = state;
  const { label, group, ignore = [], html } = input;
  if (input.ignoreSplits && input.split !== undefined)
    throw new WinnowError('usage', 'Give --split or --ignore-splits, not both.');
  const split = input.ignoreSplits ? null : (input.split ?? defaultSplit(state));
  for (const name of [split ?? [], label ?? [], group ?? [], ignore].flat()) getColumn(frame, name);
  if (html !== undefined) checkReportPath(html);

  const selected = selectionMask(state, input, 'keep');
  const included = findMark(frame, EXCLUDED) && includedMask(frame);
  const rows = maskToPositions(included?.map((kept, row) => kept & selected[row]) ?? selected);
  // A gate that passed on no samples would hide a mistyped selection.
  if (rows.length === 0)
    throw new WinnowError(
      'nothing-to-audit',
      'There are no samples to audit. Widen the selection, or restore or import some.',
    );
  const excluded = included && maskToPositions(included.map((kept, row) => selected[row] & ~kept));
  const duplicates = await copyGroups(project, state, progress);
  const search = input.near && split !== null ? await import('../duplicates/search.ts') : null;
  const nearCopies = await search?.nearGroups(project, state, progress, { search: true });
  const stale = split === null ? [] : staleReasons(state, split);
  const result = audit(state, {
    ...{ rows, excluded, split, label, group, duplicates, nearCopies },
    columns: frame.columns.map(({ name }) => name).filter((name) => !ignore.includes(name)),
    progress: (done, total) => progress('Auditing', done, total),
  });
  if (split !== null) {
    if (stale.length > 0) result.notes.unshift(`The split "${split}" is stale. ${stale.join(' ')}`);
    if (!input.near && mainTensor(frame))
      result.notes.push(
        'Near copies were not sought, only identical samples and confirmed duplicates.',
      );
  }
  if (ignore.length > 0) result.notes.push(`Left out on request: ${ignore.join(', ')}.`);
  return {
    ...result,
    selection: selectionQuery(input),
    html:
      html === undefined
        ? null
        : writeReport(html, auditPage(result, subjectOf(context, state, input))),
  };
}

export function runEvaluate(context: ProjectContext, input: EvaluateInput): Evaluation & Framing {
  const { state } = context.project;
  const { html } = input;
  if (html !== undefined) checkReportPath(html);
  context.progress('Evaluating', 0, null);
  const result = evaluate(state.frame, selectRows(state, input, 'skip'), input);
  return {
    ...result,
    selection: selectionQuery(input),
    html:
      html === undefined
        ? null
        : writeReport(html, evaluationPage(result, subjectOf(context, state, input))),
  };
}
