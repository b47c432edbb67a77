// The operands on which special cases are tried: every combination of a few values of each kind.
import { type ArrayData, arrayData, isSingle, partsOf, picked } from "../data.js";
import { type Signed, signed } from "./evaluate.js";

const NAN = signed(Number.NaN);
const both = (...values: number[]) => values.flatMap((value) => [signed(value), signed(-value)]);
export const REALS = [
  ...both(0, 0.5, 1, 1.5, 2, 2.5, 3, 1024, Number.POSITIVE_INFINITY),
  NAN,
  { ...NAN, negative: true },
];
export const PARTS = [...both(0, 1, 2.5, Number.POSITIVE_INFINITY), NAN];

/** Every list of `count` of the values. */
export function combinations(values: readonly Signed[], count: number): Signed[][] {
  return count === 0
    ? [[]]
    : combinations(values, count - 1).flatMap((list) => values.map((value) => [...list, value]));
}

function signByte({ values }: ArrayData, index: number): [Uint8Array, number] {
  return [new Uint8Array(values.buffer, values.byteOffset), (index + 1) * values.BYTES_PER_ELEMENT - 1];
}

/** A vector of the numbers, with their sign bits. */
export function vectorOf(dtype: string, numbers: readonly Signed[]): ArrayData {
  const x = arrayData(
    dtype,
    [numbers.length / partsOf(dtype)],
    numbers.map(({ value }) => value),
  );
  for (const [i, { negative }] of numbers.entries()) {
    const [bytes, at] = signByte(x, i);
    bytes[at] = (bytes[at] & 127) | (negative ? 128 : 0);
  }
  return x;
}

/** Number `index` of an array, with its sign bit. */
export function numberAt(x: ArrayData, index: number): Signed {
  const value = Number(x.values[index]);
  const [bytes, at] = signByte(x, index);
  return Number.isNaN(value) ? { value, negative: bytes[at] > 127 } : signed(value);
}

export const elementAt = (x: ArrayData, index: number) => picked(x, [1], [index]);
export const roundingOf = (dtype: string) => (isSingle(dtype) ? Math.fround : Number);
