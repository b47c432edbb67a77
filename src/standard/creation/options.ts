// The options that the creation functions share.
import type { Device } from "../../base/args.js";
import type { DType } from "../../dtype/dtypes.js";

/** The dtype and device of a new array. */
export interface CreationOptions<T extends DType> {
  dtype?: T | null;
  device?: Device | null;
}

/** The same when the dtype is given by position. */
export type NoDType = Omit<CreationOptions<DType>, "dtype">;
