// Python's named tuples.

/** An object with the fields `F` that also destructures as the list `L`. */
export type NamedTuple<F, L extends readonly unknown[]> = Readonly<F> &
  Readonly<Pick<L, Extract<keyof L, `${number}`>>> &
  Iterable<L[number]>;

/** Makes `fields` iterate, and index, in the order that they were written. */
export function namedTuple<F extends object, L extends readonly unknown[]>(fields: F): NamedTuple<F, L> {
  const values = Object.values(fields);
  for (const [index, value] of values.entries()) Object.defineProperty(fields, index, { value });
  Object.defineProperty(fields, Symbol.iterator, { value: () => values.values() });
  return fields as NamedTuple<F, L>;
}
