// `genfromtxt`: a table with missing values, named columns, or dtypes to be found out.

import type { NDArray } from "../../array/ndarray.js";
import type { Result } from "../../array/types.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import { type ByName, byName } from "../../base/record.js";
import { type DType, info, isFloating } from "../../dtype/dtypes.js";
import { promote } from "../../dtype/promotion.js";
import type { Scalar } from "../../dtype/scalar.js";
import * as arg from "../../engine/parameters.js";
import { fixed } from "../input.js";
import type { TextSource } from "./decode.js";
import { DECODING } from "./decode.js";
import { type Column, Grid, isMarked } from "./grid.js";
import { checkExact, inferDTypes, isTruth } from "./infer.js";
import { NAMING, type NamingOptions } from "./names.js";
import type { Scanner } from "./scanner.js";
import { isNotAvailable } from "./spreadsheet.js";
import { convertField, nullable, Table, type TableOptions } from "./table.js";
import { NOTATION, Values } from "./values.js";

/** One value for every column, a list with one for each column read, or a record by name or number in the file. */
export type PerColumn<V> = V | readonly V[] | Readonly<Record<string, V>>;

/** The options of `genfromtxt`, but for `dtype` and `names`. */
export interface GenfromtxtOptions extends TableOptions, NamingOptions {
  /** What separates fields (runs of blanks by default), or their widths. */
  delimiter?: string | Int | readonly Int[] | null;
  /** How many lines to pass over first. */
  skip_header?: Int;
  /** How many rows to leave out at the end. */
  skip_footer?: Int;
  /** What marks a missing value, beside an empty field, `NA`, `N/A`, `#N/A`, `NULL` and `None`. Commas separate several. */
  missing_values?: PerColumn<string | number | bigint | readonly (string | number | bigint)[]> | null;
  /** What stands for a missing value: NaN, −1 for integers, and `false` by default. */
  filling_values?: PerColumn<Scalar> | null;
  /** The columns to read, by number or name. */
  usecols?: Int | string | readonly (Int | string)[] | null;
  /** Whether a field that cannot be read counts as missing. Unlike NumPy's, it is `false` by default. */
  loose?: boolean;
  /** With `false`, rows with the wrong number of columns are left out. */
  invalid_raise?: boolean;
  autostrip?: true;
  usemask?: false;
}

type Names = true | string | readonly string[];

const POSITIONAL = {
  fname: arg.unchecked,
  "dtype?": /* @__PURE__ */ arg.orNull(arg.dtype),
  "comments?": nullable,
  "delimiter?": nullable,
  "skip_header?": arg.count,
  "skip_footer?": arg.count,
  "converters?": arg.unchecked,
  "missing_values?": arg.unchecked,
  "filling_values?": arg.unchecked,
  "usecols?": arg.unchecked,
  "names?": arg.unchecked,
};
const KEYWORDS = {
  ...NAMING,
  ...NOTATION,
  ...DECODING,
  "autostrip?": /* @__PURE__ */ fixed(true, "fields are always stripped"),
  "unpack?": arg.flag,
  "usemask?": /* @__PURE__ */ fixed(false, "there are no masked arrays; test for filling_values"),
  "loose?": arg.flag,
  "invalid_raise?": arg.flag,
  "max_rows?": arg.count,
  "ndmin?": arg.int,
  "quotechar?": nullable,
  "ordered?": arg.flag,
};
const MISSING = /^(|#?n\/a|na|null|none)$/i;
const FILLING = { b: false, i: -1, u: undefined, f: Number.NaN, c: Number.NaN };

/**
 * The table in a text, with missing values filled in. With `names` it is a record of columns, or with `ordered: true`
 * a `Map` of them in the file's order. With `dtype: null` the dtype is the narrowest that fits.
 */
export const genfromtxt: {
  <O extends boolean = false>(
    fname: TextSource,
    options: GenfromtxtOptions & { names: Names; dtype: null; ordered?: O },
  ): ByName<string, NDArray, NoInfer<O>>;
  (fname: TextSource, options: GenfromtxtOptions & { names?: null; dtype: null }): NDArray;
  <T extends DType = "float64", O extends boolean = false>(
    fname: TextSource,
    options: GenfromtxtOptions & { names: Names; dtype?: T; ordered?: O },
  ): ByName<string, Result<T>, NoInfer<O>>;
  <T extends DType = "float64">(
    fname: TextSource,
    options?: GenfromtxtOptions & { names?: null; dtype?: T },
  ): Result<T>;
  <T extends DType>(
    fname: TextSource,
    dtype: T,
    ...rest: Args<
      [
        comments: TableOptions["comments"],
        delimiter: GenfromtxtOptions["delimiter"],
        skip_header: Int,
        skip_footer: Int,
      ],
      GenfromtxtOptions
    >
  ): NDArray<T>;
} = /* @__PURE__ */ define("genfromtxt", POSITIONAL, KEYWORDS, (options, fn) => {
  const dtype = options.dtype === null ? undefined : (options.dtype ?? "float64");
  if (options.skip_footer && options.max_rows != null)
    throw new ValueError(`${fn}: takes skip_footer or max_rows, got both`);
  const table = new Table(fn, options.fname, options, "skip_header", options.skip_header);
  const grid = new Grid(table, options);
  const { names, columns } = grid;
  if (names && (options.unpack || options.ndmin)) {
    throw new ValueError(`${fn}: unpack and ndmin do not apply with names, which gives each column as a vector`);
  }
  if (!names && options.ordered)
    throw new ValueError(`${fn}: ordered needs names; without them the result is one array`);

  const dtypes = dtype ? columns.map(() => dtype) : inferDTypes(grid);
  const common = new Values(fn, dtype ?? dtypes.reduce(promote, dtypes[0] ?? "float64"), table.notation);
  const targets = dtypes.map((own) => (names ? new Values(fn, own, table.notation) : common));
  /** Adds field `k` to `values`, unless it is missing. */
  const read = (rows: Scanner, k: number, column: Column, values: Values): boolean => {
    if (isMarked(rows, k, column)) return false;
    if (column.converter) {
      values.push(`${fn}: line ${rows.line}`, convertField(rows, k, column.converter));
      return true;
    }
    if (!dtype && isFloating(values.dtype)) checkExact(rows, k);
    if (values.read(rows.bytes, rows.bounds[2 * k], rows.bounds[2 * k + 1])) return true;
    const field = rows.peek(k).trim();
    if (!dtype && isTruth(field)) {
      values.push(fn, /^t/i.test(field));
      return true;
    }
    if (options.loose || MISSING.test(field) || isNotAvailable(field)) return false;
    const above = grid.count > 0 ? "data" : grid.hasHeader ? "names" : "nothing";
    throw table.unreadable(rows, k, values, above, "missing_values, usecols, converters, skip_footer or loose: true");
  };
  grid.forEach((rows, k, j) => {
    const values = targets[j];
    if (read(rows, k, columns[j], values)) return;
    const value = columns[j].filling ?? FILLING[info(values.dtype).kind];
    if (value === undefined)
      throw rows.error(`column ${k + 1} is missing, and ${values.dtype} has no −1; pass filling_values`);
    values.push(`${fn}: filling_values`, value);
  });

  const expectsGaps = options.filling_values != null || options.missing_values != null;
  if (typeof options.delimiter === "string" && !expectsGaps) grid.checkEdges();
  if (names)
    return byName(
      fn,
      names.map((name, j) => [name, targets[j].finish()] as const),
      options.ordered,
    );
  return table.shaped(common.finish([grid.count, columns.length]));
});
