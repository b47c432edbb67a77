// Python's `%` formats for numbers, with its rounding: exact, and ties to even.
import { formatScalar } from "../../array/format.js";
import { show, ValueError } from "../../base/errors.js";
import type { DType } from "../../dtype/dtypes.js";

export type Real = number | bigint;

/** The digits of `size * 10^places`, rounded to a whole number. */
function scaledDigits(size: Real, places: number): string {
  let [whole, denominator] = [size, 1n];
  for (; typeof whole === "number" && !Number.isInteger(whole); denominator *= 2n) whole *= 2;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(places, 0));
  denominator *= 10n ** BigInt(Math.max(-places, 0));
  const [quotient, twice] = [numerator / denominator, 2n * (numerator % denominator)];
  return String(twice > denominator || (twice === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

/** JavaScript rounds a tie up. A double can tie at `places` only if its last bit is worth `2^-(places + 1)`. */
const mayTie = (size: number, places: number) => (size * 2 ** (places + 1)) % 2 === 1;

const pointed = (whole: string, fraction: string) => (fraction === "" ? whole : `${whole}.${fraction}`);

function fixed(size: Real, places: number): string {
  if (typeof size === "number" && size < 1e21 && places <= 100 && !mayTie(size, places)) return size.toFixed(places);
  const digits = scaledDigits(size, places).padStart(places + 1, "0");
  return pointed(digits.slice(0, digits.length - places), digits.slice(digits.length - places));
}

function scientific(size: Real, places: number): [mantissa: string, exponent: number] {
  if (typeof size === "number" && places <= 100) {
    const text = size.toExponential(places);
    const cut = places === 0 ? 1 : places + 2;
    const exponent = Number(text.slice(cut + 1));
    if (!mayTie(size, places - exponent)) return [text.slice(0, cut), exponent];
  }
  const exponent = typeof size === "bigint" ? String(size).length - 1 : Number(size.toExponential(100).split("e")[1]);
  const digits = scaledDigits(size, places - exponent).padStart(places + 1, "0");
  return [pointed(digits[0], digits.slice(1, places + 1)), exponent + digits.length - places - 1];
}

function floating(size: Real, type: string, precision: number, keepsPoint: boolean): string {
  const places = type === "g" ? Math.max(precision, 1) - 1 : precision;
  let [mantissa, exponent]: [string, number?] = type === "f" ? [fixed(size, places)] : scientific(size, places);
  if (type === "g" && exponent !== undefined) {
    if (exponent >= -4 && exponent <= places) [mantissa, exponent] = [fixed(size, places - exponent), undefined];
    if (!keepsPoint && mantissa.includes(".")) mantissa = mantissa.replace(/\.?0*$/, "");
  }
  if (keepsPoint && !mantissa.includes(".")) mantissa += ".";
  if (exponent === undefined) return mantissa;
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${Math.abs(exponent) < 10 ? "0" : ""}${Math.abs(exponent)}`;
}

const RADIX: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16 };

function conversion(
  fn: string,
  dtype: DType,
  [, flags, digits, precision, letter]: RegExpMatchArray,
): (value: Real) => string {
  const [type, width] = [letter.toLowerCase(), Number(digits)];
  const places = precision === undefined ? undefined : Number(precision);
  const [left, zeros, alternate] = ["-", "0", "#"].map((flag) => flags.includes(flag));
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const pad = (text: string) => (left ? text.padEnd(width) : text.padStart(width));
  if (type === "s") return (value) => pad(formatScalar(dtype, dtype === "bool" ? value !== 0 : value).slice(0, places));
  const radix = RADIX[type];
  return (value) => {
    const finite = typeof value === "bigint" || Number.isFinite(value);
    if (radix && !finite) throw new ValueError(`${fn}: %${letter} needs a finite number, got ${value}`);
    const number = radix && typeof value === "number" ? BigInt(Math.trunc(value)) : value;
    const negative = number < 0 || Object.is(number, -0);
    const size = negative ? -number : number;
    const sign = (negative ? "-" : plus) + (alternate && radix && radix !== 10 ? `0${type}` : "");
    let body = Number.isNaN(size) ? "nan" : "inf";
    if (finite)
      body = radix ? size.toString(radix).padStart(places ?? 0, "0") : floating(size, type, places ?? 6, alternate);
    const text = pad(sign + (zeros && !left ? body.padStart(width - sign.length, "0") : body));
    return letter === type ? text : text.toUpperCase();
  };
}

/** A format's conversions, and the text before each and after the last. */
export interface Template {
  readonly texts: readonly string[];
  readonly conversions: readonly ((value: Real) => string)[];
}

/** Parses a format for values of a real `dtype`. */
export function parseFormat(fn: string, format: string, dtype: DType): Template {
  const texts = [""];
  const conversions: ((value: Real) => string)[] = [];
  const made = new Map<string, (value: Real) => string>();
  for (const match of format.matchAll(/%([-+ #0]{0,5})(\d{0,3})(?:\.(\d{0,3}))?[hlL]?([diuoxXeEfFgGs])|%%|%|[^%]+/g)) {
    const [token] = match;
    if (token === "%") {
      throw new ValueError(
        `${fn}: fmt needs conversions such as %d, %.3f, %e, %g or %s, got ${show(format.slice(match.index))}`,
      );
    }
    if (match[4] === undefined) texts[texts.length - 1] += token === "%%" ? "%" : token;
    else {
      const convert = made.get(token) ?? conversion(fn, dtype, match);
      made.set(token, convert);
      conversions.push(convert);
      texts.push("");
    }
  }
  return { texts, conversions };
}
