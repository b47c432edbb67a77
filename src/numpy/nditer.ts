// NumPy's general iterator: a walk through several arrays at once.

import { allocate, castTo, toArray, toTarget } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import { axesInOrder, type Order } from "../array/order.js";
import { assign } from "../backend/assign.js";
import { type Args, type Int, toChoice, toInt } from "../base/args.js";
import { define } from "../base/define.js";
import { showList, ValueError } from "../base/errors.js";
import type { Arguments } from "../base/signature.js";
import { type Casting, checkCasting } from "../dtype/casting.js";
import { type DType, type DTypeLike, toDType } from "../dtype/dtypes.js";
import { promote } from "../dtype/promotion.js";
import * as arg from "../engine/parameters.js";
import { allAxes, pick, toAxes } from "../layout/axes.js";
import { broadcastDims } from "../layout/broadcast.js";
import { checkDims, type Dims, packedSteps, sameDims, sizeOf, unravel } from "../layout/shape.js";

/** The state of an `nditer`, whose items are `T`. */
export interface NDIter<T> extends Iterable<T> {
  /** The current item. */
  readonly value: T;
  /** Its index. */
  readonly multi_index: number[];
  /** Whether the walk has passed the last item. */
  readonly finished: boolean;
  readonly shape: readonly number[];
  /** The arrays that it walks through, among them those that it has allocated or copied. */
  readonly operands: readonly NDArray[];
  /** The dtype of each array's items. */
  readonly dtypes: readonly DType[];
  /** Moves on, and says whether there is an item there. */
  iternext(): boolean;
  /** Goes back to the first item. */
  reset(): void;
  /** Writes converted items back to their arrays. So do `reset`, the end of the walk, and leaving a `for` loop. */
  close(): void;
}

const FLAGS = ["multi_index", "zerosize_ok", "buffered", "delay_bufalloc", "reduce_ok"] as const;
const OP_FLAGS = ["readonly", "readwrite", "writeonly", "allocate", "copy", "updateifcopy"] as const;

type OpFlags = readonly (typeof OP_FLAGS)[number][];

/** The options of `nditer`. */
export interface NDIterOptions {
  /** `"buffered"` allows `op_dtypes` to convert any array, and `"reduce_ok"` allows a `"readwrite"` one to broadcast. */
  flags?: readonly (typeof FLAGS)[number][] | null;
  /**
   * How the arrays are used, in one list for all or one for each. `"copy"` allows a read-only one to be converted, and
   * `"updateifcopy"` any. By default an array is `"readonly"`, and a `null` is `"writeonly"` and `"allocate"`.
   */
  op_flags?: OpFlags | readonly OpFlags[] | null;
  /** The dtype of the items, for all arrays or for each. */
  op_dtypes?: DTypeLike | readonly (DTypeLike | null)[] | null;
  /** The order of the walk. By default it follows the strides of the first array, from the longest down. */
  order?: Order;
  /** Which conversions to `op_dtypes`, and back, are allowed; `"safe"` by default. */
  casting?: Casting;
  /** For each array, which of its axes lies along each axis of the walk, with -1 for none; or `null` to broadcast it. */
  op_axes?: readonly (readonly (Int | null)[] | null)[] | null;
  /** The shape of the walk, with -1 for a length that the arrays give. */
  itershape?: readonly Int[] | null;
  /** Has no effect: a buffer holds a whole array. */
  buffersize?: Int;
}

/** The arguments after the arrays, where `op_dtypes` is a `T`. */
type IterArgs<T = NDIterOptions["op_dtypes"]> = Args<
  [
    flags: NDIterOptions["flags"],
    op_flags: NDIterOptions["op_flags"],
    op_dtypes: T,
    order: Order,
    casting: Casting,
    op_axes: NDIterOptions["op_axes"],
    itershape: NDIterOptions["itershape"],
    buffersize: Int,
  ],
  NDIterOptions & { op_dtypes?: T }
>;

const PARAMETERS = {
  op: arg.unchecked,
  "flags?": arg.list,
  "op_flags?": arg.list,
  "op_dtypes?": arg.unchecked,
  "order?": arg.order,
  "casting?": arg.casting,
  "op_axes?": arg.list,
  "itershape?": arg.ints,
  "buffersize?": arg.int,
};

/** What the arguments say of one array. */
interface Request {
  /** Nothing if it is to be allocated. */
  readonly array: NDArray | undefined;
  readonly dtype: DType | undefined;
  readonly reads: boolean;
  readonly writes: boolean;
  readonly mayCopy: boolean;
  /** Its axis along each axis of the walk, which is negative where it has none. */
  readonly axes: Dims | undefined;
}

