const [MINUS, ZERO, LOWER_E] = [45, 48, 101];
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Splits a double into halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;

/** What `a * b` loses in rounding. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** `(head × scale + tail) / divisor` in doubled precision; NaN if too near a tie to be sure. */
function longQuotient(head: number, scale: number, tail: number, divisor: number): number {
  const high = head * scale;
  const low = productError(head, scale) + tail;
  const quotient = high / divisor;
  const rest = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  const margin = quotient * 2 ** -80;
  const result = quotient + (rest + margin);
  return result === quotient + (rest - margin) ? result : NaN;
}

/** Reads plain numbers straight from bytes, to the same double that `Number` gives. */
export class NumberParser {
  /** Whether any number so far had a decimal mark or an exponent. */
  sawFloat = false;
  readonly #decimal: number;

  constructor(decimal: string) {
    this.#decimal = decimal.charCodeAt(0);
  }

  /**
   * Stores the number in `into[index]`; a returned float would be boxed. False for anything else,
   * such as `007` or an integer beyond 2^53: those are judged as text.
   */
  parse(bytes: Buffer, start: number, end: number, into: Float64Array, index: number): boolean {
    const isNegative = bytes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    let at = first;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) {
        if (bytes[at] !== this.#decimal || point >= 0) break;
        point = at;
      } else if (head < 1e14) head = head * 10 + digit;
      else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    }
    const whole = (point < 0 ? at : point) - first;
    if (whole === 0 || point === at - 1 || (whole > 1 && bytes[first] === ZERO)) return false;
    if (at === end && point < 0) {
      const integer = tailDigits === 0 ? head : tailDigits === 1 ? head * 10 + tail : Infinity;
      into[index] = isNegative ? 0 - integer : integer;
      return integer <= Number.MAX_SAFE_INTEGER;
    }
    const places = point < 0 ? 0 : at - point - 1;
    let value = NaN;
    if (at < end) {
      if ((bytes[at] | 32) !== LOWER_E || (bytes[end - 1] - ZERO) >>> 0 > 9) return false;
    } else if (places < POWERS.length && tailDigits <= 5) {
      value =
        tailDigits === 0
          ? head / POWERS[places]
          : longQuotient(head, POWERS[tailDigits], tail, POWERS[places]);
    }
    if (Number.isNaN(value)) value = Number(bytes.toString('latin1', first, end).replace(',', '.'));
    if (!Number.isFinite(value) || (value === 0 && head !== 0)) return false;
    this.sawFloat = true;
    into[index] = isNegative ? -value : value;
    return true;
  }
}
