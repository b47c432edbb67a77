import { castTo, deliver, packedAs } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { Order } from "../../array/order.js";
import type { Result, ResultOptions } from "../../array/types.js";
import { type Int, toChoice, toInts } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import { type Casting, checkCasting } from "../../dtype/casting.js";
import type { Canonical, DType, DTypeLike } from "../../dtype/dtypes.js";
import { isScalar } from "../../dtype/scalar.js";
import { commonDType } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { multiplyStacks } from "../../engine/product.js";
import { reduce } from "../../engine/reduction.js";
import { allAxes, permuted, pick, toAxes } from "../../layout/axes.js";
import { type Dims, sizeOf } from "../../layout/shape.js";
import { multiply } from "../../standard/elementwise/arithmetic.js";
import type { JoinedDType } from "../../standard/manipulation/join.js";
import { withDims } from "../../standard/manipulation/reshape.js";
import { SUM } from "../../standard/statistics/sum.js";
import { type Contraction, lettering, spelt, type Term, toContraction } from "./subscripts.js";

/** Which operands each step takes from the list; its result joins the end. */
export type EinsumPath = readonly ["einsum_path", ...(readonly number[])[]];

/** The options of `einsum`. */
export interface EinsumOptions<T extends DTypeLike, O extends DType = Canonical<T>> extends ResultOptions<T, O> {
  /** A path from `einsum_path` is followed. With any other value the order is chosen greedily. */
  optimize?: boolean | "greedy" | "optimal" | readonly ["greedy" | "optimal", Int] | EinsumPath;
  /** Which conversions of the operands to `dtype` are allowed; `"safe"` by default. */
  casting?: Casting;
  /** The memory order of a new result; C order by default. */
  order?: Order;
}

/** The labels of the `taken` lists that the output or another list still needs. */
function surviving(lists: readonly Dims[], taken: Dims, output: Dims): number[] {
  const needed = [...output, ...lists.filter((_, k) => !taken.includes(k)).flat()];
  return [...new Set(taken.flatMap((k) => lists[k]))].filter((label) => needed.includes(label));
}

/** At each step, the pair that shrinks the data most, or failing that costs least. Outer products come last. */
function greedyPath({ terms, output, lengths }: Contraction): number[][] {
  const size = (labels: Dims) => sizeOf([...new Set(labels)].map((label) => lengths.get(label) ?? 1));
  const path: number[][] = [];
  let lists = terms.map((term) => term.labels);
  while (lists.length > 2) {
    const choices = lists.flatMap((b, j) =>
      lists.slice(0, j).map((a, i) => {
        const labels = surviving(lists, [i, j], output);
        const apart = Number(!a.some((label) => b.includes(label)));
        return { pair: [i, j], labels, apart, growth: size(labels) - size(a) - size(b), cost: size([...a, ...b]) };
      }),
    );
    const [best] = choices.sort((p, q) => p.apart - q.apart || p.growth - q.growth || p.cost - q.cost);
    path.push(best.pair);
    lists = [...lists.filter((_, k) => !best.pair.includes(k)), best.labels];
  }
  return [...path, allAxes(lists.length)];
}

function toPath(fn: string, contraction: Contraction, optimize: unknown): number[][] {
  // A search may come with a limit on memory, which the greedy order does not need.
  const search =
    Array.isArray(optimize) &&
    /^(greedy|optimal)$/.test(String(optimize[0])) &&
    optimize.length === 2 &&
    isScalar(optimize[1]);
  if (search || !Array.isArray(optimize)) {
    if (!search && typeof optimize !== "boolean") toChoice(fn, "optimize", optimize, ["greedy", "optimal"]);
    return greedyPath(contraction);
  }
  let count = contraction.terms.length;
  const path = optimize.slice(1).map((step) => {
    const taken = toAxes(fn, toInts(fn, "a step", step), count, "operand");
    count -= taken.length - 1;
    return taken;
  });
  if (optimize[0] !== "einsum_path" || count !== 1 || path.length === 0 || path.some((taken) => taken.length === 0)) {
    throw new ValueError(`${fn}: a path starts with "einsum_path" and must leave one operand`);
  }
  return path;
}

