// How arrays are shown.

import type { ArrayLike } from "../array/ndarray.js";
import { formatArray, formatBody, type PrintStyle, printing } from "../array/print.js";
import type { Args, Int } from "../base/args.js";
import { define } from "../base/define.js";
import { MemoryError, ValueError } from "../base/errors.js";
import { type Arguments, signature } from "../base/signature.js";
import * as arg from "../engine/parameters.js";
import { toBigInt } from "../standard/bigints.js";
import {
  type Formatter,
  type PrintOptions,
  styleOf,
  toFloatMode,
  toFormatter,
  toFunction,
  toLegacy,
  toLimit,
  toSign,
} from "./print-options.js";

export type { Formatter, PrintOptions };

/** The options that were set last, if any were. */
let chosen: PrintOptions | undefined;

/** The options in force, with some changes. One that is `undefined` changes nothing. */
function optionsWith(changes: Partial<PrintOptions>): PrintOptions {
  const { precision, threshold, edgeitems, linewidth, suppress } = printing;
  const current: PrintOptions = chosen ?? {
    precision,
    threshold,
    edgeitems,
    linewidth,
    suppress,
    nanstr: "nan",
    infstr: "inf",
    formatter: null,
    sign: "-",
    floatmode: "maxprec",
    legacy: false,
    override_repr: null,
  };
  return { ...current, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}

function setOptions(fn: string, changes: Partial<PrintOptions>): void {
  const options = optionsWith({ formatter: null, override_repr: null, ...changes });
  Object.assign(printing, styleOf(fn, options));
  chosen = options;
}

const OPTIONS = {
  "precision?": toLimit,
  "threshold?": toLimit,
  "edgeitems?": toLimit,
  "linewidth?": toLimit,
  "suppress?": arg.flag,
  "nanstr?": arg.text,
  "infstr?": arg.text,
  "formatter?": toFormatter,
  "sign?": toSign,
  "floatmode?": toFloatMode,
};
const KEYWORDS = { "legacy?": toLegacy, "override_repr?": toFunction };

/** Some of the options `K`, of which `null` leaves one out. */
type Changes<K extends keyof PrintOptions = keyof PrintOptions> = { [Key in K]?: PrintOptions[Key] | null };

/**
 * Changes how every array is shown from now on. An option that is left out stays as it is, except that every call
 * resets `formatter` and `override_repr`, as in NumPy.
 * @throws ValueError if `precision` is over 50, or `legacy` is `"1.13"`. Then nothing changes.
 */
export const set_printoptions: (
  ...args: Args<
    [
      precision: number | null,
      threshold: number | null,
      edgeitems: number | null,
      linewidth: number | null,
      suppress: boolean | null,
      nanstr: string | null,
      infstr: string | null,
      formatter: Formatter | null,
      sign: PrintOptions["sign"] | null,
      floatmode: PrintOptions["floatmode"] | null,
    ],
    Changes
  >
) => void = /* @__PURE__ */ define("set_printoptions", OPTIONS, KEYWORDS, (args, fn) => setOptions(fn, args));

/** How arrays are shown now. `set_printoptions` takes the result, to go back to it. */
export const get_printoptions: () => PrintOptions = /* @__PURE__ */ define("get_printoptions", {}, () =>
  optionsWith({}),
);

/**
 * What the synchronous `body` returns when it is run with other print options, which are those of `set_printoptions`.
 * @example
 * np.printoptions({ sign: "+", nanstr: "?" }, () => np.array_str([1.5, np.nan])); // '[+1.5   +?]'
 */
export const printoptions: <T>(options: Changes, body: () => T) => T = /* @__PURE__ */ define(
  "printoptions",
  { options: arg.object, body: arg.callback },
  ({ options, body }, fn) => {
    const before = get_printoptions();
    setOptions(fn, signature({}, { ...OPTIONS, ...KEYWORDS }).read(fn, [options]));
    try {
      return body() as never;
    } finally {
      setOptions("set_printoptions", before);
    }
  },
);

interface FormatOptions {
  max_line_width?: Int | null;
  precision?: Int | null;
  suppress_small?: boolean | null;
}

type FormatArgs<More extends unknown[] = [], O = unknown> = Args<
  [max_line_width: Int | null, precision: Int | null, suppress_small: boolean | null, ...More],
  FormatOptions & O
>;

const FORMAT = { "a|arr": arg.array, "max_line_width?": toLimit, "precision?": toLimit, "suppress_small?": arg.flag };

function toStyle(fn: string, args: Arguments<typeof FORMAT>): PrintStyle {
  const { a: _, max_line_width: linewidth, suppress_small: suppress, ...changes } = args;
  return styleOf(fn, optionsWith({ ...changes, linewidth, suppress }));
}

/** NumPy's `str` of an array. */
export const array_str: (a: ArrayLike, ...rest: FormatArgs) => string = /* @__PURE__ */ define(
  "array_str",
  FORMAT,
  (args, fn) => formatArray(args.a, "str", toStyle(fn, args)),
);

/** NumPy's `repr` of an array. */
export const array_repr: (arr: ArrayLike, ...rest: FormatArgs) => string = /* @__PURE__ */ define(
  "array_repr",
  FORMAT,
  (args, fn) => formatArray(args.a, "repr", toStyle(fn, args)),
);

/**
 * The elements in brackets, with `separator` between them. Lines leave room for `prefix` before them and `suffix` after
 * them, which are not themselves in the result. The other options are those of `set_printoptions`, for this call only.
 * @example
 * np.array2string([1, 2.5], { floatmode: "fixed", precision: 2, sign: "+" }); // '[+1.00 +2.50]'
 * np.array2string([10n, 255n], { formatter: { int: (n) => n.toString(16) } }); // '[a ff]'
 */
export const array2string: (
  a: ArrayLike,
  ...rest: FormatArgs<
    [separator: string, prefix: string],
    { separator?: string; prefix?: string; suffix?: string; threshold?: Int; edgeitems?: Int } & Changes<
      "formatter" | "sign" | "floatmode" | "legacy"
    >
  >
) => string = /* @__PURE__ */ define(
  "array2string",
  {
    a: arg.array,
    "max_line_width?": toLimit,
    "precision?": toLimit,
    "suppress_small?": arg.flag,
    "separator?": arg.text,
    "prefix?": arg.text,
  },
  {
    "formatter?": toFormatter,
    "threshold?": toLimit,
    "edgeitems?": toLimit,
    "sign?": toSign,
    "floatmode?": toFloatMode,
    "suffix?": arg.text,
    "legacy?": toLegacy,
  },
  ({ separator = " ", prefix = "", suffix = "", ...args }, fn) => {
    const style = toStyle(fn, args);
    // A line has room for one character after its last element, and a separator may need more.
    style.linewidth -= suffix.length + Math.max(0, separator.trimEnd().length - 1);
    return formatBody(args.a, separator, prefix.length, style);
  },
);

/** An integer as text in a base from 2 to 36, after `padding` zeros. */
export const base_repr: (
  number: Int,
  ...rest: Args<[base: Int, padding: Int], { base?: Int; padding?: Int }>
) => string = /* @__PURE__ */ define(
  "base_repr",
  { number: toBigInt, "base?": arg.int, "padding?": arg.count },
  ({ number, base = 2, padding = 0 }, fn) => {
    if (base < 2 || base > 36) throw new ValueError(`${fn}: base must be from 2 to 36, got ${base}`);
    const digits = number === 0n ? "" : (number < 0n ? -number : number).toString(base).toUpperCase();
    return (number < 0n ? "-" : "") + (padded(fn, digits, digits.length + padding, "0") || "0");
  },
);

function padded(fn: string, digits: string, width: number, fill: string): string {
  if (width > 2 ** 28) throw new MemoryError(`${fn}: a string cannot hold ${width} digits`);
  return digits.padStart(width, fill);
}

/** An integer as binary text. With a `width`, it has that many digits, and is in two's complement if it is negative. */
export const binary_repr: (num: Int, ...rest: Args<[width: Int | null], { width?: Int | null }>) => string =
  /* @__PURE__ */ define("binary_repr", { num: toBigInt, "width?": arg.count }, ({ num, width }, fn) => {
    if (width === undefined) return num.toString(2);
    const needed = num < 0n ? (2n * ~num + 1n).toString(2).length : num.toString(2).length;
    if (width < needed && num !== 0n) throw new ValueError(`${fn}: ${num} needs a width of ${needed}, got ${width}`);
    return padded(fn, BigInt.asUintN(needed, num).toString(2).padStart(needed, "0"), width, num < 0n ? "1" : "0");
  });
