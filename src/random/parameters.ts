// The readers of the distributions' parameters. As in NumPy, NaN passes where the result is real and can be NaN too.
import { toArrayOf } from "../array/make.js";
import { asPacked } from "../backend/assign.js";
import { showList, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import { commonDims } from "../layout/broadcast.js";
import { fromScalar } from "../memory/element.js";
import { elementsOf, type Strided } from "../memory/strided.js";
import { spread } from "./draw.js";

/** A parameter of a distribution, in C order. */
export type Parameter = Strided<"float64">;

/** The greatest mean whose Poisson deviates fit int64: its end, less ten standard deviations. */
export const MAX_MEAN = 9.223372006484771e18;

/** Reads a parameter whose every element must pass `holds`. `need` says so in words. */
function satisfying(need: string, holds: (x: number) => boolean): Reader<Parameter> {
  return (fn, name, value) => {
    const isNumber = typeof value === "number";
    const x = isNumber ? fromScalar(fn, value, "float64") : asPacked(fn, toArrayOf(fn, value, "float64"), "float64");
    const elements = isNumber ? [value] : elementsOf(x);
    for (let i = 0; i < elements.length; i++)
      if (!holds(elements[i])) throw new ValueError(`${fn}: ${name} must be ${need}, got ${elements[i]}`);
    return x;
  };
}

export const real = /* @__PURE__ */ satisfying("a number", () => true);
export const nonNegative = /* @__PURE__ */ satisfying("0 or more", (x) => !(x < 0));
export const positive = /* @__PURE__ */ satisfying("positive", (x) => !(x <= 0));
export const overOne = /* @__PURE__ */ satisfying("over 1", (x) => x > 1);
export const chance = /* @__PURE__ */ satisfying("from 0 to 1", (x) => x >= 0 && x <= 1);
export const someChance = /* @__PURE__ */ satisfying("over 0 and at most 1", (x) => x > 0 && x <= 1);
export const uncertainChance = /* @__PURE__ */ satisfying("0 or more and under 1", (x) => x >= 0 && x < 1);
export const weight = /* @__PURE__ */ satisfying("finite and not negative", (x) => x >= 0 && x < Infinity);
export const poissonMean = /* @__PURE__ */ satisfying("from 0 to 9.2e18", (x) => x >= 0 && x <= MAX_MEAN);
export const whole = /* @__PURE__ */ satisfying(
  "a whole number from 0 to 2^53",
  (x) => x >= 0 && Number.isSafeInteger(x),
);

/** Refuses a parameter that is not 1-d. */
export function checkVector(fn: string, name: string, { dims }: Pick<Strided, "dims">): void {
  if (dims.length !== 1) throw new ValueError(`${fn}: ${name} must be 1-d, got shape ${showList(dims)}`);
}

/** Refuses two or three parameters unless they pass `holds` wherever they meet in broadcasting. */
export function checkTogether(
  fn: string,
  parameters: readonly Parameter[],
  need: string,
  holds: (a: number, b: number, c: number) => boolean,
  Refusal: new (message: string) => Error = ValueError,
): void {
  const dims = commonDims(fn, parameters);
  const columns = parameters.map((x) => elementsOf(dims.length > 0 ? spread(fn, x, dims) : x));
  const [a, b, c = b] = columns;
  for (let i = 0; i < a.length; i++) {
    if (!holds(a[i], b[i], c[i]))
      throw new Refusal(`${fn}: needs ${need}, got ${columns.map((column) => column[i]).join(", ")}`);
  }
}
