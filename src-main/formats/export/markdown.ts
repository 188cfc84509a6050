import type { Json } from '../../frame/json.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Users' text as one line that Markdown shows as it is: no markup, link, picture or HTML. */
export function inline(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
    .trim()
    .replace(/[\\`*[\]|~#$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-+=]/gu, '\\$&')
    .replace(/[&<>]/g, (char) => ENTITIES[char]);
}

/** JSON that is also a YAML value and, for text, a Python one; it holds no markup either. */
export function literal(value: Json): string {
  return JSON.stringify(value).replace(
    /[<>`\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const MOST_ROWS = 100;

type Cell = string | number;

/** Numbers go to the right. A long table is cut, and says where the rest is. */
export function table(head: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const show = (cell: Cell): string =>
    typeof cell === 'number' ? String(cell).replace(/\B(?=(\d{3})+$)/g, ',') : inline(cell);
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const rule = head.map((_, i) => (typeof rows[0]?.[i] === 'number' ? '---:' : '---'));
  const body = rows.slice(0, MOST_ROWS).map((row) => row.map(show));
  const rest = rows.length - body.length;
  const lines = [head.map(inline), rule, ...body].map(line).join('\n');
  return rest > 0 ? `${lines}\n\n${show(rest)} more are in manifest.json.` : lines;
}
