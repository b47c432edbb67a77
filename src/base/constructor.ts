// Declared functions that stand for Python's classes.

/**
 * `declared`, as a function that may also be called with `new`. Given the `prototype` of its results, it answers
 * `instanceof` and can be extended.
 */
export function asConstructor(declared: (...args: never) => object, prototype?: object): unknown {
  function construct(...args: unknown[]): object {
    const made = declared(...(args as never));
    return prototype ? Object.setPrototypeOf(made, (new.target ?? construct).prototype) : made;
  }
  if (prototype) construct.prototype = prototype;
  return Object.defineProperties(construct, Object.getOwnPropertyDescriptors(declared));
}
