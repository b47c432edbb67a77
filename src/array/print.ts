// Lays an array out as NumPy does: nested brackets, wrapped lines, and long axes summarised.

import { allAxes } from "../layout/axes.js";
import { sizeOf } from "../layout/shape.js";
import { readElement } from "../memory/element.js";
import type { Strided } from "../memory/strided.js";
import type { Digits } from "./format.js";
import { formatScalar, formatterFor } from "./format.js";

/** How arrays are shown. What most programs never ask for comes in as functions, so that their bundles leave it out. */
export interface PrintStyle extends Digits {
  /** Arrays with more elements than this show only `edgeitems` at each end of an axis. */
  threshold: number;
  edgeitems: number;
  linewidth: number;
  /** Takes the place of `formatterFor`. */
  spell?: typeof formatterFor;
  /** Gives the whole `repr`. */
  repr?: (x: Strided) => string;
}

/** The style in force, which `set_printoptions` changes. */
export const printing: PrintStyle = { precision: 8, threshold: 1000, edgeitems: 3, linewidth: 75, suppress: false };

/** With many short axes even a summary is enormous, so it keeps fewer items until it has at most this many. */
const MAX_SHOWN = 50000;

/** Whatever the threshold, a longer text could pass what a string holds. */
const MAX_UNABRIDGED = 5e6;

/** The places shown along each axis, with `null` for the gap. */
function shownPlaces(dims: readonly number[], { threshold, edgeitems }: PrintStyle): (number | null)[][] {
  const summarise = sizeOf(dims) > Math.min(threshold, MAX_UNABRIDGED);
  let shown = 1;
  const shorten = (length: number) => {
    const cut = summarise && length > 2 * edgeitems;
    shown *= cut ? 2 * edgeitems : length;
    if (summarise && shown > MAX_SHOWN && length > 1) return [0, null];
    const first = allAxes(cut ? edgeitems : length);
    return cut ? [...first, null, ...first.map((i) => length - edgeitems + i)] : first;
  };
  return dims.toReversed().map(shorten).reverse();
}

/** The elements in brackets, with later lines indented by `prefix`. */
export function formatBody(x: Strided, separator: string, prefix: number, options: PrintStyle): string {
  if (sizeOf(x.dims) === 0) return "[]";
  const places = shownPlaces(x.dims, options);
  const last = places.length - 1;
  const shifts = places.reduce<number[]>(
    (outer, inner, axis) =>
      outer.flatMap((shift) => inner.flatMap((i) => (i === null ? [] : shift + i * x.steps[axis]))),
    [0],
  );
  const format = (options.spell ?? formatterFor)(
    x.dtype,
    shifts.map((shift) => readElement(x, shift)),
    last < 0,
    options,
  );
  if (last < 0) return format(readElement(x, 0));

  const block = (axis: number, shift: number): string => {
    const indent = " ".repeat(prefix + axis + 1);
    const items = places[axis].map((i) => {
      if (i === null) return "...";
      const at = shift + i * x.steps[axis];
      return axis === last ? format(readElement(x, at)) : block(axis + 1, at);
    });
    if (axis < last) return `[${items.join(`${separator.trimEnd()}${"\n".repeat(last - axis)}${indent}`)}]`;
    let text = "";
    let line = indent;
    for (const [i, item] of items.entries()) {
      if (i > 0 && line.length + item.length > options.linewidth - axis - 1) {
        text += `${line.trimEnd()}\n`;
        line = indent;
      }
      line += i < items.length - 1 ? item + separator : item;
    }
    return `[${(text + line).slice(indent.length)}]`;
  };
  return block(0, 0);
}

/** NumPy's `str` or `repr` of an array. */
export function formatArray(x: Strided, style: "str" | "repr", options = printing): string {
  x.storage.check("toString");
  const { dims, dtype } = x;
  const size = sizeOf(dims);
  if (style === "str")
    return dims.length > 0 ? formatBody(x, " ", 0, options) : formatScalar(dtype, readElement(x, 0), options.legacy);
  if (options.repr) return options.repr(x);
  const head = `array(${formatBody(x, ", ", "array(".length, { ...options, linewidth: options.linewidth - 1 })}`;
  const extras: string[] = [];
  if ((size > options.threshold && !options.legacy) || (size === 0 && dims.length > 1))
    extras.push(`shape=(${dims.join(", ")}${dims.length === 1 ? "," : ""})`);
  if (size === 0 || !["bool", "int64", "float64", "complex128"].includes(dtype)) extras.push(`dtype=${dtype}`);
  if (extras.length === 0) return `${head})`;
  const tail = `${extras.join(", ")})`;
  const fits = head.length - head.lastIndexOf("\n") + tail.length < options.linewidth;
  return `${head},${fits ? " " : "\n      "}${tail}`;
}