/** The term summed over the labels that are not `kept`. */
function summed(fn: string, { array, labels }: Term, kept: Dims): Term {
  const axes = allAxes(labels.length).filter((axis) => !kept.includes(labels[axis]));
  if (axes.length === 0) return { array, labels };
  return {
    array: reduce(fn, array, array.dtype, SUM, axes, false),
    labels: labels.filter((label) => kept.includes(label)),
  };
}

/** The term with one axis for each group of labels. */
function grouped(fn: string, { array, labels }: Term, groups: readonly Dims[]): NDArray {
  const axes = groups.map((group) => group.map((label) => labels.indexOf(label)).filter((axis) => axis >= 0));
  return withDims(
    fn,
    array.withLayout(permuted(array, axes.flat())),
    axes.map((group) => sizeOf(pick(array.dims, group))),
  );
}

function product(fn: string, x: Term, y: Term, kept: Dims, lengths: Contraction["lengths"]): Term {
  const [a, b] = [summed(fn, x, [...kept, ...y.labels]), summed(fn, y, [...kept, ...x.labels])];
  const shared = a.labels.filter((label) => b.labels.includes(label));
  const [rows, columns] = [a, b].map(({ labels }) => labels.filter((label) => !shared.includes(label)));
  const [batch, inner] = [true, false].map((stays) => shared.filter((label) => kept.includes(label) === stays));
  const stack = batch.map((label) => [label]);
  const left = grouped(fn, a, [...stack, rows, inner]);
  const right = grouped(fn, b, [...stack, inner, columns]);
  const result = inner.length === 0 ? multiply(left, right) : multiplyStacks(fn, left, right, left.dtype);
  const labels = [...batch, ...rows, ...columns];
  return {
    array: withDims(
      fn,
      result,
      labels.map((label) => lengths.get(label) ?? 1),
    ),
    labels,
  };
}

function evaluate(fn: string, { terms, output, lengths }: Contraction, path: readonly Dims[], dtype: DType): NDArray {
  // An axis of length 1 that broadcasts says nothing, and goes.
  let list = terms.map(({ array, labels }): Term => {
    const axes = allAxes(labels.length).filter((axis) => array.dims[axis] === lengths.get(labels[axis]));
    return { array: castTo(fn, array.withLayout(permuted(array, axes)), dtype), labels: pick(labels, axes) };
  });
  for (const taken of path) {
    const kept = surviving(
      list.map((term) => term.labels),
      taken,
      output,
    );
    const factors = taken.map((k) => list[k]);
    const result = factors.reduce((a, b, i) =>
      product(fn, a, b, [...kept, ...factors.slice(i + 1).flatMap((term) => term.labels)], lengths),
    );
    list = [...list.filter((_, k) => !taken.includes(k)), summed(fn, result, kept)];
  }
  const [{ array, labels }] = list;
  const axes = output.map((label) => labels.indexOf(label));
  return array.withLayout(permuted(array, axes));
}

const OPERANDS = { "...operands": arg.list };

type Sublists = (ArrayLike | readonly (Int | "...")[])[];

/**
 * Sums of products by subscripts, such as `"...ij,jk->...ik"`. Without `->`, the labels that occur once make the output,
 * in alphabetical order. With one operand and nothing to sum, the result is a view.
 */
