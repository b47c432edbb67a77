// The methods that are about an array's memory: its bytes, their order, and writing all of it.
import { toSource } from "../array/convert.js";
import { toTarget } from "../array/make.js";
import { type ArrayLike, NDArray } from "../array/ndarray.js";
import { axesInOrder, type Order } from "../array/order.js";
import { reinterpreted } from "../array/reinterpret.js";
import type { Result } from "../array/types.js";
import { assign } from "../backend/assign.js";
import type { Args, Int } from "../base/args.js";
import { define } from "../base/define.js";
import { ValueError } from "../base/errors.js";
import type { Arguments } from "../base/signature.js";
import { type Canonical, type DType, type DTypeLike, info } from "../dtype/dtypes.js";
import { derive } from "../dtype/promotion.js";
import type { Scalar } from "../dtype/scalar.js";
import { toInitial } from "../engine/masks.js";
import * as arg from "../engine/parameters.js";
import { permuted } from "../layout/axes.js";
import { flattened, withDims } from "../standard/manipulation/reshape.js";
import { installAttribute, installMethods } from "./install.js";

type OrderArgs = Args<[order: Order], { order?: Order }>;
type Field<T = DTypeLike> = { dtype: T; offset?: Int };
type FieldArgs<T = DTypeLike> = [dtype: T, ...Args<[offset: Int], { offset?: Int }>] | [options: Field<T>];
type Flag = boolean | null;

declare module "../array/ndarray.js" {
  interface Methods<D> {
    /**
     * The array with the bytes of each number reversed, as data of the other byte order needs.
     * @param inplace - Whether to change and return the array itself, and not a copy.
     * @example
     * np.asarray([1, 256], "int16").byteswap(); // array([256,   1], dtype=int16)
     */
    byteswap(...rest: Args<[inplace: boolean], { inplace?: boolean }>): NDArray<D>;
    /**
     * Sets every element to one value.
     * @param value - The scalar.
     * @throws ValueError if the array is read-only.
     */
    fill(value: Scalar | NDArray | { value: Scalar | NDArray }): void;
    /** The elements in one axis, in C order: a view if strides allow, and otherwise a copy that is read-only. */
    readonly flat: NDArray<D>;
    /**
     * A copy of the elements in one axis.
     * @param order - The order in which they are read; by rows by default.
     * @example
     * np.asarray([[1, 2], [3, 4]]).flatten("F"); // array([1., 3., 2., 4.])
     */
    flatten(...rest: OrderArgs): NDArray<D>;
    /**
     * The view of some bytes of each element, as another dtype.
     * @param dtype - The dtype, which is no larger than the array's.
     * @param offset - How many bytes into each element it starts: a multiple of its size, and 0 by default.
     * @throws ValueError if it does not lie within an element.
     */
    getfield<T extends DTypeLike>(...args: FieldArgs<T>): NDArray<Canonical<T>>;
    /** Writes `val`, which may also be named `value`, to the view that `getfield` gives. */
    setfield(
      ...args: [val: ArrayLike, ...FieldArgs] | [options: ({ val: ArrayLike } | { value: ArrayLike }) & Field]
    ): void;
    /**
     * Sets `flags.writeable`.
     * @param write - With `false`, writes through this array, and through views made of it from now on, throw.
     * @param align - Can only be true, since every array is aligned.
     * @param uic - Can only be false, as in NumPy: no array is a copy that will be written back.
     * @throws ValueError on making writeable a view that was read-only from the start.
     */
    setflags(...rest: Args<[write: Flag, align: Flag, uic: Flag], { write?: Flag; align?: Flag; uic?: Flag }>): void;
    /**
     * A copy of the elements' bytes.
     * @param order - The order in which the elements are read; by rows by default.
     */
    tobytes(...rest: OrderArgs): Uint8Array;
    /**
     * The same memory read as another dtype. If the sizes differ, the last axis changes length.
     * @param dtype - The dtype; the array's own by default.
     * @throws ValueError if the sizes differ and the last axis is not contiguous.
     * @example
     * np.ones(1, "float32").view("uint8"); // array([  0,   0, 128,  63], dtype=uint8)
     */
    view<T extends DTypeLike = D>(dtype?: T | { dtype?: T } | typeof NDArray): Result<Canonical<T>>;
  }
}

