// Reads delimited text into columns: what `loadtxt` and `genfromtxt` share.

import type { NDArray } from "../../array/ndarray.js";
import { type Int, toCount, toFlag, toInt, toInts } from "../../base/args.js";
import { withCaller } from "../../base/caller.js";
import { show, ValueError } from "../../base/errors.js";
import { namedEntries } from "../../base/record.js";
import type { Arguments } from "../../base/signature.js";
import { isScalar, type Scalar } from "../../dtype/scalar.js";
import * as arg from "../../engine/parameters.js";
import { withDims } from "../../standard/manipulation/reshape.js";
import { toTexts } from "../input.js";
import { delimiterAdvice, notationAdvice, pathAdvice } from "./advice.js";
import { type DecodeOptions, type Decoding, textOf, toUtf8 } from "./decode.js";
import { type Candidates, evidentDelimiter } from "./delimiter.js";
import { type Dialect, Scanner } from "./scanner.js";
import { errorForm } from "./spreadsheet.js";
import type { NOTATION } from "./values.js";
import { type Notation, type NotationOptions, toNotation, type Values } from "./values.js";

/** Gives the value of a field, from its text without quotes or surrounding blanks. */
export type Converter = (field: string) => Scalar;

/** The options of both `loadtxt` and `genfromtxt`. */
export interface TableOptions extends DecodeOptions, NotationOptions {
  /** What starts a comment: `"#"` by default, and `null` for nothing. */
  comments?: string | readonly string[] | null;
  /** One converter for all columns, or one for each of some, by their number in the file. */
  converters?: Converter | Readonly<Record<string, Converter>> | null;
  /** What quotes a field: `"` by default, and `null` for nothing. Give it to let fields span lines. */
  quotechar?: string | null;
  /** Whether to transpose the result, so that it destructures into columns. */
  unpack?: boolean | null;
  /** The fewest axes of the result: 0, 1 or 2. Other axes of length 1 are dropped. */
  ndmin?: Int;
  /** The most rows to read, not counting blank lines and comments. */
  max_rows?: Int | null;
}

/** Reads an option of the table that `null` turns off. */
export const nullable = /* @__PURE__ */ arg.orNull(arg.unchecked);

type Given = Decoding & Arguments<typeof NOTATION> & Partial<Record<keyof TableOptions | "delimiter", unknown>>;

/** A text with its options checked. */
export class Table {
  readonly notation: Notation;
  readonly maxRows: number;
  private readonly bytes: Uint8Array;
  private readonly dialect: Dialect;
  private readonly skip: number;
  /** Whether blanks separate the fields only because nothing else was said. */
  private readonly isAssumed: boolean;
  private readonly ndmin: number;
  private readonly unpack: boolean;

  /** `skipName` is the option that skips lines. Without a delimiter, the first of `candidates` in the text is taken. */
  constructor(
    readonly fn: string,
    source: unknown,
    options: Given,
    readonly skipName: string,
    skip: unknown,
    candidates?: Candidates,
  ) {
    this.notation = toNotation(fn, options);
    this.maxRows = toCount(fn, "max_rows", options.max_rows, Number.POSITIVE_INFINITY);
    this.unpack = toFlag(fn, "unpack", options.unpack, false);
    this.ndmin = toInt(fn, "ndmin", options.ndmin, 0);
    if (this.ndmin < 0 || this.ndmin > 2) throw new ValueError(`${fn}: ndmin must be 0, 1 or 2, got ${this.ndmin}`);
    const comments = options.comments === null ? [] : toTexts(fn, "comments", options.comments ?? "#");
    const quote = options.quotechar === null ? undefined : arg.text(fn, "quotechar", options.quotechar ?? '"');
    if (quote !== undefined && !/^[!-~]$/.test(quote)) {
      throw new ValueError(`${fn}: quotechar must be one ASCII character, got ${show(quote)}`);
    }
    this.bytes = toUtf8(fn, source, options);
    // Excel's way to name the delimiter, on a line of its own.
    const declared = /^"?sep=(.)"?[\r\n]/i.exec(textOf(this.bytes, 0, 12))?.[1];
    this.skip = Math.max(toCount(fn, skipName, skip, 0), declared ? 1 : 0);

    let delimiter = toDelimiter(fn, options.delimiter);
    if (declared && delimiter !== undefined && delimiter !== declared) {
      throw new ValueError(
        `${fn}: line 1 declares the delimiter ${show(declared)}, but delimiter is ${show(delimiter)}`,
      );
    }
    const dialect = { comments, quote, multiline: options.quotechar != null };
    delimiter ??= declared;
    if (candidates && options.delimiter !== null) {
      delimiter ??= evidentDelimiter(fn, this.bytes, dialect, this.skip, candidates, this.notation.decimal);
    }
    this.dialect = { ...dialect, delimiter };
    this.isAssumed = delimiter === undefined && options.delimiter !== null;
    const blank = delimiter === undefined ? comments.find((mark) => /^[ \t]$/.test(mark)) : undefined;
    if (blank) throw new ValueError(`${fn}: comments cannot be ${show(blank)} while blanks separate the fields`);
    const marks = [delimiter, quote, this.notation.decimal, ...comments].filter((mark) => typeof mark === "string");
    const clash = marks.find((mark, i) => /^$|[\r\n]/.test(mark) || marks.indexOf(mark) < i);
    if (clash !== undefined) {
      throw new ValueError(
        `${fn}: delimiter, comments, quotechar and decimal must differ, and be neither empty nor a line break, got ${show(clash)}`,
      );
    }
  }

