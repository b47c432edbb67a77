// What happens on a floating-point error. By default nothing does, and nothing is looked for.

import { NDArray, wrap } from "../../array/ndarray.js";
import type { Args } from "../../base/args.js";
import { caller, withCaller } from "../../base/caller.js";
import { define, type Observe, observer } from "../../base/define.js";
import { FloatingPointError, ValueError } from "../../base/errors.js";
import { type Arguments, signature } from "../../base/signature.js";
import type { DType } from "../../dtype/dtypes.js";
import { type Inspect, monitor } from "../../engine/monitor.js";
import * as arg from "../../engine/parameters.js";
import type { Strided } from "../../memory/strided.js";
import { logical_and } from "../../standard/elementwise/bitwise.js";
import { any } from "../../standard/statistics/reductions.js";
import { type Fault, inCast, inspectSteps, inTotals, type Report } from "./detect.js";
import { watchOf } from "./watched.js";

const MODES = ["ignore", "warn", "raise", "call", "print"] as const;

/** Do nothing; `console.warn`; throw a `FloatingPointError`; call the function of `seterrcall`; `console.log`. */
export type ErrorMode = (typeof MODES)[number];

/** The mode for each kind of floating-point error. */
export interface ErrorState {
  /** A finite number is divided by zero, or a function is at a pole, as in `log(0)`. */
  divide: ErrorMode;
  /** A result is too large for its dtype. */
  over: ErrorMode;
  /** A result is too small to be a normal number. */
  under: ErrorMode;
  /** A result is NaN though no operand is, as in `0 / 0`. */
  invalid: ErrorMode;
}

/** Is given the kind of error in words, and NumPy's bit for it: 1 to divide, 2 over, 4 under and 8 invalid. */
export type ErrorHandler = (kind: string, flag: number) => void;

type ModeOptions = { [Kind in keyof ErrorState | "all"]?: ErrorMode | null };

/** In the order of NumPy's bits. */
const WORDS = { divide: "divide by zero", over: "overflow", under: "underflow", invalid: "invalid value" };

let state: ErrorState = { divide: "ignore", over: "ignore", under: "ignore", invalid: "ignore" };
let handler: ErrorHandler | null = null;

/** Acts on the findings in a call of `fn`, where the mask `where` is true. */
function reporter(fn: string, where?: Strided): Report {
  return (operation, findings) => {
    for (const [bit, kind] of (Object.keys(WORDS) as Fault[]).entries()) {
      const mode = state[kind];
      const marks = mode === "ignore" ? undefined : findings[kind]?.();
      if (!marks || !any(where ? logical_and(marks, wrap(where)) : marks).item()) continue;
      const text = `${WORDS[kind]} encountered in ${operation}`;
      if (mode === "raise") throw new FloatingPointError(`${fn}: ${text}`);
      if (mode === "warn") console.warn(`RuntimeWarning: ${text}`);
      else if (mode === "print") console.log(`Warning: ${text}`);
      else if (handler) withCaller(undefined, () => handler?.(WORDS[kind], 2 ** bit));
      else throw new ValueError(`${fn}: ${text}, and the mode is "call", but seterrcall has set no function`);
    }
  };
}

/** Whether the calls made inside the function `outer` are the user's own. */
function passesOn(outer: string | undefined): boolean {
  return outer === undefined || watchOf(outer) === "steps";
}

const inspectElementwise: Inspect = (fn, inputs, expression, { where, out } = {}) => {
  if (!passesOn(caller.name)) return;
  // The calls that do the inspecting must not be inspected.
  withCaller("seterr", () => {
    const report = reporter(fn, where);
    const result = inspectSteps(fn, inputs, expression, report);
    if (out) report("cast", inCast(fn, result, out.dtype));
  });
};

/** A call that writes to an argument is tried on a copy first, so that an error leaves the argument as it was. */
const inspectCall: Observe = (name, outer, args, compute) => {
  if (!passesOn(outer)) return compute(args);
  const report = reporter(outer ?? name);
  return withCaller(name, () => {
    const watch = watchOf(name);
    if (!watch || watch === "steps" || watch === "cast") {
      const result = compute(args);
      if (watch === "cast") report("cast", inCast(name, args.x as NDArray, args.dtype as DType));
      return result;
    }
    const copy = watch === "update" ? (args.a as NDArray).copy() : undefined;
    const trial = compute(copy ? { ...args, a: copy } : { ...args, out: undefined }) ?? copy;
    for (const result of [trial].flat())
      if (result instanceof NDArray) report(name, inTotals(name, args, result, watch === "lines"));
    return copy || args.out ? compute(args) : trial;
  });
};

