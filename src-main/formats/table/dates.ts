import type { DateOrder } from './types.ts';

const TIME =
  '(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)? ?([AP]M)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?$';
const YEAR_FIRST = new RegExp(`^(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)${TIME}`, 'i');
const YEAR_LAST = new RegExp(`^(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})${TIME}`, 'i');
const DAY_NAME = new RegExp(`^(\\d\\d?)[- ]([a-z]{3,9})\\.?,?[- ](\\d{4})${TIME}`, 'i');
const NAME_DAY = new RegExp(`^([a-z]{3,9})\\.? (\\d\\d?),? (\\d{4})${TIME}`, 'i');
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

function monthNumber(text: string): number {
  return Number(text) || MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

function zoneMinutes(zone = 'Z'): number {
  if (!/^[+-]/.test(zone)) return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0);
  return zone.startsWith('-') ? -minutes : minutes;
}

/** `places` says which of the match's first three groups are the year, the month and the day. */
function timeOf(match: RegExpExecArray, places: readonly [number, number, number]): number {
  const year = Number(match[places[0]]);
  const month = monthNumber(match[places[1]]);
  const day = Number(match[places[2]]);
  const [, , , , hours = '0', minutes = '0', seconds = '0', fraction = '0', half, zone] = match;
  const midnight = Date.UTC(year, month - 1, day);
  const isDay = year >= 100 && month >= 1 && month <= 12 && day >= 1;
  if (!isDay || (day > 28 && midnight >= Date.UTC(year, month, 1))) return NaN;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const minute = hour * 60 + Number(minutes) - zoneMinutes(zone);
  return midnight + (minute * 60 + Number(seconds)) * 1000 + Number(`0.${fraction}e3`);
}

/** Milliseconds since 1970, or NaN. A time without a zone is UTC, so every machine agrees. */
export function parseWrittenDate(text: string, order: DateOrder): number {
  let match = YEAR_FIRST.exec(text);
  if (match) return timeOf(match, [1, 2, 3]);
  if ((match = YEAR_LAST.exec(text))) return timeOf(match, order === 'dmy' ? [3, 2, 1] : [3, 1, 2]);
  if ((match = DAY_NAME.exec(text))) return timeOf(match, [3, 2, 1]);
  match = NAME_DAY.exec(text);
  return match ? timeOf(match, [3, 1, 2]) : NaN;
}

export function needsOrder(text: string): boolean {
  return YEAR_LAST.test(text);
}

/** A date holds microseconds; finer digits would be lost. */
export function hasNanoseconds(text: string): boolean {
  return /:\d\d[.,]\d{6}0*[1-9]/.test(text);
}
