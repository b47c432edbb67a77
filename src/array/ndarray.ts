// The array class. What computes lives in functions; src/methods adds them as chainable methods.

import { assign, packedCopy } from "../backend/assign.js";
import { gather, scatter } from "../backend/gather.js";
import { type Args, checkDevice, type Device, type Int, toCount, toFlag, toInts } from "../base/args.js";
import { called } from "../base/caller.js";
import { IndexError, MemoryError, OverflowError, show, showList, ValueError } from "../base/errors.js";
import { OVERRIDES } from "../base/override.js";
import { signature } from "../base/signature.js";
import { type DType, info, isComplex, type OwnTypedArrayOf, type TypedArray } from "../dtype/dtypes.js";
import { isScalar, type Scalar, type ScalarOf } from "../dtype/scalar.js";
import { checkMatrix, reversedAxes, swapped } from "../layout/axes.js";
import { type Dims, isPacked, type Layout, sizeOf, unravel } from "../layout/shape.js";
import { resolveIndex } from "../layout/slice.js";
import { eachElement, readElement, writeElement } from "../memory/element.js";
import { checkWriteable, type DLPackTensor, type Source } from "../memory/source.js";
import { Storage } from "../memory/storage.js";
import { relaid, type Strided } from "../memory/strided.js";
import { isArrayIndex, locate, shortcuts } from "./advanced.js";
import { Contents } from "./contents.js";
import { toSource } from "./convert.js";
import { guardAssignments } from "./guard.js";
import { type BasicIndex, select, toIndex } from "./indexing.js";
import { type ArrayJson, jsonDocument, jsonElement } from "./json.js";
import { toNested } from "./nested.js";
import { copyInOrder, type Order, toOrder } from "./order.js";
import { formatArray } from "./print.js";

/** What any array parameter takes: an array, a typed array, a scalar, or nested lists of those. */
export type ArrayLike = NDArray | TypedArray | Uint8ClampedArray | Scalar | readonly ArrayLike[];

/** One entry of an index: an integer, a slice, a slice string, `"..."`, `null`, or an array of integers or booleans. */
export type Index = BasicIndex | ArrayLike;

/** A value, or lists of it nested to any depth. */
export type Nested<T> = T | Nested<T>[];

/** Lists of `T` nested `N` deep, or to any depth if `N` is not known. */
export type Listed<T, N extends number> = N extends 0 | 1 | 2 | 3 | 4 | 5 | 6
  ? [T, T[], T[][], T[][][], T[][][][], T[][][][][], T[][][][][][]][N]
  : Nested<T>;

/** How an array may be used and how it lies in memory. */
export interface Flags {
  /** Whether the array can be written to. Setting it to `false` protects the array, and the views made of it afterwards. */
  writeable: boolean;
  /** Whether the elements follow one another by rows. */
  readonly c_contiguous: boolean;
  /** Whether they follow one another by columns. */
  readonly f_contiguous: boolean;
}

/** The longest `tolist` that is attempted: V8 aborts the process, rather than throw, on lists much longer. */
const MAX_LISTED = 1e8;

const TOLIST = /* @__PURE__ */ signature({}, { "int64?": ["bigint", "number"], "ndim?": toCount });
const COPY = /* @__PURE__ */ signature({ "order?": (fn, _, value) => toOrder(fn, value) });
const TO_DEVICE = /* @__PURE__ */ signature(
  { device: (fn, _, value) => checkDevice(fn, value ?? "") },
  { "stream?": noStream },
);
const DLPACK = /* @__PURE__ */ signature(
  {},
  {
    "stream?": noStream,
    "max_version?": toInts,
    "dl_device?": toInts,
    "copy?": (fn: string, name: string, value: unknown) => toFlag(fn, name, value, false),
  },
);

/** The arrays that were writeable until their flag was cleared, and so may be again. */
const locked = /* @__PURE__ */ new WeakSet<object>();

