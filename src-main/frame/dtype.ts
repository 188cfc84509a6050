const ARRAY_TYPES = {
  bool: Uint8Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  // Raw bits: `toNumbers` gives the values.
  float16: Uint16Array,
  float32: Float32Array,
  float64: Float64Array,
  // Real and imaginary parts in turn.
  complex64: Float32Array,
  complex128: Float64Array,
} as const;

/** NumPy's name for an element type. Bytes are always little-endian, in C order. */
export type DType = keyof typeof ARRAY_TYPES;
export const DTYPES = Object.keys(ARRAY_TYPES) as [DType, ...DType[]];

export type TypedArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

export interface NdArray {
  readonly dtype: DType;
  readonly shape: readonly number[];
  readonly data: TypedArray;
}

export function itemSize(dtype: DType): number {
  return ARRAY_TYPES[dtype].BYTES_PER_ELEMENT * (dtype.startsWith('complex') ? 2 : 1);
}

export function elementCount(shape: readonly number[]): number {
  return shape.reduce((product, size) => product * size, 1);
}

export function bytesOf(data: ArrayBufferView): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** Views `bytes` as an array, and copies only if they are misaligned. */
export function arrayFromBytes(dtype: DType, shape: readonly number[], bytes: Uint8Array): NdArray {
  const Type = ARRAY_TYPES[dtype];
  const aligned = bytes.byteOffset % Type.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  const length = aligned.byteLength / Type.BYTES_PER_ELEMENT;
  return {
    dtype,
    shape,
    data: new Type(aligned.buffer as ArrayBuffer, aligned.byteOffset, length),
  };
}

function halfToNumber(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** One number for each element, for display and statistics. A complex one gives its magnitude. */
export function toNumbers({ dtype, shape, data }: NdArray): Float64Array {
  const numbers = new Float64Array(elementCount(shape));
  const isComplex = dtype.startsWith('complex');
  for (let i = 0; i < numbers.length; i++) {
    if (isComplex) numbers[i] = Math.hypot(Number(data[2 * i]), Number(data[2 * i + 1]));
    else numbers[i] = dtype === 'float16' ? halfToNumber(Number(data[i])) : Number(data[i]);
  }
  return numbers;
}