export const einsum: {
  <const Xs extends ArrayLike[]>(subscripts: string, ...operands: Xs): NDArray<JoinedDType<Xs>>;
  <const Xs extends ArrayLike[]>(
    subscripts: string,
    ...args: [...Xs, Omit<EinsumOptions<DType>, "dtype" | "out">]
  ): NDArray<JoinedDType<Xs>>;
  <T extends DTypeLike = DType, O extends DType = Canonical<T>>(
    subscripts: string,
    ...args: [...ArrayLike[], EinsumOptions<T, O>]
  ): Result<O>;
  <T extends DTypeLike = DType, O extends DType = Canonical<T>>(
    ...args: Sublists | [...Sublists, EinsumOptions<T, O>]
  ): Result<O>;
} = /* @__PURE__ */ define(
  "einsum",
  OPERANDS,
  { "out?": arg.out, "dtype?": arg.dtype, "optimize?": arg.unchecked, "casting?": arg.casting, "order?": arg.order },
  ({ operands, out, optimize, casting = "safe", order, ...args }, fn) => {
    const contraction = toContraction(fn, operands);
    const arrays = contraction.terms.map((term) => term.array);
    const dtype = args.dtype ?? commonDType(out ? [...arrays, out] : arrays);
    for (const x of arrays) checkCasting(fn, x.dtype, dtype, casting);

    const result = evaluate(fn, contraction, toPath(fn, contraction, optimize), dtype);
    // A view of the one operand stays a view, as in NumPy.
    if (out || result.storage === arrays[0].storage) return deliver(fn, result, out);
    const byColumns = order === "F" || (order === "A" && arrays.every((x) => x.flags.f_contiguous));
    return byColumns ? packedAs(fn, result.T, dtype).T : packedAs(fn, result, dtype);
  },
);

/** A step of a path: the places of its operands from the last, its subscripts, and those of the operands after it. */
export type EinsumStep = [taken: number[], subscripts: string, remaining: string[]];

/** The steps as NumPy lists them, with the axes of a partial result in the order of their lengths. */
function stepsOf(fn: string, contraction: Contraction, path: readonly Dims[]): EinsumStep[] {
  const { operands, output, lengths } = contraction;
  const letter = lettering(fn, contraction);
  const text = (labels: Dims) => labels.map(letter).join("");
  const byLength = (p: number, q: number) =>
    (lengths.get(p) ?? 1) - (lengths.get(q) ?? 1) || (letter(p) < letter(q) ? -1 : 1);
  let lists = operands.map((operand) => operand.labels);
  return path.map((step, i) => {
    const taken = step.toSorted((p, q) => q - p);
    const result = i === path.length - 1 ? output : surviving(lists, taken, output).sort(byLength);
    const subscripts = `${taken.map((k) => text(lists[k])).join(",")}->${text(result)}`;
    lists = [...lists.filter((_, k) => !taken.includes(k)), result];
    return [taken, subscripts, lists.map(text)];
  });
}

type Operands = [string, ...ArrayLike[]] | Sublists;
type PathOptions = Pick<EinsumOptions<DType>, "optimize">;

/**
 * The order in which `einsum` would contract the operands, and a line for each step. With `einsum_call`, the result is
 * instead the operands as arrays, and the steps as data.
 */
export const einsum_path: {
  (...args: [...Operands, PathOptions & { einsum_call: true }]): [operands: NDArray[], steps: EinsumStep[]];
  (...args: Operands | [...Operands, PathOptions & { einsum_call?: false }]): [path: EinsumPath, steps: string];
} = /* @__PURE__ */ define(
  "einsum_path",
  OPERANDS,
  { "optimize?": arg.unchecked, "einsum_call?": arg.flag },
  ({ operands, optimize, einsum_call }, fn) => {
    const contraction = toContraction(fn, operands);
    const path = toPath(fn, contraction, optimize);
    if (einsum_call) return [contraction.operands.map(({ array }) => array), stepsOf(fn, contraction, path)] as const;
    let lists = contraction.terms.map((term) => term.labels);
    const steps = path.map((taken) => {
      const [inputs, labels] = [taken.map((k) => spelt(lists[k])), surviving(lists, taken, contraction.output)];
      lists = [...lists.filter((_, k) => !taken.includes(k)), labels];
      return `${inputs.join(",")}->${spelt(labels)}`;
    });
    return [["einsum_path", ...path], steps.join("\n")] as const;
  },
);
