// What the adapters for libraries with positional parameters share.
import { Missing } from "../adapter.js";
import { loadFacts } from "../suite.js";

let defaults: Map<string, unknown> | undefined;

/** Python's `int` as a `number`, where that is exact. */
export function withNumbers(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withNumbers);
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/**
 * Arranges a call by a library's own signature, such as `"_ axis {keepdims}"`: `_` is a positional argument, a name is
 * an option that goes by position, and braces make an options object. An option that has no place is missing.
 */
export function arrange(
  fn: string,
  signature: string | undefined,
  args: unknown[],
  options: Record<string, unknown>,
): unknown[] {
  defaults ??= new Map(
    loadFacts().functions.flatMap((f) => f.parameters.map(({ name, default: value }) => [`${f.name} ${name}`, value])),
  );
  const slots = signature?.split(" ") ?? [];
  const given = Object.entries(options).map(([name, value]) => [name, withNumbers(value)] as const);
  for (const [name, value] of given) {
    if (!signature?.match(/\w+/g)?.includes(name) && value !== defaults.get(`${fn} ${name}`))
      throw new Missing(`no option ${name}`);
  }
  const arranged = args.map(withNumbers);
  for (const [i, slot] of slots.entries()) {
    const named = given.filter(
      ([name, value]) =>
        slot.match(/\w+/g)?.includes(name) && (value !== null || defaults?.get(`${fn} ${name}`) !== null),
    );
    if (named.length > 0) arranged[i] = slot.startsWith("{") ? Object.fromEntries(named) : named[0][1];
  }
  return arranged;
}

/** A table from lists of names to their signature, by name. */
export function signatures(table: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(table).flatMap(([names, signature]) => names.split(" ").map((name) => [name, signature])),
  );
}