function toRequests(fn: string, { op, op_flags = [], op_dtypes, op_axes }: Arguments<typeof PARAMETERS>): Request[] {
  const given = Array.isArray(op) ? [...op] : [op];
  if (given.length === 0) throw new ValueError(`${fn}: needs at least one array`);
  const forEach = (name: string, value: unknown, isList = Array.isArray(value)) => {
    const list = isList ? (value as unknown[]) : given.map(() => value);
    if (list.length === given.length) return list;
    throw new ValueError(`${fn}: ${name} needs an entry for each of ${given.length} arrays, got ${list.length}`);
  };
  const uses = forEach("op_flags", op_flags, Array.isArray(op_flags[0]));
  const [dtypes, axes] = [forEach("op_dtypes", op_dtypes), forEach("op_axes", op_axes)];
  return given.map((x, k) => {
    const flags = arg.list(fn, "op_flags", uses[k]).map((flag) => toChoice(fn, "each of op_flags", flag, OP_FLAGS));
    if (x === null && flags.length === 0) flags.push("writeonly", "allocate");
    const writes = flags.includes("readwrite") || flags.includes("writeonly");
    if (x === null && !(writes && flags.includes("allocate")))
      throw new ValueError(`${fn}: the op_flags of a null must have "allocate", and "writeonly" or "readwrite"`);
    return {
      array: x === null ? undefined : writes ? toTarget(fn, x) : toArray(fn, x),
      dtype: dtypes[k] == null ? undefined : toDType(fn, dtypes[k]),
      reads: !flags.includes("writeonly"),
      writes,
      mayCopy: flags.includes("updateifcopy") || (flags.includes("copy") && !writes),
      axes:
        axes[k] == null ? undefined : arg.list(fn, "op_axes", axes[k]).map((axis) => toInt(fn, "an axis", axis, -1)),
    };
  });
}

/** The view of `x` with the `ndim` axes of the walk. An axis that `axes` leaves out stays at its first element. */
function aligned(fn: string, x: NDArray, ndim: number, given: Dims | undefined): NDArray {
  if (!given && x.ndim > ndim)
    throw new ValueError(`${fn}: shape ${showList(x.dims)} has more axes than the walk's ${ndim}`);
  const axes = given ?? allAxes(ndim).map((axis) => axis - ndim + x.ndim);
  toAxes(
    fn,
    axes.filter((axis) => axis >= 0),
    x.ndim,
    "op_axes",
  );
  const dims = axes.map((axis) => x.dims[axis] ?? 1);
  if (x.size === 0 && sizeOf(dims) > 0)
    throw new ValueError(`${fn}: op_axes leaves out an empty axis of shape ${showList(x.dims)}`);
  return x.withLayout({ dims, steps: axes.map((axis) => x.steps[axis] ?? 0), offset: x.offset });
}

function shapeOfWalk(fn: string, requests: readonly Request[], itershape: Dims | undefined): Dims {
  const counts = [...requests.map(({ axes }) => axes), itershape].flatMap((list) => list?.length ?? []);
  if (counts.some((count) => count !== counts[0]))
    throw new ValueError(`${fn}: itershape and the lists in op_axes must have one length, got ${showList(counts)}`);
  const ndim = counts[0] ?? Math.max(...requests.map(({ array }) => array?.ndim ?? 0));
  const wanted = allAxes(ndim).map((axis) => itershape?.[axis] ?? -1);
  const shape = broadcastDims(fn, [
    ...requests.flatMap(({ array, axes }) => (array ? [aligned(fn, array, ndim, axes).dims] : [])),
    wanted.map((length) => (length < 0 ? 1 : length)),
  ]);
  if (wanted.some((length, axis) => length >= 0 && length !== shape[axis]))
    throw new ValueError(`${fn}: shape ${showList(shape)} does not broadcast to itershape ${showList(wanted)}`);
  checkDims(fn, shape);
  return shape;
}

/** Zeros for a `null`, by default of the dtype in which the arrays that are read meet. */
function allocated(fn: string, { dtype, axes }: Request, requests: readonly Request[], shape: Dims): NDArray {
  const dtypes = dtype
    ? [dtype]
    : requests.flatMap((other) => (other.reads && (other.dtype ?? other.array?.dtype)) || []);
  if (dtypes.length === 0) throw new TypeError(`${fn}: with no array to read, a null needs a dtype in op_dtypes`);
  const dims = axes?.filter((axis) => axis >= 0).map((_, axis) => shape[axes.indexOf(axis)] ?? 1) ?? shape;
  return allocate(fn, dtypes.reduce<DType>(promote, dtypes[0]), dims, true);
}

/** One array's part in a walk. */
interface Walker {
  /** The array, or the copy that takes its place. */
  readonly operand: NDArray;
  readonly dtype: DType;
  item(index: Dims): NDArray;
  /** Writes back what has been converted. */
  flush(): void;
}

