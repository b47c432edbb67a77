// Spells elements as NumPy does: the fewest digits that identify each value, aligned across an array.
import { type DType, info } from "../dtype/dtypes.js";
import type { Complex, Scalar } from "../dtype/scalar.js";

/** How floats are spelt in an array. */
export interface Digits {
  /** The most digits shown after the point. */
  precision: number;
  /** Whether small values are rounded towards 0 rather than turn the array to scientific notation. */
  suppress: boolean;
}

/** A magnitude as d.ddd × 10^exponent, without trailing zeros. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

function parseDecimal(exponential: string): Decimal {
  const [mantissa, exponent] = exponential.split("e");
  return { digits: mantissa.replace(".", "").replace(/(?<=.)0+$/, ""), exponent: Number(exponent) };
}

/** `value` rounded to `count` significant digits, ties to even. */
function rounded(value: number, count: number): Decimal {
  const exact = parseDecimal(value.toExponential(60));
  if (count < 1) {
    const up = count === 0 && exact.digits > "5";
    return up ? { digits: "1", exponent: exact.exponent + 1 } : { digits: "0", exponent: 0 };
  }
  const tie = exact.digits.length === count + 1 && /[02468]5$/.test(exact.digits);
  return parseDecimal(tie ? `${exact.digits.slice(0, count)}e${exact.exponent}` : value.toExponential(count - 1));
}

/** The shortest decimal that reads back as `value`, in single precision or double. */
function shortest(value: number, single: boolean): Decimal {
  for (let count = 1; single && count <= 9; count++) {
    const { digits, exponent } = rounded(value, count);
    if (Math.fround(Number(`0.${digits}e${exponent + 1}`)) === value) return { digits, exponent };
  }
  return parseDecimal(value.toExponential());
}

function positional({ digits, exponent }: Decimal): [whole: string, fraction: string] {
  if (exponent < 0) return ["0", "0".repeat(-exponent - 1) + digits];
  return [digits.slice(0, exponent + 1).padEnd(exponent + 1, "0"), digits.slice(exponent + 1)];
}

const signOf = (value: number, plus: string) => (value < 0 || Object.is(value, -0) ? "-" : plus);
const nonFinite = (value: number, plus: string) => signOf(value, plus) + (Number.isNaN(value) ? "nan" : "inf");
const exponentText = (exponent: number, width: number) =>
  `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(width, "0")}`;
const widest = (texts: readonly string[]) => texts.reduce((width, text) => Math.max(width, text.length), 0);
const inPrecision = (value: number, single: boolean) => (single ? Math.fround(value) : value);

function floatFormatter(
  values: readonly number[],
  single: boolean,
  plus: string,
  { precision, suppress }: Digits,
): (value: number) => string {
  const finite = values.filter(Number.isFinite);
  const sizes = finite.map(Math.abs).filter((size) => size > 0);
  const max = sizes.reduce((a, b) => Math.max(a, b), 0);
  const min = sizes.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const scientific =
    max >= (single ? 1e6 : 1e8) ||
    (!suppress && (min < inPrecision(1e-4, single) || inPrecision(max / min, single) > 1000));

  const split = (value: number, places?: number) => {
    const size = Math.abs(value);
    let decimal = shortest(size, single);
    const count = places === undefined ? precision + 1 + (scientific ? 0 : decimal.exponent) : places + 1;
    if (decimal.digits.length > count || (places !== undefined && decimal.digits.length < count))
      decimal = rounded(size, count);
    const [whole, fraction] = positional(scientific ? { digits: decimal.digits, exponent: 0 } : decimal);
    return { whole: signOf(value, plus) + whole, fraction, exponent: decimal.exponent };
  };
  const parts = finite.map((value) => split(value));
  const places = widest(parts.map(({ fraction }) => fraction));
  const exponentWidth = Math.max(2, widest(parts.map(({ exponent }) => String(Math.abs(exponent)))));
  const width = Math.max(
    widest(parts.map(({ whole }) => whole)) + 1 + places + (scientific ? 2 + exponentWidth : 0),
    widest(values.filter((value) => !Number.isFinite(value)).map((value) => nonFinite(value, plus))),
  );
  return (value) => {
    if (!Number.isFinite(value)) return nonFinite(value, plus).padStart(width);
    const { whole, fraction, exponent } = split(value, scientific ? places : undefined);
    const tail = scientific
      ? fraction.padEnd(places, "0") + exponentText(exponent, exponentWidth)
      : fraction.padEnd(places);
    return `${whole}.${tail}`.padStart(width);
  };
}

const isSingle = (dtype: DType) => dtype === "float32" || dtype === "complex64";

/** A function that spells each of `values` at one width. `alone` is for the element of a 0-d array. */
export function formatterFor(
  dtype: DType,
  values: readonly Scalar[],
  alone: boolean,
  digits: Digits,
): (value: Scalar) => string {
  const { kind } = info(dtype);
  if (kind === "b") return (value) => formatScalar(dtype, value).padStart(alone ? 0 : 5);
  if (kind === "f") return floatFormatter(values as number[], isSingle(dtype), "", digits) as (value: Scalar) => string;
  if (kind === "c") {
    const re = floatFormatter(
      (values as Complex[]).map((z) => z.re),
      isSingle(dtype),
      "",
      digits,
    );
    const im = floatFormatter(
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

function formatReal(value: number, single: boolean, plus: string, point: string): string {
  if (!Number.isFinite(value)) return nonFinite(value, plus);
  const size = Math.abs(value);
  const decimal = shortest(size, single);
  const scientific = size !== 0 && (size < 1e-4 || size >= (single ? 1e6 : 1e16));
  const [whole, fraction] = positional(scientific ? { digits: decimal.digits, exponent: 0 } : decimal);
  const text = signOf(value, plus) + whole + (fraction ? `.${fraction}` : scientific ? "" : point);
  return scientific ? text + exponentText(decimal.exponent, 2) : text;
}

/** One element on its own, with all its digits. */
export function formatScalar(dtype: DType, value: Scalar): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  const single = isSingle(dtype);
  if (typeof value !== "object")
    return info(dtype).kind === "f" ? formatReal(value as number, single, "", ".0") : String(value);
  if (Object.is(value.re, 0)) return `${formatReal(value.im, single, "", "")}j`;
  return `(${formatReal(value.re, single, "", "")}${formatReal(value.im, single, "+", "")}j)`;
}
