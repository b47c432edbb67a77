// A picture of a matrix's pattern.
import type { ArrayLike } from "../array/ndarray.js";
import type { SparseLike } from "../array/sparse-like.js";
import { bind, type Int, toInt } from "../base/args.js";
import { ValueError } from "../base/errors.js";
import { toEntries } from "./constructors.js";
import { canonical, withoutZeros } from "./entries.js";

/** An SVG that marks the entries other than 0. It is `size` pixels (400 by default) on its longer side; a larger matrix is binned to that. */
export function spy(a: SparseLike | ArrayLike, options?: { size?: Int }): string;
export function spy(a: unknown, ...rest: unknown[]): string {
  const fn = "sparse.spy";
  const size = toInt(fn, "size", bind(fn, rest, [], ["size"]).size, 400);
  if (size < 1 || size > 4096) throw new ValueError(`${fn}: size must be from 1 to 4096, got ${size}`);
  const { shape, rows, columns } = withoutZeros(fn, canonical(fn, toEntries(fn, a)));
  const bin = Math.ceil(Math.max(1, ...shape) / size);
  const [height, width] = shape.map((length) => Math.max(1, Math.ceil(length / bin)));
  const cells = new Set<number>();
  for (let k = 0; k < rows.length; k++) cells.add(Math.floor(rows[k] / bin) * width + Math.floor(columns[k] / bin));
  const path = Array.from(cells, (cell) => `M${cell % width} ${Math.floor(cell / width)}h1v1h-1z`).join("");
  const [across, down] = [width, height].map((side) => Math.ceil((side * size) / Math.max(width, height)));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${width} ${height}" shape-rendering="crispEdges"><title>${shape.join(" × ")}, ${rows.length} nonzeros</title><rect width="100%" height="100%" fill="#f4f4f4"/><path d="${path}" fill="#1f4e9c"/></svg>`;
}
