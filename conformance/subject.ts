// The library under test, as cases see it: plain data in, plain data out.
import type { Source } from "../spec/schema.js";
import { type Adapter, Missing } from "./adapter.js";
import { ArrayData, arrayData, mapDeep, picked, SliceData, show, sizeOf } from "./data.js";

/** One check. It passes unless `run` throws. */
export interface Case {
  readonly fn: string;
  readonly title: string;
  readonly source: Source;
  run(subject: Subject): void;
}

/** Thrown by a case whose call gave the wrong answer. */
export class Mismatch extends Error {
  constructor(
    readonly expected: string,
    readonly actual: string,
  ) {
    super(`expected ${expected}, got ${actual}`);
  }
}

/** The dtype of a result that came as a plain scalar. */
export const BARE = "scalar";

export class Subject {
  /** The latest call, for the report. */
  latest: () => string = () => "";

  constructor(readonly adapter: Adapter) {}

  /** Calls a function, and checks that its inputs are unchanged. */
  call(fn: string, args: readonly unknown[], options: Record<string, unknown> = {}): unknown {
    this.describe(fn, args, options);
    if (!/^(array|info)\./.test(fn) && this.adapter.lookup(fn) === undefined) throw new Missing(`no function ${fn}`);
    const inputs: [ArrayData, unknown][] = [];
    const encode = (value: unknown) => {
      if (value instanceof SliceData) return this.adapter.call("slice", [...value.parts], {});
      if (value instanceof ArrayData) inputs.push([value, this.make(value)]);
      return value instanceof ArrayData ? inputs[inputs.length - 1][1] : undefined;
    };
    const [given, named] = mapDeep([args, options], encode) as [unknown[], Record<string, unknown>];
    const result = mapDeep(this.adapter.call(fn, given, named), (value) => this.adapter.read(value));
    for (const [before, array] of inputs.slice(fn === "array.set" ? 1 : 0)) {
      const after = this.adapter.read(array);
      if (before.values.some((value, i) => !Object.is(value, after?.values[i]))) {
        throw new Mismatch("inputs left unchanged", `an input of ${show(after)}`);
      }
    }
    return result;
  }

  describe(fn: string, args: readonly unknown[], options: Record<string, unknown> = {}): void {
    this.latest = () =>
      `${fn}(${[...args, ...(Object.keys(options).length > 0 ? [options] : [])].map(show).join(", ")})`;
  }

  /** A result that must be an array. */
  array(result: unknown): ArrayData {
    if (result instanceof ArrayData) return result;
    if (this.adapter.bareScalars && result != null) {
      const { re, im } = result as { re?: number; im?: number };
      if (re !== undefined && im !== undefined) return arrayData(BARE, [], [re, im]);
      if (typeof result === "bigint")
        return new ArrayData(BARE, [], arrayData(result < 0 ? "int64" : "uint64", [], [result]).values);
      if (typeof result === "number" || typeof result === "boolean") return arrayData(BARE, [], [result]);
    }
    throw new Mismatch("an array", show(result));
  }

  private make(x: ArrayData): unknown {
    const places = [...new Array(sizeOf(x.shape)).keys()];
    if (x.view === "reversed")
      return this.adapter.call("flip", [this.adapter.make(picked(x, x.shape, places.reverse()))], {});
    if (x.view !== "transposed" || x.shape.length < 2) return this.adapter.make(x);
    // The first axis is stored last.
    const [first, ...others] = x.shape;
    const stored = picked(
      x,
      [...others, first],
      places.map((i) => (i % first) * sizeOf(others) + Math.floor(i / first)),
    );
    return this.adapter.call("permute_dims", [this.adapter.make(stored), [others.length, ...others.keys()]], {});
  }
}
