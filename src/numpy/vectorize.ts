// A function of the user's, called for each element or each block of arrays that broadcast.

import { allocate, toArray, toArrayOf } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf, Result } from "../array/types.js";
import { type Args, isOptions, toCount } from "../base/args.js";
import { define } from "../base/define.js";
import { show, showList, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import { type Canonical, type DType, type DTypeLike, toDType } from "../dtype/dtypes.js";
import { isScalar, type Scalar } from "../dtype/scalar.js";
import * as arg from "../engine/parameters.js";
import { broadcastDims } from "../layout/broadcast.js";
import { type Dims, sizeOf, unravel } from "../layout/shape.js";
import { broadcast_to } from "../standard/manipulation/broadcast.js";
import { flattened, withDims } from "../standard/manipulation/reshape.js";
import { forwarded } from "./arguments.js";

/** The names of the core axes of one operand or result. */
type Core = readonly string[];

/** The options of `vectorize`. */
export interface VectorizeOptions {
  /** The dtype of each result; by default that in which all its values meet. With several, `pyfunc` gives a list. */
  otypes?: readonly DTypeLike[] | null;
  /** A text for the new function's `__doc__`. */
  doc?: string | null;
  /** The positions of the arguments, and the names of the options, that `pyfunc` gets as they are. */
  excluded?: readonly (number | string)[] | ReadonlySet<number | string> | null;
  /** Has no effect. It spares NumPy a second call for the first element, which is never made here. */
  cache?: boolean;
  /** The last axes that `pyfunc` takes and gives whole, as in `"(m,n),(n)->(m)"`. With several results, it gives a list. */
  signature?: string | null;
}

type Documented<F> = F & { readonly __doc__: string | undefined };

/** The options of a function of scalars alone, with one result. */
type ScalarOptions<T> = Pick<VectorizeOptions, "doc" | "cache"> & { otypes?: readonly [T] | null };

/** The parameters `A` as arrays, except for those that `O` excludes. The entries of an options object count one by one. */
type Lifted<A extends unknown[], O> = {
  [K in keyof A]: K extends `${Excluded<O>}` ? A[K] : LiftedOne<A[K], Excluded<O>>;
};
type LiftedOne<T, E> = T extends ArrayLike ? ArrayLike : { [K in keyof T]: K extends E ? T[K] : ArrayLike };
type Excluded<O> = O extends { excluded: Iterable<infer E extends number | string> } ? E : never;

/** What `pyfunc` gets under the options `O`: a scalar for an operand with no core axes, and otherwise an array. */
type Item<O> = O extends { signature: string }
  ? NDArray | (O["signature"] extends `${string}()${string}->${string}` ? Scalar : never)
  : Scalar;

/** What a function that gives `R` gives once it is vectorized with the options `O`. */
type Results<R, O> = O extends { otypes: infer Ts extends readonly DTypeLike[] }
  ? Ts extends readonly [infer T extends DTypeLike]
    ? Result<Canonical<T>>
    : { -readonly [K in keyof Ts]: Result<Canonical<Ts[K]>> }
  : O extends { signature: `${string}->${string})${string}(${string}` }
    ? { -readonly [K in keyof R]: Result<DTypeOf<R[K]>> }
    : Result<DTypeOf<R>>;

const toSignature: Reader<Core[][]> = (fn, name, value) => {
  const sides = arg.text(fn, name, value).replace(/\s/g, "").split("->");
  const cores = sides.map((side) => side.match(/\((\w+(,\w+)*)?\)/g) ?? []);
  if (sides.length !== 2 || cores.some((list, k) => list.length === 0 || list.join(",") !== sides[k]))
    throw new ValueError(`${fn}: ${name} must be like "(m,n),(n)->(m)", got ${show(value)}`);
  return cores.map((list) => list.map((core) => core.match(/\w+/g) ?? []));
};

const toExcluded: Reader<(number | string)[]> = (fn, name, value) =>
  arg
    .list(fn, name, value instanceof Set ? [...value] : value)
    .map((entry) => (typeof entry === "string" ? entry : toCount(fn, `a position in ${name}`, entry)));

/** The axes of `dims` before its core. The core's lengths are added to `lengths`, with which they must agree. */
function outerDims(fn: string, dims: Dims, core: Core, lengths: Map<string, number>): Dims {
  const outer = dims.length - core.length;
  if (outer < 0) throw new ValueError(`${fn}: shape ${showList(dims)} has too few axes for (${core})`);
  for (const [k, name] of core.entries()) {
    const [known, length] = [lengths.get(name), dims[outer + k]];
    if (known !== undefined && known !== length)
      throw new ValueError(`${fn}: the axes ${show(name)} have lengths ${known} and ${length}`);
    lengths.set(name, length);
  }
  return dims.slice(0, outer);
}

/** What `f` gives for each element or block of the arrays, as one array for each of `outputs`. */
function mapped(
  fn: string,
  f: (items: unknown[]) => unknown,
  arrays: readonly NDArray[],
  [inputs, outputs]: readonly (readonly Core[])[],
  otypes: readonly DType[],
): NDArray[] {
  if (arrays.length !== inputs.length)
    throw new TypeError(`${fn}: the signature has ${inputs.length} operands, got ${arrays.length}`);
  const lengths = new Map<string, number>();
  const dims = broadcastDims(
    fn,
    arrays.map((x, k) => outerDims(fn, x.dims, inputs[k], lengths)),
  );
  const dimsWith = (core: Core) => [
    ...dims,
    ...core.map((name) => {
      const length = lengths.get(name);
      if (length === undefined) throw new ValueError(`${fn}: with no elements, the length ${show(name)} is unknown`);
      return length;
    }),
  ];
  const readers = arrays.map((x, k) => {
    const whole = broadcast_to(x, dimsWith(inputs[k]));
    if (inputs[k].length > 0) return (at: number) => whole.get(...unravel(at, dims));
    const scalars = flattened(fn, whole).tolist() as Scalar[];
    return (at: number) => scalars[at];
  });
  const kept = (value: unknown, k: number) => {
    if (outputs[k].length === 0 && isScalar(value)) return value;
    // A copy, since `f` may use its array again.
    const x = (otypes[k] ? toArrayOf(fn, value, otypes[k]) : toArray(fn, value)).copy();
    if (outerDims(fn, x.dims, outputs[k], lengths).length > 0)
      throw new ValueError(`${fn}: needs a result with ${outputs[k].length} axes, got shape ${showList(x.dims)}`);
    return x;
  };
  const columns = outputs.map((): unknown[] => []);
  for (let at = 0, size = sizeOf(dims); at < size; at++) {
    const result = f(readers.map((read) => read(at)));
    if (outputs.length === 1) columns[0].push(kept(result, 0));
    else if (Array.isArray(result) && result.length === outputs.length)
      for (const [k, column] of columns.entries()) column.push(kept(result[k], k));
    else throw new ValueError(`${fn}: needs a list of ${outputs.length} results, got ${show(result)}`);
  }
  return columns.map((column, k) => {
    const shape = dimsWith(outputs[k]);
    if (column.length === 0) return allocate(fn, otypes[k] ?? "float64", shape);
    return withDims(fn, otypes[k] ? toArrayOf(fn, column, otypes[k]) : toArray(fn, column), shape);
  });
}

/** The arguments of a call that are not excluded, and a function that gives the whole call with others in their places. */
function varying(
  args: readonly unknown[],
  excluded: readonly (number | string)[],
): [unknown[], (items: unknown[]) => unknown[]] {
  const last = args.at(-1);
  const options = isOptions(last) && !excluded.includes(args.length - 1) ? last : undefined;
  if (!options && excluded.length === 0) return [[...args], (items) => items];
  const places = [...args.keys()].filter((k) => !excluded.includes(k) && !(options && k === args.length - 1));
  const keywords = Object.entries(options ?? {}).filter(
    ([name, value]) => !excluded.includes(name) && value !== undefined,
  );
  const withItems = (items: unknown[]) => {
    const call = [...args];
    for (const [k, place] of places.entries()) call[place] = items[k];
    const entries = keywords.map(([name], k) => [name, items[places.length + k]]);
    return options ? call.with(-1, { ...options, ...Object.fromEntries(entries) }) : call;
  };
  return [[...places.map((k) => args[k]), ...keywords.map(([, value]) => value)], withItems];
}

/**
 * `pyfunc`, which takes and gives scalars, as a function of arrays that broadcast. It is called once for each element, or
 * with a `signature` for each block. The entries of a trailing options object broadcast too.
 * @throws ValueError if the signature is malformed, or `otypes` does not have a dtype for each of its results.
 * @example
 * np.vectorize(Math.max)([1, 5], 3); // array([3., 5.])
 * np.vectorize((row) => np.sum(row), { signature: "(n)->()" })([[1, 2], [3, 4]]); // array([3., 7.])
 */
export const vectorize: {
  <A extends Scalar[], R extends Scalar, T extends DTypeLike = DTypeOf<R>>(
    pyfunc: (...scalars: A) => R,
    otypes?: readonly [T] | null | (ScalarOptions<T> & { excluded?: null; signature?: null }),
  ): Documented<(...args: { [K in keyof A]: ArrayLike }) => Result<Canonical<T>>>;
  <R, const O extends VectorizeOptions, A extends unknown[] = Item<O>[]>(
    ...args: [pyfunc: (...args: A) => R, options?: O] | [options: { pyfunc: (...args: A) => R } & O]
  ): Documented<(...args: Lifted<A, O>) => Results<R, O>>;
  (
    pyfunc: (...args: never) => unknown,
    ...rest: Args<
      [
        otypes: VectorizeOptions["otypes"],
        doc: string | null,
        excluded: VectorizeOptions["excluded"],
        cache: boolean,
        signature: string | null,
      ],
      VectorizeOptions
    >
  ): Documented<(...args: unknown[]) => NDArray | NDArray[]>;
} = /* @__PURE__ */ define(
  "vectorize",
  {
    pyfunc: arg.callback,
    "otypes?": arg.list,
    "doc?": arg.text,
    "excluded?": toExcluded,
    "cache?": arg.flag,
    "signature?": toSignature,
  },
  ({ pyfunc, otypes = [], doc, excluded = [], signature }, fn) => {
    const dtypes = otypes.map((name) => toDType(fn, name));
    const outputs = signature?.[1] ?? Array.from({ length: dtypes.length || 1 }, () => []);
    if (dtypes.length > 0 && dtypes.length !== outputs.length)
      throw new ValueError(`${fn}: otypes needs a dtype for each of ${outputs.length} results, got ${dtypes.length}`);
    const vectorized: (...args: unknown[]) => NDArray | NDArray[] = /* @__PURE__ */ define(
      "vectorize",
      { "...args": forwarded },
      ({ args }, fn) => {
        const [operands, withItems] = varying(args, excluded);
        const arrays = operands.map((x) => toArray(fn, x));
        const inputs = signature?.[0] ?? arrays.map(() => []);
        const results = mapped(fn, (items) => pyfunc(...withItems(items)), arrays, [inputs, outputs], dtypes);
        return results.length > 1 ? results : results[0];
      },
    );
    return Object.assign(vectorized, { __doc__: doc });
  },
);
