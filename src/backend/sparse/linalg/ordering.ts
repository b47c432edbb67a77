// The symbolic half of an LU factorization: an order of the columns that keeps the factors sparse.

import { search } from "../../../memory/typed-arrays.js";
import { operation } from "../../operation.js";
import type { Lines } from "./lines.js";
import { denseDegree, type Graph, minimumDegree } from "./minimum-degree.js";
import { sizeAt } from "./vectors.js";

/** An empty graph whose nodes have room for lists of the lengths `room`. */
function emptyGraph(n: number, room: Int32Array): Graph {
  const start = new Int32Array(room.length);
  let used = 0;
  for (let node = 0; node < room.length; node++) {
    start[node] = used;
    used += room[node];
  }
  const [length, cliques] = [new Int32Array(room.length), new Int32Array(n)];
  return { n, pool: new Int32Array(used + (used >> 1) + 2 * n), used, start, length, cliques };
}

function connect({ pool, start, length }: Graph, a: number, b: number): void {
  pool[start[a] + length[a]++] = b;
  pool[start[b] + length[b]++] = a;
}

function rowCounts({ starts, indices }: Lines): Int32Array {
  const counts = new Int32Array(starts.length - 1);
  for (let p = 0, end = starts[counts.length]; p < end; p++) counts[indices[p]]++;
  return counts;
}

/** Whether column `j` has an entry in row `i`. */
function hasEntry({ starts, indices }: Lines, i: number, j: number): boolean {
  return search(indices, starts[j], starts[j + 1], i) >= 0;
}

/** The graph of `A + A.T`. */
function symmetricGraph(a: Lines): Graph {
  const { starts, indices } = a;
  const n = starts.length - 1;
  const room = rowCounts(a);
  for (let j = 0; j < n; j++) room[j] += starts[j + 1] - starts[j];
  const graph = emptyGraph(n, room);
  for (let j = 0; j < n; j++) {
    for (let p = starts[j]; p < starts[j + 1]; p++) {
      const i = indices[p];
      if (i > j || (i < j && !hasEntry(a, j, i))) connect(graph, i, j);
    }
  }
  return graph;
}

/** The graph of `A.T @ A`, which is not formed: each row is a clique of its columns. A dense row would join them all, and is left out. */
function columnGraph(a: Lines): Graph {
  const { starts, indices } = a;
  const n = starts.length - 1;
  const room = new Int32Array(2 * n);
  room.set(rowCounts(a), n);
  for (let j = 0; j < n; j++) room[j] = starts[j + 1] - starts[j];
  const graph = emptyGraph(n, room);
  const limit = denseDegree(n);
  for (let j = 0; j < n; j++) {
    for (let p = starts[j]; p < starts[j + 1]; p++)
      if (room[n + indices[p]] <= limit) connect(graph, j, n + indices[p]);
    graph.cliques[j] = graph.length[j];
  }
  return graph;
}

/**
 * The columns of a square matrix in a fill-reducing order. The `symmetric` order is the sparser one as long as the
 * pivots stay on the diagonal. The other bounds the fill for any choice of pivots.
 */
export const orderColumns = /* @__PURE__ */ operation(
  "orderColumns",
  (a: Lines, symmetric: boolean): Int32Array => minimumDegree(symmetric ? symmetricGraph(a) : columnGraph(a)),
);

/**
 * Whether the symmetric order suits a matrix: half of the entries off its diagonal have a mirror image, and nine tenths
 * of those on it are at least `threshold` of the largest in their columns, once the rows are multiplied by `weights`.
 */
export const suitsDiagonalPivots = /* @__PURE__ */ operation(
  "suitsDiagonalPivots",
  (a: Lines, weights: Float64Array, threshold: number): boolean => {
    const { starts, indices, values, complex } = a;
    const n = starts.length - 1;
    let strong = 0;
    let offDiagonal = 0;
    let mirrored = 0;
    for (let j = 0; j < n; j++) {
      let diagonal = 0;
      let largest = 0;
      for (let p = starts[j]; p < starts[j + 1]; p++) {
        const i = indices[p];
        const size = sizeAt(values, p, complex) * weights[i];
        if (size > largest) largest = size;
        if (i === j) diagonal = size;
        else offDiagonal++;
        if (i > j && hasEntry(a, j, i)) mirrored += 2;
      }
      if (diagonal > 0 && diagonal >= threshold * largest) strong++;
    }
    return strong >= 0.9 * n && 2 * mirrored >= offDiagonal;
  },
);