function enter(next: ErrorState): void {
  state = next;
  const isWatching = Object.values(next).some((mode) => mode !== "ignore");
  monitor.elementwise = isWatching ? inspectElementwise : undefined;
  observer.run = isWatching ? inspectCall : undefined;
}

const CHANGES = { "all?": MODES, "divide?": MODES, "over?": MODES, "under?": MODES, "invalid?": MODES };

function changed({ all, ...kinds }: Arguments<typeof CHANGES>): ErrorState {
  return { ...(all ? { divide: all, over: all, under: all, invalid: all } : state), ...kinds };
}

/**
 * The mode for each kind of floating-point error. At first, all are `"ignore"`.
 * @example
 * np.geterr().divide; // 'ignore'
 */
export const geterr: () => ErrorState = /* @__PURE__ */ define("geterr", {}, () => ({ ...state }));

/**
 * Sets what happens on floating-point errors, and returns the modes as they were. Elementwise functions, formulas,
 * `astype`, and what adds or multiplies many elements are watched, and run several times slower meanwhile. Solvers and
 * factorizations are not.
 * @param all - The mode for each kind that is not named.
 * @param divide - The mode for a division by zero.
 * @param over - The mode for an overflow.
 * @param under - The mode for an underflow.
 * @param invalid - The mode for an operation that gives NaN.
 * @throws ValueError if a mode is unknown.
 * @example
 * const before = np.seterr({ divide: "raise" });
 * np.seterr(before).divide; // 'raise'
 */
export const seterr: (
  ...args: Args<
    [
      all: ErrorMode | null,
      divide: ErrorMode | null,
      over: ErrorMode | null,
      under: ErrorMode | null,
      invalid: ErrorMode | null,
    ],
    ModeOptions
  >
) => ErrorState = /* @__PURE__ */ define("seterr", CHANGES, (modes) => {
  const before = state;
  enter(changed(modes));
  return { ...before };
});

/** The function that the mode `"call"` calls, or `null`. */
export const geterrcall: () => ErrorHandler | null = /* @__PURE__ */ define("geterrcall", {}, () => handler);

function toHandler(fn: string, name: string, value: unknown): ErrorHandler {
  arg.callback(fn, name, value);
  return value as ErrorHandler;
}

/**
 * Sets the function that the mode `"call"` calls, and returns the one that it replaces.
 * @param func - The function, or `null` for none.
 */
export const seterrcall: (func: ErrorHandler | null | { func: ErrorHandler | null }) => ErrorHandler | null =
  /* @__PURE__ */ define("seterrcall", { "func?": toHandler }, ({ func = null }) => {
    const before = handler;
    handler = func;
    return before;
  });

const SCOPED = /* @__PURE__ */ signature(CHANGES, { "call?": toHandler });

/**
 * Runs a function with other modes for floating-point errors, as Python's `with np.errstate(…)` does, and returns its result.
 * @param modes - As for `seterr`, and `call` as for `seterrcall`.
 * @param body - A synchronous function.
 * @throws TypeError if `body` returns a promise, since what it does later would not be under these modes.
 * @example
 * np.errstate({ divide: "ignore" }, () => np.log([0, 1])); // array([-inf,   0.])
 */
export const errstate: <T>(modes: ModeOptions & { call?: ErrorHandler | null }, body: () => T) => T =
  /* @__PURE__ */ define("errstate", { modes: arg.object, body: arg.callback }, ({ modes, body }, fn) => {
    const { call = handler, ...changes } = SCOPED.read(fn, [modes]);
    const [before, previous] = [state, handler];
    enter(changed(changes));
    handler = call;
    try {
      const result = body();
      if (result instanceof Promise) throw new TypeError(`${fn}: body must be synchronous; use seterr around an await`);
      return result as never;
    } finally {
      enter(before);
      handler = previous;
    }
  });
