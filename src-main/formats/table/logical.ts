import { narrowInteger, type Value } from '../../frame/value.ts';
import type { Block } from './block.ts';

type Integers = ArrayLike<number | bigint>;

const LATEST_DATE = 8.64e15;

/** Counts of `1 / perSecond` seconds since 1970 as dates. `warn` hears of what a date cannot hold. */
export function timesBlock(
  counts: Integers,
  perSecond: number,
  warn: (message: string) => void,
): Block {
  const data = new Float64Array(counts.length);
  const perMilli = BigInt(Math.ceil(perSecond / 1000));
  let [isRounded, isTooFar] = [false, false];
  for (let i = 0; i < data.length; i++) {
    if (perSecond <= 1000) data[i] = Number(counts[i]) * Math.round(1000 / perSecond);
    else {
      const count = BigInt(counts[i]);
      const micros = Number(count % perMilli) / (perSecond / 1e6);
      isRounded ||= !Number.isInteger(micros);
      data[i] = Number(count / perMilli) + Math.round(micros) / 1000;
    }
    if (Math.abs(data[i]) > LATEST_DATE) [data[i], isTooFar] = [NaN, true];
  }
  if (isRounded) warn('has times in nanoseconds, which were rounded to microseconds.');
  if (isTooFar) warn('has dates more than 270,000 years away, which are now missing.');
  return { kind: 'numbers', dtype: 'float64', data, isDate: true };
}

/** Times of day as text, such as `13:05:00.25`. */
export function clockBlock(counts: Integers, perSecond: number): Block {
  const values = Array.from(counts, (count) => {
    const time = new Date((Math.floor(Number(count) / perSecond) % 86_400) * 1000).toISOString();
    const fraction = String(perSecond + (Number(count) % perSecond))
      .slice(1)
      .replace(/0+$/, '');
    return time.slice(11, 19) + (fraction && `.${fraction}`);
  });
  return { kind: 'values', values };
}

/** Decimals as numbers if a float keeps every digit of them all, else as text. */
export function decimalBlock(unscaled: readonly bigint[], scale: number): Block {
  if (scale <= 0)
    return {
      kind: 'values',
      values: unscaled.map((n) => narrowInteger(n * 10n ** BigInt(-scale))),
    };
  if (unscaled.every((n) => String(n).replace(/^-|0+$/g, '').length <= 15)) {
    return {
      kind: 'numbers',
      dtype: 'float64',
      data: Float64Array.from(unscaled, (n) => Number(`${n}e-${scale}`)),
    };
  }
  const values = unscaled.map((n): Value => {
    const digits = String(n < 0n ? -n : n).padStart(scale + 1, '0');
    return `${n < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`.replace(
      /\.?0*$/,
      '',
    );
  });
  return { kind: 'values', values };
}

/** A two's-complement integer of any length, most significant byte first. */
export function bigEndianInteger(bytes: Uint8Array): bigint {
  return BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((n, byte) => (n << 8n) | BigInt(byte), 0n),
  );
}

export function uuidText(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
