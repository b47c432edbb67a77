import { toArray, toList } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { toCount } from "../../base/args.js";
import { show, showList, ValueError } from "../../base/errors.js";
import { allAxes } from "../../layout/axes.js";
import { diagonalLayout } from "../../layout/diagonal.js";
import type { Dims, Layout } from "../../layout/shape.js";

/** An array whose axes have labels. Those of an ellipsis are negative, counted from its end. */
export interface Term {
  readonly array: NDArray;
  readonly labels: Dims;
}

/** A whole expression. */
export interface Contraction {
  /** The operands as they were given. */
  readonly operands: readonly Term[];
  /** The same with no label repeated. */
  readonly terms: readonly Term[];
  readonly output: Dims;
  readonly lengths: ReadonlyMap<number, number>;
}

type Subscript = readonly (number | "...")[];

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** Labels as a subscript spells them. */
export function spelt(labels: Dims): string {
  return labels
    .map((label) => LETTERS[label] ?? ".")
    .join("")
    .replace(/\.+/g, "...");
}

/** A function that gives the letter of a label. Those of an ellipsis get the last letters that are not in use. */
export function lettering(fn: string, { lengths }: Contraction): (label: number) => string {
  const unused = [...LETTERS].filter((_, label) => !lengths.has(label));
  if (lengths.size > LETTERS.length) throw new ValueError(`${fn}: there are too few letters for ${lengths.size} axes`);
  return (label) => LETTERS[label] ?? unused[unused.length + label];
}

function fromText(fn: string, text: string): Subscript {
  return (text.match(/\.\.\.|\S/g) ?? []).map((token) => {
    if (token === "...") return token;
    if (!LETTERS.includes(token))
      throw new ValueError(`${fn}: subscripts must be letters or "...", got ${show(token)}`);
    return LETTERS.indexOf(token);
  });
}

function fromList(fn: string, list: unknown): Subscript {
  return toList(fn, "a subscript", list).map((entry) => {
    if (entry === "...") return entry;
    const label = toCount(fn, "a label", entry);
    if (label >= LETTERS.length) throw new ValueError(`${fn}: labels go up to ${LETTERS.length - 1}, got ${label}`);
    return label;
  });
}

function split(fn: string, args: readonly unknown[]): [operands: unknown[], inputs: Subscript[], output?: Subscript] {
  const [first, ...rest] = args;
  if (typeof first === "string") {
    const [inputs, output, more] = first.split("->");
    if (more !== undefined) throw new ValueError(`${fn}: subscripts may have one "->", got ${show(first)}`);
    return [
      rest,
      inputs.split(",").map((text) => fromText(fn, text)),
      output === undefined ? undefined : fromText(fn, output),
    ];
  }
  const pairs = allAxes(args.length >> 1);
  return [
    pairs.map((k) => args[2 * k]),
    pairs.map((k) => fromList(fn, args[2 * k + 1])),
    args.length % 2 === 1 && pairs.length > 0 ? fromList(fn, args.at(-1)) : undefined,
  ];
}

function expanded(fn: string, subscript: Subscript, width: number): number[] {
  if (subscript.indexOf("...") !== subscript.lastIndexOf("..."))
    throw new ValueError(`${fn}: a subscript may have one "..."`);
  return subscript.flatMap((label) => (label === "..." ? allAxes(width).map((i) => i - width) : label));
}

function labelled(fn: string, x: NDArray, subscript: Subscript, k: number): Term {
  const given = expanded(fn, subscript, x.ndim - subscript.length + 1);
  if (given.length !== x.ndim)
    throw new ValueError(`${fn}: operand ${k} has shape ${showList(x.dims)}, but its subscript is "${spelt(given)}"`);
  return { array: x, labels: given };
}

/** The operand with each repeated label taken once, along its diagonal. */
function termOf(fn: string, { array: x, labels: given }: Term, k: number): Term {
  let [layout, labels]: [Layout, Dims] = [x, given];
  for (const label of given) {
    const [first, last] = [labels.indexOf(label), labels.lastIndexOf(label)];
    if (first === last) continue;
    if (layout.dims[first] !== layout.dims[last])
      throw new ValueError(`${fn}: the axes "${spelt([label])}" of operand ${k} differ in length: ${showList(x.dims)}`);
    layout = diagonalLayout(layout, 0, first, last);
    labels = [...labels.toSpliced(last, 1).toSpliced(first, 1), label];
  }
  return { array: x.withLayout(layout), labels };
}

/** Reads and checks the arguments. */
export function toContraction(fn: string, args: readonly unknown[]): Contraction {
  const [given, inputs, explicit] = split(fn, args);
  if (given.length === 0 || given.length !== inputs.length)
    throw new ValueError(`${fn}: got ${inputs.length} subscripts for ${given.length} operands`);
  const operands = given.map((x, k) => labelled(fn, toArray(fn, x), inputs[k], k));
  const terms = operands.map((operand, k) => termOf(fn, operand, k));
  const lengths = new Map<number, number>();
  for (const { array, labels } of terms) {
    for (const [axis, label] of labels.entries()) {
      const [known, length] = [lengths.get(label) ?? 1, array.dims[axis]];
      if (known !== length && known !== 1 && length !== 1)
        throw new ValueError(`${fn}: the axes "${spelt([label])}" have lengths ${known} and ${length}`);
      if (known === 1) lengths.set(label, length);
    }
  }
  const width = -Math.min(0, ...lengths.keys());
  const named = inputs.flat().filter((label) => label !== "...");
  const once = named.filter((label) => named.indexOf(label) === named.lastIndexOf(label)).sort((a, b) => a - b);
  if (width > 0 && explicit && !explicit.includes("..."))
    throw new ValueError(`${fn}: the output needs a "..." for the operands' further axes`);
  const output = expanded(fn, explicit ?? ["...", ...once], width);
  const odd = output.find((label, i) => !lengths.has(label) || output.indexOf(label) !== i);
  if (odd !== undefined)
    throw new ValueError(`${fn}: the output's "${spelt([odd])}" must occur there once, and in some operand`);
  return { operands, terms, output, lengths };
}
