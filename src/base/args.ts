// Python's calling convention in JavaScript: positional arguments, then one trailing options object.
import { show, ValueError } from "./errors.js";
import { nearest } from "./nearest.js";
import { OVERRIDES } from "./override.js";

/** An integer argument: a whole `number`, a `bigint`, or a 0-d array that holds one. */
export type Int = number | bigint | { readonly ndim: number; item(): number | bigint };

/** One axis, several, or `null` for all of them. */
export type Axes = Int | readonly Int[] | null | undefined;

/** A shape; one integer stands for a 1-d shape. */
export type ShapeLike = Int | readonly Int[];

/** The rest arguments of a function: any leading part of the positional `P`, then the options `O`. */
export type Args<P extends unknown[], O> = P extends [...infer Head, unknown]
  ? [...P, options?: O] | Args<Head, O>
  : [options?: O];

/** Whether `value` is a plain object other than a complex scalar. */
export function isOptions(value: unknown): value is Record<string, unknown> {
  // Every array has that key, and looking for it is much quicker than asking for a prototype.
  if (typeof value !== "object" || value === null || OVERRIDES in value || Array.isArray(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return !("re" in value && "im" in value) && !("__dlpack__" in value);
}

/** The error for an option that a function lacks. */
export function unknownOption(fn: string, key: string, valid: readonly string[]): TypeError {
  const hint = valid.length > 0 ? `did you mean "${nearest(key, valid)}"?` : "it takes none";
  return new TypeError(`${fn}: unknown option ${show(key)}; ${hint}`);
}

/** The scalar in a 0-d array; any other value as it is. */
export function unwrap(value: unknown): unknown {
  const array = value as { ndim?: unknown; item?: unknown } | null | undefined;
  return typeof value === "object" && array?.ndim === 0 && typeof array.item === "function" ? array.item() : value;
}

/** An integer argument as a `number`. Without a `fallback` it is required. */
export function toInt(fn: string, name: string, value: unknown, fallback?: number): number {
  if (value == null && fallback !== undefined) return fallback;
  const scalar = unwrap(value);
  if (Number.isInteger(scalar)) return (scalar as number) + 0; // −0 becomes 0
  if (typeof scalar === "bigint" && Number.isFinite(Number(scalar))) return Number(scalar);
  throw new TypeError(`${fn}: ${name} must be an integer, got ${show(scalar)}`);
}

/** An integer argument that may not be negative. */
export function toCount(fn: string, name: string, value: unknown, fallback?: number): number {
  const count = toInt(fn, name, value, fallback);
  if (count < 0) throw new ValueError(`${fn}: ${name} must not be negative, got ${count}`);
  return count;
}

/** Refuses a typed array whose buffer has been transferred, which would pass for an empty one. */
export function checkAttached(fn: string, data: ArrayBufferView): void {
  try {
    new Uint8Array(data.buffer, 0, 0);
  } catch {
    throw new ValueError(`${fn}: the typed array's buffer has been detached`);
  }
}

/** One integer, or a list, typed array or 1-d array of them, as a new list. */
export function toInts(fn: string, name: string, value: unknown): number[] {
  const isList =
    Array.isArray(value) || ArrayBuffer.isView(value) || (value as { ndim?: unknown } | null | undefined)?.ndim === 1;
  if (!isList || value instanceof DataView) return [toInt(fn, name, value)];
  if (ArrayBuffer.isView(value)) checkAttached(fn, value);
  const list: number[] = [];
  for (const entry of value as Iterable<unknown>) list.push(toInt(fn, name, entry));
  return list;
}

/** A real argument as a `number`. Without a `fallback` it is required. */
export function toReal(fn: string, name: string, value: unknown, fallback?: number): number {
  if (value == null && fallback !== undefined) return fallback;
  const scalar = unwrap(value);
  if (typeof scalar === "number" || typeof scalar === "bigint") return Number(scalar);
  throw new TypeError(`${fn}: ${name} must be a real number, got ${show(scalar)}`);
}

/** A boolean argument. As in Python, 0 and 1 serve too. */
export function toFlag<F extends boolean | null>(fn: string, name: string, value: unknown, fallback: F): boolean | F {
  if (value == null) return fallback;
  if (typeof value === "boolean") return value;
  if (value === 0 || value === 1 || value === 0n || value === 1n) return Boolean(value);
  throw new TypeError(`${fn}: ${name} must be true or false, got ${show(value)}`);
}

/** An argument that is one of a few strings; the first is the default. */
export function toChoice<const C extends string>(fn: string, name: string, value: unknown, choices: readonly C[]): C {
  if (value == null) return choices[0];
  if (choices.includes(value as C)) return value as C;
  throw new ValueError(`${fn}: ${name} must be one of ${choices.map(show).join(", ")}, got ${show(value)}`);
}

/** The only device. */
export type Device = "cpu";

/** Refuses any device but the CPU. */
export function checkDevice(fn: string, device: unknown): void {
  toChoice(fn, "device", device, ["cpu"]);
}