  /** A scanner before the first row that is not skipped. */
  scan(): Scanner {
    const rows = new Scanner(this.fn, this.bytes, this.dialect);
    rows.skip(this.skip);
    return rows;
  }

  /** How many lines to skip, if a number soon follows in column `k`. The row before that number stays if it is `named`. */
  private linesAbove(rows: Scanner, k: number, named: boolean): number | undefined {
    try {
      for (let before = rows.line, tries = 0; tries < 100 && rows.nextFilled(); before = rows.line, tries++) {
        if (k < rows.count && /^[+-]?[.,]?\d[\d.,e+; \t-]*$/i.test(rows.peek(k))) return named ? before - 1 : before;
      }
    } catch {
      // The first fault is the one to report.
    }
    return undefined;
  }

  /**
   * The error for field `k`, which is no value of `values`. `above` is what comes before the row if that is no data,
   * and `otherwise` lists the reader's own remedies.
   */
  unreadable(
    rows: Scanner,
    k: number,
    values: Values,
    above: "nothing" | "names" | "data",
    otherwise: string,
  ): ValueError {
    const { line } = rows;
    const [field, path] = [rows.peek(k), pathAdvice(rows)];
    if (errorForm(field)) {
      return rows.error(
        `column ${k + 1} needs ${values.wanted}, got ${show(field)}, which looks like a spreadsheet's error; mend the cell, or pass it to genfromtxt as missing_values, or add it to comments if it starts one`,
      );
    }
    const isWord = /\p{L}{2}|^\P{N}+$/u.test(field);
    const isNumber = /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(field) && !Number.isNaN(Number(field));
    const remedies = [
      !isWord && notationAdvice(field, this.notation),
      !isWord && delimiterAdvice(rows, field),
      isNumber && values.dtype !== "float64" && "a dtype that holds it",
      field.includes("\ufffd") && "encoding if the text is not UTF-8",
    ].filter(Boolean);
    if (remedies.length === 0 || isWord) {
      // Among numbers, only a word can be a heading.
      const hasNumbers = rows.peekAll().some((other) => other !== "" && !Number.isNaN(Number(other)));
      if (above !== "data" && (!hasNumbers || /^\p{L}[\p{L} _]{2}[^.]*$/u.test(field))) {
        const found = this.linesAbove(rows, k, above === "names");
        const skip = found ?? (above === "names" ? line - 1 : line);
        // With numbers beside the word and none below it, the column is one of text.
        if (found !== undefined || !hasNumbers)
          remedies.push(`${this.skipName}: ${skip} if the line is a title or header`);
      }
      remedies.push(otherwise);
    }
    const got = field === "" ? "an empty field" : show(field);
    const advice = path || `; pass ${remedies.join(", or ")}`;
    return new ValueError(`${this.fn}: line ${line}: column ${k + 1} needs ${values.wanted}, got ${got}${advice}`);
  }

  /** The error for a row of `count` fields, where line `first` had `width`. */
  ragged(rows: Scanner, count: number, width: number, first: number, otherwise: string): ValueError {
    const remedies = [
      (count < width || width === 1) && delimiterAdvice(rows, rows.peek(0)),
      count > width && `${this.skipName}: ${rows.line - 1} if line ${first} is a title`,
      this.dialect.delimiter === undefined && rows.peekLine().includes("\t") && 'delimiter: "\\t" if cells are empty',
      otherwise,
    ];
    return rows.error(
      `needs ${width} columns as on line ${first}, got ${count}; pass ${remedies.filter(Boolean).join(", or ")}`,
    );
  }

  /** Refuses the wrong delimiters that would give no error later. `rows` is at the first; `partial` means `usecols`. */
  checkDelimiter(rows: Scanner, partial: boolean): void {
    if (partial) this.checkCommas(rows);
    if (this.isAssumed && (partial ? /\t/ : /(^|\t) *(\t|$)/).test(rows.peekLine())) this.checkTabs();
  }

