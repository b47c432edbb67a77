// Compares results with what was expected.
import { ArrayData, epsilon, isComplex, isFloating, show } from "./data.js";
import { BARE, Mismatch, type Subject } from "./subject.js";

/** How far floats may be off: `epsilons` of each element, or with `normwise` of the largest. */
export interface Tolerance {
  readonly epsilons: number;
  readonly normwise?: boolean;
}

export function expectType(actual: ArrayData, dtype: string | undefined, shape?: readonly number[]): void {
  if (dtype && actual.dtype !== dtype && actual.dtype !== BARE)
    throw new Mismatch(`dtype ${dtype}`, `dtype ${actual.dtype}`);
  if (shape && String(shape) !== String(actual.shape))
    throw new Mismatch(`shape ${show(shape)}`, `shape ${show(actual.shape)}`);
}

/** The place of the first number that differs, or -1. Without a tolerance, the signs of zeros count. */
export function firstDifference(actual: ArrayData, expected: ArrayData, tolerance?: Tolerance): number {
  const wanted = Array.from<number | bigint>(expected.values);
  if (!isFloating(expected.dtype))
    return wanted.findIndex((value, i) => !(value <= actual.values[i] && value >= actual.values[i]));
  const sizes = wanted.map((value) => (Number.isFinite(value) ? Math.abs(Number(value)) : 0));
  const largest = Math.max(0, ...sizes);
  return wanted.findIndex((value, i) => {
    if (Object.is(value, actual.values[i])) return false;
    const size = tolerance?.normwise ? largest : Math.max(sizes[i], isComplex(expected.dtype) ? sizes[i ^ 1] : 0);
    return (
      !tolerance ||
      !(Math.abs(Number(value) - Number(actual.values[i])) <= tolerance.epsilons * epsilon(expected.dtype) * size)
    );
  });
}

export function expectValue(subject: Subject, actual: unknown, expected: unknown, tolerance?: Tolerance): void {
  const mismatch = () => new Mismatch(show(expected), show(actual));
  if (expected instanceof ArrayData) {
    const array = subject.array(actual);
    expectType(array, expected.dtype, expected.shape);
    if (firstDifference(array, expected, tolerance) >= 0) throw mismatch();
  } else if (typeof expected === "object" && expected !== null) {
    if (typeof actual !== "object" || actual === null) throw mismatch();
    if (Array.isArray(expected) && (actual as unknown[]).length !== expected.length) throw mismatch();
    for (const [key, field] of Object.entries(expected))
      expectValue(subject, (actual as Record<string, unknown>)[key], field, tolerance);
  } else if (
    !Object.is(actual, expected) &&
    !(typeof expected === "bigint" && Number.isSafeInteger(actual) && actual === Number(expected))
  ) {
    throw mismatch();
  }
}
