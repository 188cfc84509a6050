const COUNT = new Intl.NumberFormat('en-US');
const AGO = new Intl.RelativeTimeFormat('en-US', { numeric: 'auto' });

export function formatCount(count: number): string {
  return COUNT.format(count);
}

/** "1 sample", "1,234 samples". */
export function counted(count: number, noun = 'sample', plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** Never rounds some to none, or most to all. */
export function formatPercent(share: number, digits = 1): string {
  if (!Number.isFinite(share)) return '–';
  const [percent, least] = [share * 100, 10 ** -digits];
  if (percent > 0 && percent < least) return `<${least.toFixed(digits)}%`;
  if (percent < 100 && percent > 100 - least) return `>${(100 - least).toFixed(digits)}%`;
  return `${Number(percent.toFixed(digits))}%`;
}

export function formatBytes(bytes: number): string {
  if (bytes === 1) return '1 byte';
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  let [size, unit] = [bytes, 0];
  while (size >= 999.5 && unit < units.length - 1) [size, unit] = [size / 1000, unit + 1];
  return `${Number(size.toFixed(size < 10 ? 1 : 0))} ${units[unit]}`;
}

export function formatDuration(seconds: number): string {
  if (seconds <= 59) return `${Math.max(1, Math.ceil(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatAgo(time: string, now = Date.now()): string {
  const minutes = Math.floor((now - Date.parse(time)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return AGO.format(-minutes, 'minute');
  if (minutes < 24 * 60) return AGO.format(-Math.floor(minutes / 60), 'hour');
  if (minutes < 7 * 24 * 60) return AGO.format(-Math.floor(minutes / (24 * 60)), 'day');
  return new Date(time).toLocaleDateString('en-US', { dateStyle: 'medium' });
}

/** A cell as text. */
export function formatValue(value: unknown): string {
  if (value === null || value === undefined) return 'missing';
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(formatValue).join(', ');
  return JSON.stringify(value);
}