/** The chainable methods, which src/methods declares. Augmenting the class itself can lose its symbol-keyed members. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by augmentation
// biome-ignore lint/correctness/noUnusedVariables: used by the augmentations
export interface Methods<D extends DType> {}

export interface NDArray<out D extends DType = DType> extends Methods<D> {}

/** A strided N-dimensional array of dtype `D`. Make one with `asarray`, `zeros` and the like. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: src/methods installs what it declares
export class NDArray<out D extends DType = DType> {
  // Only these two are own properties. Deep equality, structured cloning and spreading see those, and must not see the
  // layout or the buffer, which small arrays share.
  /** `shape` for the library's own use: V8 reads frozen lists slowly. @internal */
  readonly dims: Dims;
  /** @internal */
  readonly contents: Contents;
  readonly #dtype: D;
  readonly #storage: Storage;
  readonly #steps: Dims;
  readonly #offset: number;
  #writeable: boolean;
  #shape: Dims | undefined;

  static {
    // Every call looks for `OVERRIDES`, which a dense array lacks.
    guardAssignments(NDArray.prototype, ["dims", "contents", OVERRIDES]);
  }

  /** @internal */
  constructor(storage: Storage, dtype: D, dims: Dims, steps: Dims, offset: number, writeable: boolean) {
    if (!(storage instanceof Storage)) throw new TypeError("NDArray: make arrays with asarray, zeros and the like");
    this.dims = dims;
    this.contents = new Contents(this);
    this.#storage = storage;
    this.#dtype = dtype;
    this.#steps = steps;
    this.#offset = offset;
    this.#writeable = writeable;
  }

  /** The type of the elements. */
  get dtype(): D {
    return this.#dtype;
  }

  /** How far the first element is from the start of the underlying data, in elements. */
  get offset(): number {
    return this.#offset;
  }

  /** @internal */
  get storage(): Storage {
    return this.#storage;
  }

  /** `strides` for the library's own use. @internal */
  get steps(): Dims {
    return this.#steps;
  }

  /** @internal */
  get writeable(): boolean {
    return this.#writeable;
  }

  /** Sets `flags.writeable`. @internal */
  setWriteable(fn: string, value: boolean): void {
    if (value === this.#writeable) return;
    if (value && !locked.has(this)) {
      throw new ValueError(`${fn}: a view that was read-only from the start cannot be made writeable; use its copy()`);
    }
    locked.add(this);
    this.#writeable = value;
  }

  /** The same data under another layout, read-only if this array is. @internal */
  withLayout({ dims, steps, offset }: Layout, writeable = true): NDArray<D> {
    return new NDArray(this.storage, this.dtype, dims, steps, offset, writeable && this.#writeable);
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    this.#shape ??= Object.freeze(this.dims.slice());
    return this.#shape;
  }

  /** How many elements apart neighbours along each axis are. */
  get strides(): readonly number[] {
    return this.steps.map((step) => step + 0);
  }

  /** The number of axes. */
  get ndim(): number {
    return this.dims.length;
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(this.dims);
  }

  /** The bytes in one element. */
  get itemsize(): number {
    return info(this.dtype).bytes;
  }

  /** The bytes in all the elements. */
  get nbytes(): number {
    return this.size * this.itemsize;
  }

  /** Where the elements are: always `"cpu"`. */
  get device(): Device {
    return "cpu";
  }

  /** How the array may be used, and how it lies in memory. */
  get flags(): Flags {
    const array = this;
    return Object.freeze({
      get writeable() {
        return array.#writeable;
      },
      set writeable(value) {
        array.setWriteable("flags", toFlag("flags", "writeable", value ?? String(value), false));
      },
      c_contiguous: isPacked(this),
      f_contiguous: isPacked(reversedAxes(this)),
    });
  }

  /** The view with the axes reversed. */
  get T(): NDArray<D> {
    return this.withLayout(reversedAxes(this));
  }

  /** The view with each matrix of the stack transposed. */
  get mT(): NDArray<D> {
    checkMatrix("mT", this);
    return this.withLayout(swapped(this, this.ndim - 2, this.ndim - 1));
  }

  /** `x[key]`: always an array, and a view under basic indexing. */
  get(...key: Index[]): NDArray<D> {
    const fn = called("get");
    if (!key.some(isArrayIndex)) return this.withLayout(select(fn, this, key));
    this.storage.check(fn);
    return wrap((shortcuts.get?.(fn, this, key) ?? gather(fn, this, locate(fn, this, key))) as Strided<D>);
  }

  /** `x[key] = value`, where `key` is the list of entries, or one entry that is no list. */
  set(key: Index | readonly Index[], value: ArrayLike): void;
  set(key: unknown, value: unknown, ...extra: unknown[]): void {
    if (extra.some((argument) => argument !== undefined)) {
      throw new TypeError("set: takes one key and one value; list the key's entries, as in x.set([0, 1], 9)");
    }
    const fn = called("set");
    checkWriteable(fn, this);
    const entries: readonly unknown[] = Array.isArray(key) ? key : [key];
    // A shortcut may ask for the values and then decline, so they are converted once.
    let source: Strided | undefined;
    const values = (ndim: number) => {
      source ??= toSource(fn, value, this.dtype);
      return withAtMost(fn, source, ndim);
    };
    if (!entries.some(isArrayIndex)) {
      const target = relaid(this, select(fn, this, entries));
      if (target.dims.length === 0 && isScalar(value)) writeElement(fn, target, 0, value);
      else assign(fn, target, values(target.dims.length));
    } else if (!shortcuts.set?.(fn, this, entries, values)) {
      const places = locate(fn, this, entries);
      scatter(fn, this, places, values(places.dims.length));
    }
  }

  /** One element: the only one, the one at a flat position in C order, or the one at an index for each axis. */
  item(...indices: Int[]): ScalarOf<D> {
    const fn = called("item");
    this.storage.check(fn);
    const { dims, steps } = this;
    let index: readonly unknown[] = indices;
    if (indices.length === 0) {
      if (this.size !== 1)
        throw new ValueError(`${fn}: needs an index or an array of one element, got shape ${showList(dims)}`);
    } else if (indices.length === 1 && dims.length !== 1) {
      index = unravel(resolveIndex(fn, toIndex(fn, indices[0]), this.size, 0), dims);
    } else if (indices.length !== dims.length) {
      throw new IndexError(`${fn}: got ${indices.length} indices for an array with ${dims.length} axes`);
    }
    let shift = 0;
    for (let axis = 0; axis < index.length; axis++) {
      shift += resolveIndex(fn, toIndex(fn, index[axis]), dims[axis], axis) * steps[axis];
    }
    return readElement(this, shift);
  }

  /**
   * The elements as nested lists.
   * @param options - With `int64: "number"`, 64-bit integers come out as numbers. `ndim` is the depth that is expected,
   * which the result then has in its type.
   * @throws OverflowError if an integer would lose digits as a number.
   * @throws ValueError if the array does not have `ndim` axes.
   * @example
   * np.arange(3n).tolist({ int64: "number", ndim: 1 }); // [ 0, 1, 2 ]
   */
  tolist<const N extends number = number>(options: {
    int64: "number";
    ndim?: N;
  }): Listed<ScalarOf<D extends "int64" | "uint64" ? "float64" : D>, N>;
  tolist<const N extends number = number>(options?: { int64?: "bigint"; ndim?: N }): Listed<ScalarOf<D>, N>;
  tolist(...rest: unknown[]): unknown {
    const { int64: form, ndim = this.ndim } = TOLIST.read("tolist", rest);
    if (ndim !== this.ndim) throw new ValueError(`tolist: expected ${ndim} axes, got shape ${showList(this.dims)}`);
    const empty = this.dims.indexOf(0);
    checkListable("tolist", this, sizeOf(empty < 0 ? this.dims : this.dims.slice(0, empty)));
    return toNested(this, form === "number" ? exactNumber : undefined);
  }

  /** What `JSON.stringify` writes: the exact form of `io.to_json`, which `io.from_json` reads back. */
  toJSON(): ArrayJson<D> {
    checkListable("toJSON", this, this.size);
    return jsonDocument(this.dtype, this.dims, Array.from(eachElement(this), jsonElement));
  }

  /** @internal */
  *comparedValues(): Iterable<string | number | bigint | boolean> {
    checkListable("equality", this, this.size);
    yield this.dtype;
    for (const value of eachElement<DType>(this)) {
      if (typeof value === "object") yield* [value.re, value.im];
      else yield value;
    }
  }

  /** The elements in C order, complex ones interleaved. Shared with the array if that is contiguous and writeable. */
  toTypedArray(): OwnTypedArrayOf[D] {
    const fn = called("toTypedArray");
    this.storage.check(fn);
    const x = this.#writeable && isPacked(this) && this.size > 0 ? this : packedCopy(fn, this, this.dtype);
    x.storage.expose();
    return x.storage.views.range(x.dtype, x.storage.start + x.offset * this.itemsize, this.size) as OwnTypedArrayOf[D];
  }

  /** A writeable copy, in C order unless told otherwise. */
  copy(...rest: Args<[order: Order], { order?: Order }>): NDArray<D> {
    return wrap(copyInOrder("copy", this, this.dtype, rest.length > 0 ? COPY.read("copy", rest).order : undefined));
  }

  /** The array itself: the only device is `"cpu"`. */
  to_device(device: Device, options?: { stream?: null }): NDArray<D> {
    TO_DEVICE.read("to_device", [device, options]);
    return this;
  }

  /** Describes the array's memory for `from_dlpack`. The receiver must honour `readOnly`. */
  __dlpack__(options?: DLPackOptions): DLPackTensor<D> {
    const fn = "__dlpack__";
    const { dl_device, copy } = DLPACK.read(fn, [options]);
    if (dl_device && String(dl_device) !== "1,0") throw new ValueError(`${fn}: the only device is [1, 0], the CPU`);
    this.storage.check(fn);
    const x = copy ? this.copy() : this;
    const { storage, dtype, shape, strides, offset } = x;
    storage.expose();
    const data = storage.views.range(dtype, storage.start, Math.floor(storage.bytes / x.itemsize));
    return { data, dtype, shape, strides, offset, readOnly: !x.writeable };
  }

  /** DLPack's code for the CPU, and device 0. */
  __dlpack_device__(): [1, 0] {
    return [1, 0];
  }

  /** The views along the first axis. A 0-d array is not iterable. */
  get [Symbol.iterator](): () => IterableIterator<NDArray<D>> {
    // Test runners iterate over whatever has this method, so a 0-d array must lack it, and not merely throw.
    return (this.ndim > 0 ? rowsOf : undefined) as () => IterableIterator<NDArray<D>>;
  }

  /** `Array.from` turns to the length of what is not iterable, and would take a 0-d array for an empty list. @internal */
  get length(): unknown {
    return this.ndim > 0 ? undefined : NO_LENGTH;
  }

  /**
   * Lets an array of one real element stand for it: `Number(x)`, `BigInt(x)`, `x > 3`, `list[x]`. A larger one can be
   * joined to text, but is no number.
   */
  [Symbol.toPrimitive](hint: string): string | number | bigint | boolean {
    const isNumber = this.size === 1 && !isComplex(this.dtype);
    if (hint === "string" && this.ndim === 0 && Number.isSafeInteger(this.item())) return String(this.item());
    if (hint === "string" || (hint === "default" && !isNumber)) return this.toString();
    if (!isNumber) {
      throw new TypeError(`only an array of one real element converts to a number, got ${show(this)}`);
    }
    return this.item() as number | bigint | boolean;
  }

  /** What NumPy's `print` shows. */
  toString(): string {
    return formatArray(this, "str");
  }

  /** What `console.log` shows: NumPy's `repr`. @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return formatArray(this, "repr");
  }

  /** What a notebook shows in Deno's Jupyter kernel, and a browser's console. @internal */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/plain": formatArray(this, "repr") };
  }
}

