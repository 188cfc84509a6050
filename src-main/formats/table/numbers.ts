import { narrowInteger } from '../../frame/value.ts';

export type DecimalMark = '.' | ',';
export type WrittenNumber = { value: number | bigint; isFloat: boolean; isGrouped: boolean };

function numeral(decimal: string, group: string): RegExp {
  const whole = `0|[1-9]\\d*|[1-9]\\d{0,2}(?:[${group}'’ \\u00a0\\u202f]\\d{3})+`;
  return new RegExp(`^([-+−]?)(${whole})?(?:[${decimal}](\\d+))?([eE][-+]?\\d+)?$`);
}

const NUMERALS = { '.': numeral('.', ','), ',': numeral(',', '.') };
const INFINITY = /^([-+]?)inf(inity)?$/i;
/** `+4915112345678` is a telephone number. */
const DIALLED = /^\+[\d ]{8,}$/;

/** A number as people write it, or undefined. `007` is no number, nor is one that overflows. */
export function parseWrittenNumber(text: string, decimal: DecimalMark): WrittenNumber | undefined {
  const match = NUMERALS[decimal].exec(text);
  if (!match) {
    const sign = INFINITY.exec(text)?.[1];
    if (sign === undefined) return undefined;
    return { value: sign === '-' ? -Infinity : Infinity, isFloat: true, isGrouped: false };
  }
  const [, sign, whole = '', fraction = '', exponent = ''] = match;
  if ((whole === '' && fraction === '') || DIALLED.test(text)) return undefined;
  const digits = whole.replace(/\D/g, '');
  const signed = sign === '' || sign === '+' ? digits : `-${digits}`;
  const isGrouped = digits !== whole;
  if (fraction === '' && exponent === '') {
    if (digits.length > 100) return undefined;
    const value = digits.length < 16 ? Number(signed) : narrowInteger(BigInt(signed));
    return { value, isFloat: false, isGrouped };
  }
  const value = Number(`${signed}.${fraction || '0'}${exponent}`);
  const isLost = !Number.isFinite(value) || (value === 0 && /[1-9]/.test(digits + fraction));
  return isLost ? undefined : { value, isFloat: true, isGrouped };
}

/** The decimal mark that most cells show. `1,234` and `1.234` could each be either. */
export function usualDecimal(cells: readonly string[]): DecimalMark {
  let lead = 0;
  for (const cell of cells) {
    const text = cell.trim();
    lead += Number(!!parseWrittenNumber(text, ',')) - Number(!!parseWrittenNumber(text, '.'));
  }
  return lead > 0 ? ',' : '.';
}