  /** Refuses tab-separated rows with empty cells, whose columns would shift if runs of blanks were taken as one. */
  private checkTabs(): void {
    const rows = new Scanner(this.fn, this.bytes, { ...this.dialect, delimiter: "\t" });
    rows.skip(this.skip);
    const isEmpty = (k: number) => rows.bounds[2 * k] === rows.bounds[2 * k + 1];
    if (!rows.nextFilled()) return;
    const gaps = Array.from({ length: rows.count }, (_, k) => isEmpty(k));
    for (let count = 1; count < this.maxRows && rows.nextFilled() && rows.count === gaps.length; count++) {
      if (gaps.every((gap, k) => gap === isEmpty(k))) continue;
      throw rows.error(
        'tabs seem to separate cells, of which some are empty; pass delimiter: "\\t" to genfromtxt, or delimiter: null if they only align the columns',
      );
    }
  }

  /** Refuses a row such as `1,5;2,5` cut at its commas. */
  private checkCommas(rows: Scanner): void {
    if (this.dialect.delimiter !== "," || !/^[^"]*\d,\d/.test(rows.peekLine())) return;
    if (!/^([^,;\t]*|[+-]?[\d.]+,\d+)([;\t]([^,;\t]*|[+-]?[\d.]+,\d+))+$/.test(rows.peekLine().trim())) return;
    const field = rows.peekAll().find((text) => /^\d+[;\t][+-]?\d|[;\t][+-]?\d+$/.test(text));
    if (field)
      throw rows.error(`cut at its commas, it has the field ${show(field)}; pass ${delimiterAdvice(rows, field)}`);
  }

  /** A matrix of rows in the shape that `ndmin` and `unpack` ask for. */
  shaped(x: NDArray): NDArray {
    const kept = this.ndmin === 2 ? x.dims : x.dims.filter((length) => length !== 1);
    const out = withDims(this.fn, x, kept.length < this.ndmin ? [1] : kept);
    return this.unpack ? out.T : out;
  }
}

function toDelimiter(fn: string, value: unknown): Dialect["delimiter"] {
  if (value == null || typeof value === "string") return value ?? undefined;
  const widths = toInts(fn, "delimiter, unless it is a string,", value);
  if (widths.length === 0 || widths.some((width) => width < 1)) {
    throw new ValueError(`${fn}: the widths of fields must be positive, got ${show(value)}`);
  }
  return typeof value === "object" ? widths : widths[0];
}

/** The place in a row of `count` fields of a column, which may be counted from the end. */
export function fieldOf(rows: Scanner, column: number, count: number): number {
  const k = column < 0 ? column + count : column;
  if (k >= 0 && k < count) return k;
  const advice = delimiterAdvice(rows, rows.peek(0));
  throw rows.error(
    `usecols needs column ${column}, but the row has ${count} columns${advice ? `; pass ${advice}` : ""}`,
  );
}

/** For each of `columns`, its entry in a record whose keys are `names` or the numbers of a file's `width` columns. */
export function byColumn(
  fn: string,
  option: string,
  entries: [string, unknown][],
  columns: readonly number[],
  width: number,
  names: readonly string[] = [],
): unknown[] {
  const absolute = (column: number) => (column < 0 ? column + width : column);
  const found = new Map<number, unknown>();
  for (const [key, value] of entries) {
    const column = names.includes(key) ? columns[names.indexOf(key)] : /^-?\d+$/.test(key) ? Number(key) : Number.NaN;
    if (!(absolute(column) >= 0 && absolute(column) < width)) {
      throw new ValueError(`${fn}: ${option} names column ${show(key)}, which is not among the ${width} in the text`);
    }
    found.set(absolute(column), value);
  }
  return columns.map((column) => found.get(absolute(column)));
}

/** The converter of each of `columns`, where it has one. */
export function toConverters(
  fn: string,
  value: unknown,
  columns: readonly number[],
  width: number,
  names?: readonly string[],
): (Converter | undefined)[] {
  if (value == null || typeof value === "function")
    return columns.map(() => (value ?? undefined) as Converter | undefined);
  const entries = namedEntries(value);
  if (!entries?.every(([, f]) => typeof f === "function")) {
    throw new TypeError(`${fn}: converters must be a function, or functions by column, got ${show(value)}`);
  }
  return byColumn(fn, "converters", entries, columns, width, names) as (Converter | undefined)[];
}

/** What `converter` makes of field `k`. */
export function convertField(rows: Scanner, k: number, converter: Converter): Scalar {
  const field = rows.text(k);
  let value: unknown;
  try {
    value = withCaller(undefined, () => converter(field));
  } catch (cause) {
    throw new ValueError(rows.error(`the converter of column ${k + 1} threw at ${show(field)}`).message, { cause });
  }
  if (isScalar(value)) return value;
  throw new TypeError(rows.error(`the converter of column ${k + 1} must return a scalar, got ${show(value)}`).message);
}
