// Elementwise functions as methods.
import type { BinaryMethod } from "../engine/ufunc-types.js";
import { add, multiply, subtract } from "../standard/elementwise/index.js";
import { installMethods } from "./install.js";

declare module "../array/ndarray.js" {
  interface NDArray<D> {
    add: BinaryMethod<"same">;
    subtract: BinaryMethod<"same">;
    multiply: BinaryMethod<"same">;
  }
}

installMethods({ add, subtract, multiply });
