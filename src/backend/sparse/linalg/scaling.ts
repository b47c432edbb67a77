// The scaling under which pivots are compared, after Duff and Koster, "On algorithms for permuting large entries to the
// diagonal of sparse matrices". It is job 5 of their MC64, as SuperLU's SRC/dldperm.c describes it.
//
// Of all ways to pick one entry from each row and column, take that with the largest product. The dual variables of this
// assignment problem scale those entries to 1 and all others to at most 1, however the matrix was scaled before.
import { operation } from "../../operation.js";
import { MinHeap } from "./heap.js";
import type { Lines } from "./lines.js";
import { sizeAt } from "./vectors.js";

/** Rows whose largest entries are within this factor of each other need no scaling. */
const EVEN_SCALE = 64;
/** The matching moves no weight by more than this power of two, so that weighted entries stay within range. */
const MOST_SHIFT = 400;
const NONE = -1;

/** Whether rows with these largest entries are of one scale. Empty rows do not count. */
export function areEven(sizes: Float64Array): boolean {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] > most) most = sizes[i];
    if (sizes[i] < least && sizes[i] > 0) least = sizes[i];
  }
  return most <= EVEN_SCALE * least;
}

/** The cheapest assignment of rows to columns, by shortest augmenting paths. No entry costs less than its two prices. */
class Assignment {
  readonly rowPrice: Float64Array;
  private readonly columnPrice: Float64Array;
  private readonly a: Lines;
  private readonly costs: Float64Array;
  private readonly columnOf: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly distance: Float64Array;
  /** The column from which the shortest path comes to each row. */
  private readonly from: Int32Array;
  private readonly isSettled: Uint8Array;
  private readonly queue: MinHeap;

  /** The costs are the negated logarithms of the entries, less those of their rows' `largest`. */
  constructor(a: Lines, largest: Float64Array) {
    const n = largest.length;
    this.a = a;
    this.costs = new Float64Array(a.starts[n]);
    for (let p = 0; p < this.costs.length; p++) {
      const cost = Math.log2(largest[a.indices[p]]) - Math.log2(sizeAt(a.values, p, a.complex));
      if (Number.isFinite(cost)) this.costs[p] = cost;
    }
    this.rowPrice = new Float64Array(n);
    this.columnPrice = new Float64Array(n);
    this.columnOf = new Int32Array(n).fill(NONE);
    this.rowOf = new Int32Array(n).fill(NONE);
    this.distance = new Float64Array(n).fill(Infinity);
    this.from = new Int32Array(n);
    this.isSettled = new Uint8Array(n);
    this.queue = new MinHeap(this.costs.length);
  }

  /** Prices column `j` at its cheapest entry, and assigns a free row of that cost if there is one: the diagonal, for choice. */
  private assignCheapest(j: number): void {
    const { costs, columnOf } = this;
    const { starts, indices } = this.a;
    let price = Infinity;
    let row = NONE;
    for (let p = starts[j]; p < starts[j + 1]; p++) price = Math.min(price, costs[p]);
    for (let p = starts[j]; p < starts[j + 1]; p++) {
      if (costs[p] === price && columnOf[indices[p]] === NONE && (row === NONE || indices[p] === j)) row = indices[p];
    }
    this.columnPrice[j] = price;
    this.rowOf[j] = row;
    if (row !== NONE) columnOf[row] = j;
  }

  /** Dijkstra's search from a column for the nearest free row, which is `NONE` if there is none. It lists the rows that it `met`. */
  private nearestFreeRow(start: number, met: number[]): number {
    const { costs, rowPrice, columnPrice, columnOf, distance, isSettled, queue } = this;
    const { starts, indices } = this.a;
    let nearest = NONE;
    let bound = Infinity;
    queue.size = 0;
    for (let j = start, reached = 0; ; ) {
      for (let p = starts[j]; p < starts[j + 1]; p++) {
        const i = indices[p];
        const length = reached + Math.max(0, costs[p] - rowPrice[i] - columnPrice[j]);
        if (length >= distance[i] || length >= bound) continue;
        if (distance[i] === Infinity) met.push(i);
        distance[i] = length;
        this.from[i] = j;
        if (columnOf[i] !== NONE) queue.push(i, length);
        else {
          nearest = i;
          bound = length;
        }
      }
      let row = NONE;
      while (queue.size > 0 && (row === NONE || isSettled[row])) row = queue.pop();
      if (row === NONE || isSettled[row] || distance[row] >= bound) return nearest;
      isSettled[row] = 1;
      j = columnOf[row];
      reached = distance[row];
    }
  }

  /** Assigns a row to column `start`, moving others along the shortest path. Says whether it could. */
  private augment(start: number): boolean {
    const { columnOf, rowOf, distance, isSettled } = this;
    const met: number[] = [];
    let row = this.nearestFreeRow(start, met);
    if (row === NONE) return false;
    const length = distance[row];
    this.columnPrice[start] += length;
    for (const i of met) {
      if (isSettled[i]) {
        this.rowPrice[i] -= length - distance[i];
        this.columnPrice[columnOf[i]] += length - distance[i];
      }
      distance[i] = Infinity;
      isSettled[i] = 0;
    }
    while (row !== NONE) {
      const j = this.from[row];
      const displaced = rowOf[j];
      rowOf[j] = row;
      columnOf[row] = j;
      row = displaced;
    }
    return true;
  }

  /** Says whether every column has found a row. */
  run(): boolean {
    const n = this.rowOf.length;
    for (let j = 0; j < n; j++) this.assignCheapest(j);
    for (let j = 0; j < n; j++) if (this.rowOf[j] === NONE && !this.augment(j)) return false;
    return true;
  }
}

/**
 * A weight for each row of a square matrix, given by columns, that makes the rows' entries comparable. The matrix is
 * `"singular"` if its pattern alone makes it so, which rounding errors could hide from an elimination.
 */
export const rowWeights = /* @__PURE__ */ operation("rowWeights", (a: Lines): Float64Array | "singular" => {
  const { starts, indices, values, complex } = a;
  const n = starts.length - 1;
  const largest = new Float64Array(n);
  let onDiagonal = 0;
  for (let j = 0; j < n; j++) {
    for (let p = starts[j]; p < starts[j + 1]; p++) {
      const size = sizeAt(values, p, complex);
      if (size > largest[indices[p]] && size < Infinity) largest[indices[p]] = size;
      if (indices[p] === j) onDiagonal++;
    }
  }
  const even = areEven(largest);
  if (even && onDiagonal === n) return largest.fill(1);
  const assignment = new Assignment(a, largest);
  if (!assignment.run()) return "singular";
  if (even) return largest.fill(1);
  return assignment.rowPrice.map((price, i) => {
    const exponent = Math.max(price, -MOST_SHIFT) - Math.log2(largest[i] || 1);
    return 2 ** Math.max(-1000, Math.min(1000, exponent));
  });
});