type Method<R = NDArray> = (x: NDArray, ...rest: unknown[]) => R;

const ORDERED = { self: arg.array, "order?": arg.order };

function flatCopy({ self, order }: Arguments<typeof ORDERED>, fn: string): NDArray {
  return withDims(fn, self.withLayout(permuted(self, axesInOrder(fn, self, order))), [self.size], true);
}

function field(fn: string, x: NDArray, dtype: DType, offset = 0): NDArray {
  const { bytes } = info(dtype);
  if (offset % bytes !== 0 || offset + bytes > x.itemsize) {
    throw new ValueError(`${fn}: ${dtype} at offset ${offset} is not an aligned part of an element of ${x.dtype}`);
  }
  return reinterpreted(fn, x.get("...", null), dtype).get("...", offset / bytes);
}

const byteswap: Method = define("byteswap", { self: arg.array, "inplace?": arg.flag }, ({ self, inplace }, fn) => {
  const result = inplace ? toTarget(fn, self) : self.copy();
  const width = info(derive("real", self.dtype)).bytes;
  if (width === 1) return result;
  const bytes = reinterpreted(fn, result.get("...", null), "uint8");
  const numbers = withDims(fn, bytes, [...self.dims, self.itemsize / width, width], false);
  assign(fn, numbers, numbers.get("...", "::-1"));
  return result;
});

const fill: Method<void> = define("fill", { self: arg.target, value: arg.unchecked }, ({ self, value }, fn) =>
  assign(fn, self, toInitial(fn, value, self.dtype)),
);

const flatten: Method = define("flatten", ORDERED, flatCopy);

const getfield: Method = define(
  "getfield",
  { self: arg.array, dtype: arg.dtype, "offset?": arg.count },
  ({ self, dtype, offset }, fn) => field(fn, self, dtype, offset),
);

const setfield: Method<void> = define(
  "setfield",
  { self: arg.target, "val|value": arg.unchecked, dtype: arg.dtype, "offset?": arg.count },
  ({ self, val, dtype, offset }, fn) =>
    assign(fn, toTarget(fn, field(fn, self, dtype, offset)), toSource(fn, val, dtype)),
);

const setflags: Method<void> = define(
  "setflags",
  { self: arg.array, "write?": arg.flag, "align?": arg.flag, "uic?": arg.flag },
  ({ self, write, align, uic }, fn) => {
    if (align === false) throw new ValueError(`${fn}: align cannot be false, since every array is aligned`);
    if (uic) throw new ValueError(`${fn}: uic cannot be true, since no array is a copy that will be written back`);
    if (write !== undefined) self.setWriteable(fn, write);
  },
);

const tobytes: Method<Uint8Array> = define("tobytes", ORDERED, (args, fn) =>
  reinterpreted(fn, flatCopy(args, fn), "uint8").toTypedArray(),
);

/** NumPy's `view(np.ndarray)` leaves a subclass behind. There are none, so it changes nothing. */
function toViewed(fn: string, name: string, value: unknown): DType | undefined {
  return value === NDArray ? undefined : arg.dtype(fn, name, value);
}

const view: Method = define("view", { self: arg.array, "dtype?": toViewed }, ({ self, dtype = self.dtype }, fn) =>
  reinterpreted(fn, self, dtype),
);

installMethods({ byteswap, fill, flatten, getfield, setfield, setflags, tobytes, view });

installAttribute("flat", (x) => {
  const flat = flattened("flat", x);
  return flat.withLayout(flat, flat.storage === x.storage);
});
