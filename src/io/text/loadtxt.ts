// `loadtxt`: a table in which every field has a value.

import { allocate } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import type { Result } from "../../array/types.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import type { DType } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import type { OptionsOf } from "../input.js";
import type { TextSource } from "./decode.js";
import type { Candidates } from "./delimiter.js";
import { convertField, fieldOf, nullable, Table, type TableOptions, toConverters } from "./table.js";
import { NOTATION, Values } from "./values.js";

/** The options of `loadtxt`. */
export interface LoadtxtOptions<T extends DType = DType> extends TableOptions {
  dtype?: T | null;
  /** What separates fields; runs of blanks by default. */
  delimiter?: string | null;
  /** How many lines to pass over first, blank lines and comments included. */
  skiprows?: Int;
  /** The columns to read, from 0, or from the end if negative. */
  usecols?: Int | readonly Int[] | null;
}

/** The options that may come by position, and the others. */
export const LOADTXT = [
  {
    "dtype?": arg.dtype,
    "comments?": nullable,
    "delimiter?": nullable,
    "converters?": arg.unchecked,
    "skiprows?": arg.count,
    "usecols?": arg.ints,
    "unpack?": arg.flag,
    "ndmin?": arg.int,
    "encoding?": arg.text,
    "max_rows?": arg.count,
  },
  { "quotechar?": nullable, ...NOTATION, "max_inflated_size?": arg.unchecked },
] as const;

/** `loadtxt` for `fn`. Without a delimiter, the first of `candidates` that the text has is taken. */
export function readTable(
  fn: string,
  source: unknown,
  options: OptionsOf<typeof LOADTXT>,
  candidates?: Candidates,
): NDArray {
  const { dtype = "float64", usecols } = options;
  const table = new Table(fn, source, options, "skiprows", options.skiprows, candidates);
  const rows = table.scan();
  if (table.maxRows === 0 || !rows.nextFilled()) return table.shaped(allocate(fn, dtype, [0, usecols?.length ?? 1]));

  const { line: first, bytes } = rows;
  table.checkDelimiter(rows, usecols !== undefined);
  // Empty fields at the end of the first row are trailing delimiters, unless they have converters of their own.
  const all = Array.from({ length: rows.count }, (_, k) => k);
  const readers = toConverters(fn, options.converters, all, rows.count);
  const width = Math.max(
    rows.filled,
    typeof options.converters === "function" ? 0 : readers.findLastIndex(Boolean) + 1,
  );
  const padding = rows.count - width;
  const columns = usecols ?? all.slice(0, width);
  const converters = columns.map((column) => readers[column < 0 ? column + width : column]);
  const values = new Values(fn, dtype, table.notation);
  const fromEnd = () => {
    if (padding === 0 || rows.filled === width) return padding === 0 ? rows.count : width;
    throw table.ragged(rows, rows.filled, width, first, "usecols that count from 0");
  };
  const isPlain = !usecols && options.converters == null && padding === 0;
  let count = 0;
  do {
    const { bounds } = rows;
    if (!usecols && (rows.filled > columns.length || rows.count < columns.length)) {
      throw table.ragged(
        rows,
        rows.filled,
        columns.length,
        first,
        "usecols or max_rows; genfromtxt fills in missing values",
      );
    }
    for (let j = 0; j < columns.length; j++) {
      const k = usecols ? fieldOf(rows, columns[j], columns[j] < 0 ? fromEnd() : rows.count) : j;
      const converter = converters[j];
      if (converter) values.push(`${fn}: line ${rows.line}`, convertField(rows, k, converter));
      else if (!values.read(bytes, bounds[2 * k], bounds[2 * k + 1])) {
        throw table.unreadable(
          rows,
          k,
          values,
          count === 0 ? "nothing" : "data",
          "usecols, converters or max_rows; genfromtxt fills in missing values",
        );
      }
    }
    count++;
    if (isPlain) count += rows.readPlainRows(values, width, table.maxRows - count);
  } while (count < table.maxRows && rows.nextFilled());
  return table.shaped(values.finish([count, columns.length]));
}

/** The table of numbers in a text. What it cannot read is a `ValueError` that names the line and the option to pass. */
export const loadtxt: {
  <T extends DType = "float64">(fname: TextSource, options?: LoadtxtOptions<T>): Result<T>;
  <T extends DType = "float64">(
    fname: TextSource,
    dtype: T | null,
    ...rest: Args<
      [
        comments: TableOptions["comments"],
        delimiter: string | null,
        converters: TableOptions["converters"],
        skiprows: Int,
        usecols: LoadtxtOptions["usecols"],
        unpack: boolean,
        ndmin: Int,
      ],
      Omit<LoadtxtOptions, "dtype">
    >
  ): Result<T>;
} = /* @__PURE__ */ define("loadtxt", { fname: arg.unchecked, ...LOADTXT[0] }, LOADTXT[1], (args, fn) =>
  readTable(fn, args.fname, args),
);
