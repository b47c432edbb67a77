// Where a result goes. Until `commit`, nothing there opens as the new array and the old one is as it was.
import type { NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { boxLayout, boxOf, type Grid } from "../blocks/grid.js";
import type { Write } from "../blocks/perform.js";
import type { Encoding } from "./chunks.js";

/** A result that this process writes, chunk by chunk. */
export interface LocalTarget {
  readonly write: Write;
  commit?(): Promise<void>;
  /** Removes what was written, after a run that did not come to `commit`. */
  discard?(): Promise<void>;
}

/** A result that is made in the working directory, which lies beside `path`, and then takes its place. */
export interface DirectoryTarget {
  readonly path: string;
  /** The permissions of the directory that is there now, if there is one. */
  readonly mode?: number;
  readonly encoding: Required<Encoding>;
  /** `name` is the result's folder in `work`. */
  commit(work: string, name: string): Promise<void>;
}

export type Target = LocalTarget | DirectoryTarget;

export function memoryTarget(fn: string, out: NDArray, grid: Grid): LocalTarget {
  return { write: async (chunk, values) => assign(fn, out.withLayout(boxLayout(out, boxOf(grid, chunk))), values) };
}
