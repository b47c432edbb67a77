// Spells elements as NumPy does: the fewest digits that identify each value, aligned across an array.
import { type DType, info } from "../dtype/dtypes.js";
import type { Complex, Scalar } from "../dtype/scalar.js";

/** How floats are spelt in an array. */
export interface Digits {
  /** The most digits shown after the point. */
  precision: number;
  /** Whether small values are rounded towards 0 rather than turn the array to scientific notation. */
  suppress: boolean;
  /** If it is given, every value has this many digits after the point; with 0, as many as the longest needs. */
  fixed?: number;
  /** Whether float32 turns to scientific notation only where float64 does, as it did before NumPy 2.3. */
  legacy?: boolean;
}

/** Gives a function that spells each of `values` at one width, with `plus` before those that are not negative. */
export type FloatFormatter = (
  values: readonly number[],
  single: boolean,
  plus: string,
  digits: Digits,
) => (value: number) => string;

/** A magnitude as d.ddd × 10^exponent, without trailing zeros. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

function parseDecimal(exponential: string): Decimal {
  const [mantissa, exponent] = exponential.split("e");
  return { digits: mantissa.replace(".", "").replace(/(?<=.)0+$/, ""), exponent: Number(exponent) };
}

/** `value` rounded to `places` digits after the point of its scientific or its positional form, ties to even. */
function rounded(value: number, places: number, scientific: boolean): Decimal {
  const exact = parseDecimal(value.toExponential(60));
  const count = places + 1 + (scientific ? 0 : exact.exponent);
  if (count < 1) {
    const up = count === 0 && exact.digits > "5";
    return up ? { digits: "1", exponent: exact.exponent + 1 } : { digits: "0", exponent: 0 };
  }
  const tie = exact.digits.length === count + 1 && /[02468]5$/.test(exact.digits);
  return parseDecimal(tie ? `${exact.digits.slice(0, count)}e${exact.exponent}` : value.toExponential(count - 1));
}

/** The shortest decimal that reads back as `value`, in single precision or double. */
function shortest(value: number, single: boolean): Decimal {
  for (let places = 0; single && places < 9; places++) {
    const { digits, exponent } = rounded(value, places, true);
    if (Math.fround(Number(`0.${digits}e${exponent + 1}`)) === value) return { digits, exponent };
  }
  return parseDecimal(value.toExponential());
}

/** The digits before and after the point. */
function aroundPoint({ digits, exponent }: Decimal, scientific: boolean): [whole: string, fraction: string] {
  if (scientific) exponent = 0;
  if (exponent < 0) return ["0", "0".repeat(-exponent - 1) + digits];
  return [digits.slice(0, exponent + 1).padEnd(exponent + 1, "0"), digits.slice(exponent + 1)];
}

const signOf = (value: number, plus: string) => (value < 0 || Object.is(value, -0) ? "-" : plus);
const nonFinite = (value: number, plus: string) => signOf(value, plus) + (Number.isNaN(value) ? "nan" : "inf");
const exponentText = (exponent: number, width: number) =>
  `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(width, "0")}`;
const widest = (texts: readonly string[]) => texts.reduce((width, text) => Math.max(width, text.length), 0);

/** Spells the floats of an array, all in positional or all in scientific notation, with their points in line. */
export const floatFormatter: FloatFormatter = (values, single, plus, { precision, suppress, fixed, legacy }) => {
  const finite = values.filter(Number.isFinite);
  const sizes = finite.map(Math.abs).filter(Boolean);
  const max = sizes.reduce((a, b) => Math.max(a, b), 0);
  const min = sizes.reduce((a, b) => Math.min(a, b), Infinity);
  const inPrecision = single ? Math.fround : Number;
  const scientific =
    max >= (single && !legacy ? 1e6 : 1e8) || (!suppress && (min < inPrecision(1e-4) || inPrecision(max / min) > 1000));
  const filled = scientific || fixed !== undefined;

  // With `fill`, a value whose shortest form has fewer places gets its further digits.
  const split = (value: number, places: number, fill: boolean, exponentWidth: number) => {
    const size = Math.abs(value);
    // From 1e7 on a float32 is whole, and positional notation shows all its digits.
    let decimal = shortest(size, single && (scientific || size < 1e7));
    const spare = places + 1 + (scientific ? 0 : decimal.exponent) - decimal.digits.length;
    if (spare < 0 || (fill && spare > 0) || fixed) decimal = rounded(size, places, scientific);
    const [whole, fraction] = aroundPoint(decimal, scientific);
    return [signOf(value, plus) + whole, fraction, scientific ? exponentText(decimal.exponent, exponentWidth) : ""];
  };
  const parts = finite.map((value) => split(value, precision, false, 2));
  const [before, after, suffix] = [0, 1, 2].map((k) => widest(parts.map((part) => part[k])));
  const places = fixed || after;
  const width = Math.max(
    before + 1 + places + suffix,
    widest(values.map((value) => (Number.isFinite(value) ? "" : nonFinite(value, plus)))),
  );
  return (value) => {
    if (!Number.isFinite(value)) return nonFinite(value, plus).padStart(width);
    const [whole, fraction, exponent] = split(value, filled ? places : precision, filled, suffix - "e+".length);
    return `${whole}.${fraction.padEnd(places, filled ? "0" : " ")}${exponent}`.padStart(width);
  };
};

const isSingle = (dtype: DType) => dtype === "float32" || dtype === "complex64";

/** A function that spells each of `values` at one width. `alone` is for the element of a 0-d array. */
export function formatterFor(
  dtype: DType,
  values: readonly Scalar[],
  alone: boolean,
  digits: Digits,
  floats = floatFormatter,
): (value: Scalar) => string {
  const { kind } = info(dtype);
  if (kind === "b") return (value) => formatScalar(dtype, value).padStart(alone ? 0 : 5);
  if (kind === "f") return floats(values as number[], isSingle(dtype), "", digits) as (value: Scalar) => string;
  if (kind === "c") {
    const re = floats(
      (values as Complex[]).map((z) => z.re),
      isSingle(dtype),
      "",
      digits,
    );
    const im = floats(
      (values as Complex[]).map((z) => z.im),
      isSingle(dtype),
      "+",
      digits,
    );
    return (z) => re((z as Complex).re) + im((z as Complex).im).replace(/ *$/, "j$&");
  }
  const width = widest(values.map(String));
  return (value) => String(value).padStart(width);
}

/** One element on its own, with all its digits. `legacy` is as in `Digits`. */
export function formatScalar(dtype: DType, value: Scalar, legacy?: boolean): string {
  const single = isSingle(dtype);
  const real = (value: number, plus = "", point = "") => {
    if (!Number.isFinite(value)) return nonFinite(value, plus);
    const size = Math.abs(value);
    const decimal = shortest(size, single);
    const scientific = size > 0 && (size < 1e-4 || size >= (single && !legacy ? 1e6 : 1e16));
    const [whole, fraction] = aroundPoint(decimal, scientific);
    const end = scientific ? exponentText(decimal.exponent, 2) : fraction ? "" : point;
    return signOf(value, plus) + whole + (fraction && `.${fraction}`) + end;
  };
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value !== "object") return info(dtype).kind === "f" ? real(value as number, "", ".0") : String(value);
  return Object.is(value.re, 0) ? `${real(value.im)}j` : `(${real(value.re)}${real(value.im, "+")}j)`;
}
