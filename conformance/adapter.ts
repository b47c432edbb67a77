// How the suite speaks to a library. An adapter translates spelling, and computes nothing.
import { type ArrayData, arrayData, fromBytes, type Values } from "./data.js";

/** Thrown by an adapter for a function, option or dtype that its library does not have. */
export class Missing extends Error {}

/** The suite's view of one library. Names are the standard's: `"sum"`, `"linalg.trace"`, `"pi"`. */
export interface Adapter {
  readonly name: string;
  /** The function or constant of that name, or `undefined`. */
  lookup(name: string): unknown;
  /** The library's array with this content. */
  make(data: ArrayData): unknown;
  /** The content of one of the library's arrays; `undefined` for any other value. */
  read(value: unknown): ArrayData | undefined;
  /** Calls a function. A Python `int` arrives as a `bigint`, a `complex` as `{ re, im }`, and a dtype as its name. */
  call(name: string, args: unknown[], options: Record<string, unknown>): unknown;
  /** Set where the array object and the inspection namespace are spelt as in ndstack; otherwise their cases are left out. */
  readonly hasArrayObject?: boolean;
  /** Set where 0-d results are plain scalars, which are then compared without a dtype. */
  readonly bareScalars?: boolean;
  /** Set where the default dtypes have 32 bits, as the standard allows. Cases that expect a 64-bit default are then missing. */
  readonly narrowDefaults?: boolean;
}

/** The member of `root` at a dotted path. */
export function member(root: unknown, path: string): unknown {
  return path.split(".").reduce((space, key) => (space as Record<string, unknown> | undefined)?.[key], root);
}

/** Calls the member of `root` at a dotted path. */
export function invoke(root: unknown, path: string, ...args: unknown[]): unknown {
  const f = member(root, path);
  if (typeof f !== "function") throw new Missing(`no function ${path}`);
  return f.apply(path.includes(".") ? member(root, path.replace(/\.\w+$/, "")) : root, args);
}

/** The adapter for a module that is spelt as ndstack is. */
export function moduleAdapter(module: unknown, name: string): Adapter {
  const info = () => invoke(module, "__array_namespace_info__");
  return {
    name,
    hasArrayObject: true,
    lookup: (path) => member(module, path),
    make({ dtype, shape, values }) {
      if (member(module, dtype) === undefined) throw new Missing(`no dtype ${dtype}`);
      const numbers = Array.from<number | bigint>(values);
      const elements = dtype.startsWith("complex")
        ? numbers.flatMap((re, i) => (i % 2 ? [] : { re, im: numbers[i + 1] }))
        : dtype === "bool"
          ? numbers.map(Boolean)
          : values.slice();
      return invoke(module, "reshape", invoke(module, "asarray", elements, { dtype }), shape);
    },
    read(value) {
      if (typeof member(value, "toTypedArray") !== "function") return undefined;
      const { dtype, shape } = value as ArrayData;
      const values = invoke(value, "toTypedArray") as Values;
      // Bytes keep the sign of a NaN.
      return dtype.startsWith("float")
        ? fromBytes(dtype, [...shape], new Uint8Array(values.buffer, values.byteOffset, values.byteLength))
        : arrayData(dtype, [...shape], values);
    },
    call(path, args, options) {
      const given = Object.keys(options).length > 0 ? [...args, options] : args;
      const [space, key] = path.split(".");
      if (space === "info") return invoke(info(), key, ...given);
      if (space !== "array") return invoke(module, path, ...given);
      const [array, ...rest] = given;
      if (member(array, key) === undefined) throw new Missing(`arrays have no ${key}`);
      if (typeof member(array, key) !== "function") return member(array, key);
      const result = invoke(array, key, ...rest);
      return key === "set" ? array : result;
    },
  };
}
