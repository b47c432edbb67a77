// Turns functions into methods that pass the array as the first argument.

import { NDArray } from "../array/ndarray.js";
import { DELEGATES } from "../base/override.js";

/** Each of `functions` becomes the method of its name. The caller declares its type by augmenting `Methods`. */
export function installMethods(functions: { readonly [Name in keyof NDArray]?: (...args: never[]) => unknown }): void {
  for (const [name, f] of Object.entries(functions) as [string, (...args: unknown[]) => unknown][]) {
    const value = function (this: NDArray, ...args: unknown[]) {
      return f(this, ...args);
    };
    Object.defineProperty(NDArray.prototype, name, {
      value: Object.assign(value, { [DELEGATES]: true }),
      writable: true,
      configurable: true,
    });
  }
}
