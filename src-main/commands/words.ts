import type { Json } from '../frame/json.ts';

/** 1234 as "1,234", whatever the machine's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 sample", "1,234 samples". */
export function counted(count: number, noun = 'sample', plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** Shows control characters as escapes, so that users' text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** Rows as aligned columns for a terminal. Numbers go to the right. */
export function textTable(rows: readonly (readonly (string | number)[])[]): string {
  const show = (cell: string | number): string => {
    if (typeof cell === 'string') return printable(cell);
    return Number.isInteger(cell) ? formatCount(cell) : String(cell);
  };
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, show(cell).length)));
  const pad = (cell: string | number, i: number): string =>
    typeof cell === 'number' ? show(cell).padStart(widths[i]) : show(cell).padEnd(widths[i]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** A value from a command's output, for a terminal. */
export function showValue(value: Json): string {
  if (value === null) return '(missing)';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** The `print` of a command whose output says in `summary` what it did. */
export function printSummary({ summary }: { summary: string }): string {
  return `${printable(summary)}.`;
}

/** "512 B", "1.2 MB". */
export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}
