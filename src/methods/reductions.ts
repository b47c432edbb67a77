// Reductions as methods.
import { sum } from "../standard/statistics/index.js";
import type { AccumulationMethod } from "../standard/statistics/types.js";
import { installMethods } from "./install.js";

declare module "../array/ndarray.js" {
  interface NDArray<D> {
    sum: AccumulationMethod<"sum">;
  }
}

installMethods({ sum });
