import type { Check, Finding } from '../../../curation/audit/finding.ts';
import type { Audit } from '../../../curation/audit/index.ts';
import { counted } from '../../words.ts';
import { tallyOf } from '../print.ts';
import { chartMarkup } from './chart.ts';
import { markup, table, type Markup } from './markup.ts';
import { page, type Subject } from './page.ts';

const LEVELS = { error: 'Error', warning: 'Warning', info: 'Note' };

const METHOD = `Leakage, duplicates and missing values are counted. Any other finding needs both an \
effect of a stated size and a p-value of at most 0.01 after Holm's correction for all the tests here. \
The audit reads columns and compares samples for copies: it cannot see a shortcut that lies in the \
pictures or sounds alone, and a link that it finds need not be a cause.`;

function findingSection({ severity, title, summary, advice, chart, samples }: Finding): Markup {
  return markup`<section>
<h2><span class="level ${severity}">${LEVELS[severity]}</span> ${title}</h2>
<p>${summary}</p>
${chartMarkup(chart)}<p><strong>What to do.</strong> ${advice}</p>
${samples.where !== null && markup`<p class="muted">Samples: <code>${samples.where}</code></p>`}
</section>\n`;
}

function checkTable(checks: readonly Check[]): Markup {
  const rows = checks.map(({ kind, columns, effect, statistics: { pAdjusted }, verdict }) => [
    ...[kind, columns.join(' × '), effect],
    pAdjusted < 0.001 ? '< 0.001' : pAdjusted.toFixed(3),
    verdict === 'too-small' ? 'too small to tell' : verdict,
  ]);
  return markup`<details><summary>All ${counted(checks.length, 'check')}</summary>
${table(['Check', 'Columns', 'Effect', 'Corrected p', 'Result'], rows)}</details>`;
}

export function auditPage(audit: Audit, { name, selection }: Subject): string {
  const { samples, label, split, groups, findings, notes, checks } = audit;
  const groupNames = groups.map(({ column, guessed }) => column + (guessed ? ' (guessed)' : ''));
  const facts = [
    counted(samples),
    selection,
    label !== null && `label: ${label}`,
    split !== null && `split: ${split}`,
    groups.length > 0 && `groups: ${groupNames.join(', ')}`,
  ];
  const body = markup`<p><strong>${findings.length > 0 ? tallyOf(findings) : 'Nothing to report'}.</strong></p>
${findings.map(findingSection)}<section>
<h2>What was checked</h2>
<p>${METHOD}</p>
${notes.length > 0 && markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`}
${checks.length > 0 && checkTable(checks)}
</section>\n`;
  return page(`Audit of ${name}`, facts, body);
}
