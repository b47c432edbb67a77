// What every sparse array has: its content, its properties, and its manners among ordinary JavaScript.
import { Contents } from "../../array/contents.js";
import type { NDArray } from "../../array/ndarray.js";
import { called, withCaller } from "../../base/caller.js";
import { type Arguments, invoke, type ParameterList, type Signature } from "../../base/signature.js";
import type { DType } from "../../dtype/dtypes.js";
import type { Dims } from "../../layout/shape.js";
import { readElement } from "../../memory/element.js";
import { DictionaryStore } from "../formats/dictionary.js";
import type { Shape } from "../formats/indices.js";
import { type Format, Store } from "../formats/store.js";
import { type SparseJson, sparseDocument } from "../json.js";
import { SPARSE, STORE } from "../operand.js";
import { nonzeroEntries } from "../operations/structure.js";

/**
 * Who can reach each store's values. Arrays share values until one of them is about to change them, which makes `T`,
 * `copy` and most conversions free. Values that the user has been handed may change at any time, and are never shared.
 */
const tenures = /* @__PURE__ */ new WeakMap<object, "held" | "shared" | "exposed">();

/** A store for an array to hold, with that noted. */
function adopted(fn: string, given: Store): Store {
  const store = tenures.get(given.memory) === "exposed" ? given.copy(fn) : given;
  tenures.set(store.memory, tenures.has(store.memory) ? "shared" : "held");
  return store;
}

/** The key of the method that changes an array's content. */
export const UPDATE: unique symbol = /* @__PURE__ */ Symbol("update");

/** The properties of a sparse array. The classes that extend this one add its methods, topic by topic. */
export abstract class SparseBase<out D extends DType> {
  // Only these two are enumerable own properties, which are what deep equality and structured cloning see.
  /** @internal */
  dims: Dims;
  /** @internal */
  readonly contents: Contents;
  /** How many entries `toString` lists. */
  readonly #maxprint: number;
  #store: Store;

  /** @internal */
  constructor(store: Store, maxprint = 20) {
    this.dims = Object.freeze([...store.dims]);
    this.contents = new Contents({ comparedValues: () => comparedValues(this[STORE]) });
    this.#maxprint = maxprint;
    this.#store = adopted(called(store.format), store);
  }

  /** @internal */
  get [SPARSE](): true {
    return true;
  }

  /** @internal */
  get [STORE](): Store {
    return this.#store;
  }

  /** Replaces its store with what `change` gives, which may write to the values of the one that it gets. @internal */
  [UPDATE](fn: string, change: (store: Store) => Store): void {
    if (tenures.get(this.#store.memory) === "shared") this.#store = adopted(fn, this.#store.copy(fn));
    const store = change(this.#store);
    if (store === this.#store) return;
    this.#store = store.memory === this.#store.memory ? store : adopted(fn, store);
    this.dims = Object.freeze([...store.dims]);
  }

  /** How it is stored. */
  get format(): Format {
    return this.#store.format;
  }

  /** The type of the elements. */
  get dtype(): D {
    return this.#store.dtype as D;
  }

  /** The length of each axis. */
  get shape(): Shape {
    return this.dims as Shape;
  }

  /** The number of axes: 2, or 1 for a `SparseVector`. */
  get ndim(): 2 {
    return this.dims.length as 2;
  }

  /** The number of stored entries, zeros and repeats included. */
  get nnz(): number {
    return this.#store.nnz;
  }

  /** The same as `nnz`, as in SciPy. It is not the product of the lengths. */
  get size(): number {
    return this.nnz;
  }

  /** The stored values. Writing to them changes the array, except for LIL and DOK, which give a read-only copy. */
  get data(): NDArray<D> {
    if (this.#store instanceof DictionaryStore) {
      const { data } = this.#store;
      return data.withLayout(data, false) as NDArray<D>;
    }
    this[UPDATE]("data", (store) => (store.isTight ? store : store.copy("data")));
    tenures.set(this.#store.memory, "exposed");
    return this.#store.data as NDArray<D>;
  }

  /**
   * What `JSON.stringify` writes: the exact form of `io.to_json`, which `io.from_json` reads back.
   * @example
   * np.sparse.csr_array([[0, 7]]).toJSON().indices; // [ 1 ]
   */
  toJSON(): SparseJson<D> {
    this.#store.check("toJSON");
    return sparseDocument("toJSON", this.#store) as SparseJson<D>;
  }

  /** A summary, and the first entries. */
  toString(): string {
    const store = this.#store;
    store.check("toString");
    const { rows, columns, data } = store.entries("toString");
    const lines = Array.from(columns.subarray(0, this.#maxprint), (column, k) => {
      const place = store.vector ? `${column},` : `${rows[k]}, ${column}`;
      return `\n  (${place})\t${data.get(k).toString()}`;
    });
    const shape = store.vector ? `${this.dims[0]},` : this.dims.join(", ");
    const summary = `<${store.format}_array of ${store.dtype} with ${store.nnz} stored elements and shape (${shape})>`;
    return summary + lines.join("") + (columns.length > lines.length ? "\n  ..." : "");
  }

  /** What a notebook shows in Deno's Jupyter kernel, and a browser's console. @internal */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/plain": this.toString() };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/plain": this.toString() };
  }
}

/** What makes two arrays of one shape equal. The order of their entries, their repeats and stored zeros do not count. */
function* comparedValues(store: Store): Iterable<string | number | bigint | boolean> {
  store.check("equality");
  const { rows, columns, data } = nonzeroEntries("equality", store);
  yield `${store.format} ${store.dtype}`;
  for (let k = 0; k < rows.length; k++) {
    const value = readElement(data, k);
    yield `(${rows[k]}, ${columns[k]})`;
    yield* typeof value === "object" ? [value.re, value.im] : [value];
  }
}

function checkedStore(fn: string, self: object): Store {
  const store = (self as SparseBase<DType>)[STORE];
  store.check(fn);
  return store;
}

/** Runs a method's `work` on the array's store. `fn` is the name for errors, which may be an outer function's. */
export function withStore<R>(self: object, name: string, work: (store: Store, fn: string) => R): R {
  const fn = called(name);
  return withCaller(fn, () => work(checkedStore(fn, self), fn));
}

/** A result as the user gets it: a store becomes an array of the same class as `self`. */
export function presented<R>(self: object, result: unknown): R {
  return (result instanceof Store ? new (self.constructor as new (store: Store) => unknown)(result) : result) as R;
}

/** A method that reads its arguments by `parameters`, and gives what `body` does. Its type `R` is the method's own. */
export function method<R, P extends ParameterList, K extends ParameterList>(
  self: object,
  name: string,
  parameters: Signature<P, K>,
  args: readonly unknown[],
  body: (store: Store, args: Arguments<P & K>, fn: string) => Store | NDArray | readonly NDArray[],
): R {
  return invoke(name, parameters, args, (checked, fn) => presented(self, body(checkedStore(fn, self), checked, fn)));
}

/** A method that changes the array in place. */
export function mutation<P extends ParameterList, K extends ParameterList>(
  self: SparseBase<DType>,
  name: string,
  parameters: Signature<P, K>,
  args: readonly unknown[],
  body: (store: Store, args: Arguments<P & K>, fn: string) => Store,
): void {
  withStore(self, name, (_, fn) => {
    const read = parameters.read(fn, args);
    self[UPDATE](fn, (store) => body(store, read, fn));
  });
}
