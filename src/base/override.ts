// How an operand that is not a dense array (a sparse one, say) takes over a call, without the dense layers importing it.

/** The key of the method that such an operand has. Registered, so that it is the same in every copy of the package. */
export const OVERRIDE: unique symbol = /* @__PURE__ */ Symbol.for("ndstack.override");

/** An operand that answers calls itself. */
export interface Overriding {
  /** Gives the result of `fn(...args)`, or throws the `TypeError` that says what to do instead. `detail` is how the function is declared. */
  [OVERRIDE](fn: string, args: readonly unknown[], detail?: object): unknown;
}

/** Whether `value` answers calls itself. */
export function overrides(value: unknown): value is Overriding {
  return typeof value === "object" && value !== null && OVERRIDE in value;
}

/** What the first of `args` that answers calls itself gives; `undefined` if there is none. */
export function overridden(fn: string, args: readonly unknown[], detail?: object): unknown {
  return args.find(overrides)?.[OVERRIDE](fn, args, detail);
}

/** Marks a method that only passes its array to the function of its name. */
export const DELEGATES: unique symbol = /* @__PURE__ */ Symbol.for("ndstack.delegates");
