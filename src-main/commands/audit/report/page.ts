import { markup, type Markup } from './markup.ts';

/** What a report is about. It names no path, user or time, so it can be passed on as it is. */
export type Subject = { name: string; selection: string };

const STYLE = markup`
:root { color-scheme: light dark; --canvas: #f6f6f8; --panel: #fff; --line: #e5e5eb; --text: #1b1c24;
  --muted: #5d6070; --data: #6f8fdc; --error: #b3261e; --warning: #855400; --info: #4048c0 }
@media screen and (prefers-color-scheme: dark) {
  :root { --canvas: #131419; --panel: #1b1c23; --line: #2c2e38; --text: #e9eaf0; --muted: #a3a6b6;
    --data: #6885d0; --error: #ff9b92; --warning: #ecc068; --info: #aab0ff }
}
* { box-sizing: border-box; print-color-adjust: exact }
body { margin: 0; background: var(--canvas); color: var(--text); font: 14px/1.5 system-ui, sans-serif }
main { max-width: 920px; margin: auto; padding: 32px 20px; overflow-wrap: break-word }
h1 { margin: 0; font-size: 24px }
h2 { margin: 0; font-size: 16px }
p, ul { margin: 8px 0 }
section { margin-top: 16px; padding: 18px 20px; border: 1px solid var(--line); border-radius: 12px;
  background: var(--panel); break-inside: avoid }
code { font-size: 12px }
summary { cursor: pointer }
table { border-collapse: collapse; margin: 12px 0; font-size: 13px; font-variant-numeric: tabular-nums }
caption { padding-bottom: 6px; color: var(--muted); text-align: left; white-space: nowrap }
th { font-weight: 500; text-align: left }
th, td { padding: 3px 8px }
.muted { color: var(--muted) }
.error { color: var(--error) }
.warning { color: var(--warning) }
.info { color: var(--info) }
.level { margin-right: 8px; padding: 1px 8px; border: 1px solid; border-radius: 5px; font-size: 12px;
  vertical-align: 2px }
.wide { overflow-x: auto }
.list, .bars { width: 100% }
.list tr { border-bottom: 1px solid var(--line) }
.list th { color: var(--muted) }
.list svg { min-width: 120px }
.bars th, .grid th:first-child { padding-left: 0 }
.bars td, .grid th[scope='row'] { white-space: nowrap }
.bar { width: 55% }
.track { fill: var(--line) }
.fill { fill: var(--data) }
.grid { border-collapse: separate; border-spacing: 2px }
.grid th[scope='col'] { font-size: 12px; text-align: center; vertical-align: bottom }
.grid td[style] { min-width: 52px; border-radius: 3px; text-align: center;
  background: color-mix(in oklab, var(--data) var(--shade), var(--canvas)) }
.marked { box-shadow: inset 0 0 0 2px var(--text); font-weight: 600 }
`;

/** One file, with no script and nothing to fetch. */
export function page(title: string, facts: readonly (string | false)[], body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="Winnow">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>${title}</h1>
<p class="muted">${facts.filter(Boolean).join(' · ')}</p>
${body}</main></body>
</html>
`.text;
}