function walkerOf(
  fn: string,
  request: Request,
  array: NDArray,
  ndim: number,
  buffered: boolean,
  casting: Casting,
): Walker {
  const { dtype = array.dtype, reads, writes, axes } = request;
  if (reads) checkCasting(fn, array.dtype, dtype, casting);
  if (writes) checkCasting(fn, dtype, array.dtype, casting);
  const mayCopy = request.mayCopy || (array.ndim === 0 && !writes);
  if (dtype !== array.dtype && !mayCopy && !buffered) {
    throw new TypeError(
      `${fn}: to convert ${array.dtype} to ${dtype}, flags needs "buffered", or op_flags "${writes ? "updateifcopy" : "copy"}"`,
    );
  }
  const operand = mayCopy ? castTo(fn, array, dtype) : array;
  const view = aligned(fn, operand, ndim, axes);
  // A buffer is filled only when an item is asked for, so that `operands` can be given their first values before that.
  let source: NDArray | undefined;
  return {
    operand,
    dtype,
    item(index) {
      source ??= castTo(fn, view, dtype);
      const { dims, steps } = source;
      const offset = index.reduce((sum, i, axis) => sum + (dims[axis] > 1 ? i * steps[axis] : 0), source.offset);
      return source.withLayout({ dims: [], steps: [], offset }, writes);
    },
    flush() {
      if (writes && operand.dtype !== array.dtype) assign(fn, array, operand);
      else if (writes && source && dtype !== array.dtype) assign(fn, view, source);
      source = undefined;
    },
  };
}

/**
 * A walk through the elements of an array, or of a list of arrays that broadcast, as 0-d views. These are read-only
 * unless `op_flags` says otherwise. A `null` in the list stands for a new array of zeros, which `operands` has.
 * @throws TypeError if `op_dtypes` needs a conversion that `casting` or the flags do not allow.
 * @throws ValueError if the shapes do not fit together.
 * @example
 * const a = np.zeros([2, 2]);
 * const it = np.nditer(a, { flags: ["multi_index"], op_flags: ["readwrite"] });
 * for (const x of it) x.set([], it.multi_index[1]);
 * a; // array([[0., 1.], [0., 1.]])
 */
export const nditer: {
  <D extends DType>(op: NDArray<D>, ...rest: IterArgs<null>): NDIter<NDArray<D>>;
  (op: NDArray | readonly [NDArray | null], ...rest: IterArgs): NDIter<NDArray>;
  (op: readonly [ArrayLike | null, ArrayLike | null, ...(ArrayLike | null)[]], ...rest: IterArgs): NDIter<NDArray[]>;
} = /* @__PURE__ */ define("nditer", PARAMETERS, (args, fn) => {
  const { flags = [], order = "K", casting = "safe" } = args;
  for (const flag of flags) toChoice(fn, "a flag", flag, FLAGS);
  const requests = toRequests(fn, args);
  const shape = shapeOfWalk(fn, requests, args.itershape);
  const arrays = requests.map((request) => request.array ?? allocated(fn, request, requests, shape));
  const views = requests.map(({ axes }, k) => aligned(fn, arrays[k], shape.length, axes));
  const isWhole = (k: number) => sameDims(views[k].dims, shape);
  if (requests.some(({ reads, writes }, k) => writes && !isWhole(k) && !(reads && flags.includes("reduce_ok")))) {
    throw new ValueError(
      `${fn}: an array that is written to must have the whole shape ${showList(shape)}, unless it is "readwrite" and flags has "reduce_ok"`,
    );
  }
  const walkers = requests.map((request, k) =>
    walkerOf(fn, request, arrays[k], shape.length, flags.includes("buffered"), casting),
  );
  const model = views.find((_, k) => requests[k].array && isWhole(k));
  const axes = axesInOrder(fn, model ?? { dims: shape, steps: packedSteps(shape), offset: 0 }, order);
  let position = 0;
  const result: NDIter<NDArray | NDArray[]> = {
    shape,
    operands: walkers.map(({ operand }) => operand),
    dtypes: walkers.map(({ dtype }) => dtype),
    get finished() {
      return position >= sizeOf(shape);
    },
    get multi_index() {
      if (result.finished) throw new ValueError("nditer: the walk is past its end");
      const place = unravel(position, pick(shape, axes));
      return shape.map((_, axis) => place[axes.indexOf(axis)]);
    },
    get value() {
      const index = result.multi_index;
      const items = walkers.map((walker) => walker.item(index));
      return items.length > 1 ? items : items[0];
    },
    iternext() {
      if (++position === sizeOf(shape)) result.close();
      return !result.finished;
    },
    reset() {
      result.close();
      position = 0;
    },
    close() {
      for (const walker of walkers) walker.flush();
    },
    *[Symbol.iterator]() {
      try {
        for (; !result.finished; position++) yield result.value;
      } finally {
        result.close();
      }
    },
  };
  return result as never;
});
