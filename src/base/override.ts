// How an operand that is not a dense array (a sparse one, say) takes over a call, without the dense layers importing it.

/** The key of the method that such an operand has. Registered, so that it is the same in every copy of the package. */
export const OVERRIDE: unique symbol = /* @__PURE__ */ Symbol.for("ndstack.override");

/** An operand that answers calls itself. */
export interface Overriding {
  /** Gives the result of `fn(...args)`, or throws the `TypeError` that says what to do instead. */
  [OVERRIDE](fn: string, args: readonly unknown[]): unknown;
}

/** Whether `value` answers calls itself. */
export function overrides(value: unknown): value is Overriding {
  return typeof value === "object" && value !== null && OVERRIDE in value;
}
