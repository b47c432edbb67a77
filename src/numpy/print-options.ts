// NumPy's print options: how they are read, and the style of printing that they make.

import { type FloatFormatter, floatFormatter, formatterFor } from "../array/format.js";
import { type NDArray, wrap } from "../array/ndarray.js";
import type { PrintStyle } from "../array/print.js";
import { isOptions, toChoice, toCount, unknownOption } from "../base/args.js";
import { show, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import { info } from "../dtype/dtypes.js";
import type { Complex, Scalar } from "../dtype/scalar.js";
import * as arg from "../engine/parameters.js";

/** Written as a method, so that a function of fewer kinds of scalar, such as only `bigint`, serves too. */
type Spell<T> = { spell(value: T): string }["spell"] | null;

/** Functions that spell the elements of some dtypes, each on one line. The most specific one is used. */
export interface Formatter {
  all?: Spell<Scalar>;
  bool?: Spell<boolean>;
  int?: Spell<number | bigint>;
  int_kind?: Spell<number | bigint>;
  float?: Spell<number>;
  float_kind?: Spell<number>;
  complexfloat?: Spell<Complex>;
  complex_kind?: Spell<Complex>;
}

/** How arrays are shown. */
export interface PrintOptions {
  /** The most digits after the point, up to 50; 8 at first. */
  precision: number;
  /** Arrays with more elements than this show only `edgeitems` at each end of an axis; 1000 at first. */
  threshold: number;
  /** How many items a summary shows at each end of an axis; 3 at first. */
  edgeitems: number;
  /** The most characters in a line; 75 at first. */
  linewidth: number;
  /** Whether small values are rounded towards 0 rather than turn the array to scientific notation. */
  suppress: boolean;
  /** The text of a NaN. */
  nanstr: string;
  /** The text of an infinity, after its sign. */
  infstr: string;
  /** Functions that spell elements in place of the other options. */
  formatter: Formatter | null;
  /** What stands before a number that is not negative: nothing, as at first, a plus sign or a space. */
  sign: "-" | "+" | " ";
  /**
   * How many digits follow the point: as many as identify each value, up to `precision` (`"maxprec"`, as at first) or
   * without a limit (`"unique"`); for all values as many as the longest has (`"maxprec_equal"`); or `precision` (`"fixed"`).
   */
  floatmode: "maxprec" | "unique" | "maxprec_equal" | "fixed";
  /**
   * A version of NumPy to print as. In each of these, float32 stays in positional notation as far as float64 does, and
   * a summary does not show its shape. The style of 1.13 is not implemented.
   */
  legacy: false | "1.21" | "1.25" | "2.1" | "2.2";
  /** A function that gives an array's `repr`, which `console.log` shows. */
  override_repr: ((x: NDArray) => string) | null;
}

/** The entries of a `Formatter` that apply to each kind of dtype, from the most specific. */
const ENTRIES = {
  b: ["bool", "all"],
  i: ["int", "int_kind", "all"],
  u: ["int", "int_kind", "all"],
  f: ["float", "float_kind", "all"],
  c: ["complexfloat", "complex_kind", "all"],
} as const;

/** NumPy's entries for the dtypes that there are not. */
const UNUSED_ENTRIES = "longfloat longcomplexfloat datetime timedelta object void numpystr str_kind";

/** A count, or `Infinity` for no limit. */
export const toLimit: Reader<number> = (fn, name, value) => (value === Infinity ? value : toCount(fn, name, value));

/** A function that is checked and left as it is, so that `get_printoptions` gives it back. */
export function toFunction(fn: string, name: string, value: unknown): (value: unknown) => string {
  arg.callback(fn, name, value);
  return value as (value: unknown) => string;
}

/** A `Formatter`, as a copy that cannot change. */
export const toFormatter: Reader<Formatter> = /* @__PURE__ */ Object.assign(
  (fn: string, name: string, value: unknown) => {
    if (!isOptions(value)) throw new TypeError(`${fn}: ${name} must be an object of functions, got ${show(value)}`);
    const valid = [...Object.values(ENTRIES).flat(), ...UNUSED_ENTRIES.split(" ")];
    for (const [key, spell] of Object.entries(value)) {
      if (!valid.includes(key)) throw unknownOption(fn, key, valid);
      if (spell != null) toFunction(fn, `${name}.${key}`, spell);
    }
    return Object.freeze({ ...value });
  },
  { takesObject: true },
);

/** The option `sign`. */
export const toSign: Reader<PrintOptions["sign"]> = (fn, name, value) => toChoice(fn, name, value, ["-", "+", " "]);

/** The option `floatmode`. */
export const toFloatMode: Reader<PrintOptions["floatmode"]> = (fn, name, value) =>
  toChoice(fn, name, value, ["maxprec", "unique", "maxprec_equal", "fixed"]);

/** The option `legacy`. */
export const toLegacy: Reader<PrintOptions["legacy"]> = (fn, name, value) =>
  value !== false && toChoice(fn, `${name}, unless it is false,`, value, ["1.21", "1.25", "2.1", "2.2"]);

/** The text that a function of the user's gives for `value`. */
function textFrom(fn: string, name: string, f: unknown, value: unknown): string {
  return arg.text(fn, `the result of ${name}`, arg.callback(fn, name, f)(value));
}

/** What stands before those of `values` that are not negative. A space is left out if a minus sign makes the room. */
function plusFor(sign: string, values: readonly (number | bigint)[]): string {
  return sign === "-" || (sign === " " && values.some((value) => value < 0 || Object.is(value, -0))) ? "" : sign;
}

function signedIntegers(values: readonly (number | bigint)[], sign: string): (value: Scalar) => string {
  const plus = plusFor(sign, values);
  const signed = (value: Scalar) => `${Number(value) < 0 ? "" : plus}${value}`;
  const width = values.reduce<number>((most, value) => Math.max(most, signed(value).length), 0);
  return (value) => signed(value).padStart(width);
}

/** `floatFormatter` with the options' signs and their texts for what is not finite. */
function signedFloats({ nanstr, infstr, ...options }: PrintOptions): FloatFormatter {
  return (values, single, ownSign, digits) => {
    const sign = ownSign || options.sign;
    const finite = values.filter(Number.isFinite);
    const plus = plusFor(sign, finite);
    const format = floatFormatter(finite, single, plus, digits);
    if (finite.length === values.length) return format;
    // As in NumPy, there is room for both texts if either occurs.
    const width = Math.max(
      finite.length > 0 ? format(finite[0]).length : Number(sign === " ") + 1,
      nanstr.length,
      infstr.length + Number(sign !== "-" || values.includes(-Infinity)),
    );
    const special = (value: number) => (value < 0 ? "-" : plus.trim()) + (Number.isNaN(value) ? nanstr : infstr);
    return (value) => (Number.isFinite(value) ? format(value) : special(value)).padStart(width);
  };
}

/** The style that some options stand for. Its errors name `fn`, which was given them. */
export function styleOf(fn: string, options: PrintOptions): PrintStyle {
  const { precision, floatmode, formatter, override_repr } = options;
  if (precision > 50) throw new ValueError(`${fn}: precision must be at most 50, got ${precision}`);
  return {
    ...options,
    precision: floatmode === "unique" ? Infinity : precision,
    fixed: floatmode === "fixed" ? precision : floatmode === "maxprec_equal" ? 0 : undefined,
    legacy: options.legacy !== false,
    repr: override_repr ? (x) => textFrom(fn, "override_repr", override_repr, wrap(x)) : undefined,
    spell(dtype, values, alone, digits) {
      const { kind } = info(dtype);
      const key = ENTRIES[kind].find((entry) => formatter?.[entry]);
      if (key) {
        return (value) => {
          const text = textFrom(fn, `formatter.${key}`, formatter?.[key], value);
          if (text.includes("\n"))
            throw new ValueError(`${fn}: formatter.${key} must give one line, got ${show(text)}`);
          return text;
        };
      }
      if (kind === "i" || kind === "u") return signedIntegers(values as (number | bigint)[], options.sign);
      return formatterFor(dtype, values, alone, digits, signedFloats(options));
    },
  };
}
