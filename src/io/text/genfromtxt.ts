// `genfromtxt`: a table with missing values, named columns, or dtypes to be found out.
import type { NDArray } from "../../array/ndarray.js";
import type { Result } from "../../array/types.js";
import { type Args, bind, type Int, toCount, toFlag, toInts } from "../../base/args.js";
import { show, ValueError } from "../../base/errors.js";
import { namedEntries, recordOf } from "../../base/record.js";
import { type DType, info, isFloating, toDType } from "../../dtype/dtypes.js";
import { promote } from "../../dtype/promotion.js";
import { dtypeOfScalar, isScalar, type Scalar } from "../../dtype/scalar.js";
import { checkFixed, toTexts } from "../input.js";
import type { TextSource } from "./decode.js";
import { NAMING, type NamingOptions, toNamer } from "./names.js";
import type { Scanner } from "./scanner.js";
import { byColumn, type Converter, converted, fieldOf, Table, type TableOptions, toConverters } from "./table.js";
import { Values } from "./values.js";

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

const POSITIONAL = [
  "dtype",
  "comments",
  "delimiter",
  "skip_header",
  "skip_footer",
  "converters",
  "missing_values",
  "filling_values",
  "usecols",
  "names",
] as const;
const KEYWORDS = [
  "autostrip",
  "unpack",
  "usemask",
  "loose",
  "invalid_raise",
  "max_rows",
  "encoding",
  "ndmin",
  "quotechar",
  "decimal",
  "thousands",
  "max_inflated_size",
] as const;
const MISSING = /^(|#?n\/a|na|null|none)$/i;
const FILLING = { b: false, i: -1, u: undefined, f: Number.NaN, c: Number.NaN };

interface Column {
  /** Its place in the file, which may be counted from the end. */
  readonly place: number;
  readonly converter?: Converter;
  readonly missing: readonly string[];
  readonly filling?: Scalar;
}

function perColumn(
  fn: string,
  option: string,
  value: unknown,
  places: number[],
  width: number,
  names?: string[],
): unknown[] {
  if (Array.isArray(value)) {
    if (value.length === places.length) return value;
    throw new ValueError(
      `${fn}: a list as ${option} needs one entry for each of ${places.length} columns, got ${value.length}`,
    );
  }
  const entries = isScalar(value) ? undefined : namedEntries(value);
  return entries ? byColumn(fn, option, entries, places, width, names) : places.map(() => value);
}

function toMarkers(fn: string, value: unknown): string[] {
  return [value ?? []].flat().flatMap((marker) => {
    if (typeof marker === "string")
      return (Array.isArray(value) ? [marker] : marker.split(",")).map((part) => part.trim());
    if (typeof marker === "number" || typeof marker === "bigint") return String(marker);
    throw new TypeError(`${fn}: missing_values must be strings or numbers, got ${show(marker)}`);
  });
}

function toFilling(fn: string, value: unknown): Scalar | undefined {
  if (value == null || isScalar(value)) return value ?? undefined;
  throw new TypeError(`${fn}: filling_values must be scalars, got ${show(value)}`);
}

function isMarked(rows: Scanner, k: number, { missing }: Column): boolean {
  if (missing.length === 0) return false;
  const field = rows.peek(k);
  // -999 marks -999.0 too, where both are exact.
  const value = field !== "" && Math.abs(Number(field)) < 2 ** 53 ? Number(field) : Number.NaN;
  return missing.some((marker) => marker === field || (marker !== "" && Number(marker) === value));
}

function toPlaces(fn: string, usecols: unknown, names: readonly string[] | undefined): number[] {
  const list = typeof usecols === "string" ? usecols.split(",") : usecols;
  if (!Array.isArray(list)) return toInts(fn, "usecols", list);
  return Array.from(list).flatMap((column) => {
    if (typeof column !== "string") return toInts(fn, "usecols", column);
    if (names?.includes(column.trim())) return names.indexOf(column.trim());
    throw new ValueError(
      `${fn}: usecols names ${show(column)}, but the names are ${names?.slice(0, 20).map(show).join(", ") ?? "not given"}`,
    );
  });
}

/** For each column, the first of bool, int64, uint64, float64 and complex128 that reads all its fields. */
function inferDTypes(table: Table, columns: readonly Column[], eachField: (visit: Visit) => void): DType[] {
  const probes = (["int64", "uint64", "float64", "complex128"] as const).map(
    (dtype) => new Values(table.fn, dtype, table.notation),
  );
  const found = columns.map((): DType | undefined => undefined);
  const negative = columns.map(() => false);
  eachField((rows, k, j) => {
    const { converter } = columns[j];
    if (isMarked(rows, k, columns[j])) return;
    const field = rows.peek(k);
    const reads = (probe: Values) => {
      probe.count = 0;
      // 1.0 is whole, but it is written as a float.
      return (
        (!probe.dtype.includes("int") || (!/e/i.test(field) && !field.includes(table.notation.decimal))) &&
        probe.read(rows.bytes, rows.bounds[2 * k], rows.bounds[2 * k + 1])
      );
    };
    const dtype = converter
      ? dtypeOfScalar(converted(rows, k, converter))
      : /^(true|false)$/i.test(field)
        ? "bool"
        : probes.find(reads)?.dtype;
    negative[j] ||= /^[-−]/.test(field);
    const before = found[j] ?? dtype;
    if (dtype && before)
      found[j] =
        !negative[j] && dtype.includes("int") && before.includes("int") && dtype !== before
          ? "uint64"
          : promote(before, dtype);
  });
  return found.map((dtype) => dtype ?? "float64");
}

/** Refuses an integer that would lose digits, in a column that has been found to need floats. */
function checkExact(rows: Scanner, k: number): void {
  const field = rows.peek(k);
  if (/^[+-]?\d{16,}$/.test(field) && BigInt(Number(field)) !== BigInt(field)) {
    throw rows.error(`${field} would lose digits as a float; pass a dtype, or names to give each column its own`);
  }
}

/** Is given field `k` of a row, which is column `j` of the result. */
type Visit = (rows: Scanner, k: number, j: number, row: number) => void;

/**
 * The table in a text, with missing values filled in. With `names` it is a record of columns, and with `dtype: null`
 * the dtype is the narrowest that fits.
 */
export function genfromtxt(
  fname: TextSource,
  options: GenfromtxtOptions & { names: Names; dtype: null },
): Record<string, NDArray>;
export function genfromtxt(fname: TextSource, options: GenfromtxtOptions & { names?: null; dtype: null }): NDArray;
export function genfromtxt<T extends DType = "float64">(
  fname: TextSource,
  options: GenfromtxtOptions & { names: Names; dtype?: T },
): Record<string, Result<T>>;
export function genfromtxt<T extends DType = "float64">(
  fname: TextSource,
  options?: GenfromtxtOptions & { names?: null; dtype?: T },
): Result<T>;
export function genfromtxt<T extends DType>(
  fname: TextSource,
  dtype: T,
  ...rest: Args<
    [comments: TableOptions["comments"], delimiter: GenfromtxtOptions["delimiter"], skip_header: Int, skip_footer: Int],
    GenfromtxtOptions
  >
): NDArray<T>;
export function genfromtxt(fname: unknown, ...rest: unknown[]): unknown {
  const fn = "genfromtxt";
  const options = bind(fn, rest, POSITIONAL, [...NAMING, ...KEYWORDS]);
  checkFixed(fn, "usemask", options.usemask, false, "there are no masked arrays; test for filling_values");
  checkFixed(fn, "autostrip", options.autostrip, true, "fields are always stripped");
  const dtype = options.dtype === null ? undefined : toDType(fn, options.dtype, "float64");
  const loose = toFlag(fn, "loose", options.loose, false);
  const raises = toFlag(fn, "invalid_raise", options.invalid_raise, true);
  const footer = toCount(fn, "skip_footer", options.skip_footer, 0);
  if (footer > 0 && options.max_rows != null) throw new ValueError(`${fn}: takes skip_footer or max_rows, got both`);
  const tidy = toNamer(fn, options);
  const table = new Table(fn, fname, options, "skip_header", options.skip_header);

  const hasHeader = options.names === true;
  const scanData = () => {
    const rows = table.scan();
    if (hasHeader) rows.nextHeader();
    return rows;
  };
  const top = table.scan();
  const hasRows = hasHeader ? top.nextHeader() : top.nextFilled();
  const first = top.line;
  let allNames: string[] | undefined;
  if (hasHeader) {
    const header = Array.from({ length: top.filled }, (_, k) => top.text(k));
    allNames = tidy(header);
  } else if (options.names != null && options.names !== false) {
    allNames = tidy(typeof options.names === "string" ? options.names.split(",") : toTexts(fn, "names", options.names));
  }
  const usecols = options.usecols == null ? undefined : toPlaces(fn, options.usecols, allNames);
  if (hasRows) table.checkDelimiter(top, usecols !== undefined);
  const width = hasHeader ? top.filled : hasRows ? top.count : (allNames?.length ?? 1);
  const places = usecols ?? Array.from({ length: allNames?.length ?? width }, (_, k) => k);
  const namesAll =
    allNames &&
    usecols &&
    (hasHeader || allNames.length !== usecols.length || [options.usecols].flat().some((c) => typeof c === "string"));
  const names = allNames && namesAll ? places.map((place) => allNames[fieldOf(top, place, allNames.length)]) : allNames;
  if (names && (options.unpack || options.ndmin)) {
    throw new ValueError(`${fn}: unpack and ndmin do not apply with names, which gives each column as a vector`);
  }

  const converters = toConverters(fn, options.converters, places, width, names);
  const missing = perColumn(fn, "missing_values", options.missing_values, places, width, names);
  const filling = perColumn(fn, "filling_values", options.filling_values, places, width, names);
  const columns = places.map(
    (place, j): Column => ({
      place,
      converter: converters[j],
      missing: toMarkers(fn, missing[j]),
      filling: toFilling(fn, filling[j]),
    }),
  );

  let total = Number.POSITIVE_INFINITY;
  if (footer > 0) {
    total = -footer;
    for (const rows = scanData(); rows.next(); ) total++;
  }
  /** The rows read, and how many of them end with an empty field. */
  let [count, openEnded] = [0, 0];
  const eachField = (visit: Visit) => {
    [count, openEnded] = [0, 0];
    const rows = scanData();
    for (let seen = 0; seen < total && count < table.maxRows && rows.next(); seen++) {
      const fits = usecols
        ? usecols.every((place) => place < rows.count && place >= -rows.count)
        : rows.count >= places.length && rows.filled <= places.length;
      if (!fits && (!raises || rows.filled === 0)) continue;
      if (!fits && !usecols)
        throw table.ragged(rows, rows.count, places.length, first, "usecols, skip_footer or invalid_raise: false");
      for (let j = 0; j < places.length; j++)
        visit(
          rows,
          fieldOf(
            rows,
            places[j],
            usecols ? (hasHeader && places[j] < 0 ? Math.min(width, rows.count) : rows.count) : places.length,
          ),
          j,
          count,
        );
      count++;
      if (rows.filled < rows.count) openEnded++;
    }
  };

  const dtypes = dtype ? places.map(() => dtype) : inferDTypes(table, columns, eachField);
  const common = new Values(fn, dtype ?? dtypes.reduce(promote, dtypes[0] ?? "float64"), table.notation);
  const targets = dtypes.map((own) => (names ? new Values(fn, own, table.notation) : common));
  eachField((rows, k, j, row) => {
    const column = columns[j];
    const values = targets[j];
    if (!isMarked(rows, k, column)) {
      if (column.converter) return values.push(`${fn}: line ${rows.line}`, converted(rows, k, column.converter));
      if (!dtype && isFloating(values.dtype)) checkExact(rows, k);
      if (values.read(rows.bytes, rows.bounds[2 * k], rows.bounds[2 * k + 1])) return;
      const field = rows.peek(k).trim();
      if (!dtype && /^(true|false)$/i.test(field)) return values.push(fn, /^t/i.test(field));
      if (!loose && !MISSING.test(field)) {
        throw table.unreadable(
          rows,
          k,
          values,
          row === 0 && rows.line - Number(hasHeader),
          "missing_values, usecols, converters, skip_footer or loose: true",
        );
      }
    }
    const value = column.filling ?? FILLING[info(values.dtype).kind];
    if (value === undefined)
      throw rows.error(`column ${k + 1} is missing, and ${values.dtype} has no −1; pass filling_values`);
    values.push(`${fn}: filling_values`, value);
  });

  if (
    !names &&
    !usecols &&
    count > 1 &&
    openEnded === count &&
    typeof options.delimiter === "string" &&
    options.filling_values == null &&
    options.missing_values == null
  ) {
    throw new ValueError(
      `${fn}: every row from line ${first} ends with a delimiter; pass usecols if nothing follows it, or filling_values if a missing value does`,
    );
  }
  return names
    ? recordOf(names.map((name, j) => [name, targets[j].finish()]))
    : table.shaped(common.finish([count, places.length]));
}
