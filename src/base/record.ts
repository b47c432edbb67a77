// Values by name, where the names come from outside and may be anything, `__proto__` included.

/** An object with no prototype, so that it has these names and no other. */
export function recordOf<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}

/** The entries of a plain object or of a `Map` with string keys; `undefined` for any other value. */
export function namedEntries(value: unknown): [string, unknown][] | undefined {
  if (value instanceof Map) return [...value.keys()].every((key) => typeof key === "string") ? [...value] : undefined;
  if (typeof value !== "object" || value === null) return undefined;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null ? Object.entries(value) : undefined;
}

/** The first name that comes twice. */
export function repeatedName(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}