/** The options of `__dlpack__`. */
export interface DLPackOptions {
  stream?: null;
  max_version?: readonly [Int, Int] | null;
  dl_device?: readonly [Int, Int] | null;
  copy?: boolean | null;
}

const NO_LENGTH = {
  valueOf(): never {
    throw new TypeError("iteration: needs at least 1 axis, got a 0-d array");
  },
};

function* rowsOf<D extends DType>(this: NDArray<D>): IterableIterator<NDArray<D>> {
  const dims = this.dims.slice(1);
  const steps = this.steps.slice(1);
  for (let i = 0; i < this.dims[0]; i++)
    yield this.withLayout({ dims, steps, offset: this.offset + i * this.steps[0] });
}

/** What `set` writes to a selection with `ndim` axes. Further leading axes of length 1 are dropped. */
function withAtMost(fn: string, source: Strided, ndim: number): Strided {
  while (source.dims.length > ndim && source.dims[0] === 1) source = relaid(source, select(fn, source, [0]));
  return source;
}

/** Refuses to make a list of `count` items from `x` if that is too many. */
function checkListable(fn: string, x: NDArray, count: number): void {
  x.storage.check(fn);
  if (count > MAX_LISTED)
    throw new MemoryError(`${fn}: shape ${showList(x.dims)} is too large for lists; use toTypedArray()`);
}

function noStream(fn: string, _: string, stream: unknown): never {
  throw new ValueError(`${fn}: the CPU has no streams, got ${show(stream)}`);
}

function exactNumber(value: unknown): unknown {
  if (typeof value !== "bigint") return value;
  if (BigInt(Number(value)) !== value) throw new OverflowError(`tolist: ${value} would lose digits as a number`);
  return Number(value);
}

/** Data as an array. @internal */
export function wrap<D extends DType>(x: Source & { readonly dtype: D }): NDArray<D> {
  return x instanceof NDArray ? x : new NDArray(x.storage, x.dtype, x.dims, x.steps, x.offset, x.writeable ?? true);
}
