import type { Chart, ChartCell } from '../../../curation/audit/finding.ts';
import { markup, type Markup } from './markup.ts';

/** The darkest shade on which the text still reads. */
const DEEPEST = 65;

export function bar(share: number): Markup {
  const width = share > 0 ? Math.max(0.5, 100 * share).toFixed(1) : 0;
  return markup`<svg width="100%" height="12" aria-hidden="true"><rect class="track" width="100%" height="12" rx="3"/><rect class="fill" width="${width}%" height="12" rx="3"/></svg>`;
}

function cell({ text, shade, marked }: ChartCell): Markup {
  const depth = Math.round(DEEPEST * shade);
  return markup`<td style="--shade:${depth}%"${marked && markup` class="marked"`}>${text}</td>`;
}

export function chartMarkup(chart: Chart): Markup {
  const caption = markup`<caption>${chart.title}</caption>`;
  if (chart.form === 'bars') {
    const rows = chart.bars.map(
      ({ name, value, text }) =>
        markup`<tr><th scope="row">${name}</th><td class="bar">${bar(value / chart.max)}</td><td>${text}</td></tr>\n`,
    );
    return markup`<table class="bars">${caption}${rows}</table>\n`;
  }
  const head = chart.columns.map((name) => markup`<th scope="col">${name}</th>`);
  const rows = chart.rows.map(
    ({ name, cells }) => markup`<tr><th scope="row">${name}</th>${cells.map(cell)}</tr>\n`,
  );
  return markup`<div class="wide" tabindex="0"><table class="grid">${caption}<tr><td></td>${head}</tr>${rows}</table></div>\n`;
}
