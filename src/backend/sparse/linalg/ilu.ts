// Incomplete LU factorization with threshold dropping and partial pivoting: Saad's ILUTP, by columns. The rules for
// dropping are those that SuperLU's SRC/dgsisx.c describes as basic, column and area.
import { copyElement } from "../../../memory/typed-arrays.js";
import { operation } from "../../operation.js";
import type { Factors, Pivoting } from "./factors.js";
import { MinHeap } from "./heap.js";
import type { Lines } from "./lines.js";
import { divideElement, subtractColumn } from "./triangular.js";
import { sizeAt } from "./vectors.js";

/** Which entries an incomplete factorization leaves out. */
export interface Dropping {
  /** Those of U under this fraction of the largest in the matrix's column, and those of L under this fraction of the pivot. */
  readonly tolerance: number;
  /** The smallest, while a column of the factors has more than this many times the entries of the matrix's. */
  readonly fill: number;
  /** Whether a column may also use what those before it have left of their shares. */
  readonly carry: boolean;
}

/** A pivot that dropping has made zero becomes this fraction of its column's largest entry. */
const STAND_IN = 0.01;

/** The place of a row that has not been a pivot. */
const FREE = -1;

/** `array`, or a longer copy of it, with at least `length` elements. Throws a `RangeError` if there is no room. */
function withRoom<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  if (length >= 2 ** 31) throw new RangeError("a factor has too many entries");
  const longer = new (array.constructor as new (length: number) => T)(Math.min(2 * length, 2 ** 31 - 1));
  longer.set(array);
  return longer;
}

/** Each column of the matrix is spread into a dense vector, reduced by the columns of L before it, and split at its pivot. */
class Incomplete {
  private readonly a: Lines;
  private readonly n: number;
  private readonly complex: boolean;
  private readonly parts: number;
  private readonly pivoting: Pivoting;
  /** The current column, by the rows of the matrix. It is all zeros between columns. */
  private readonly x: Float64Array;
  /** The free rows in which the current column has an entry. */
  private readonly candidates: Int32Array;
  private candidateCount = 0;
  /** The last column that had an entry in each row. */
  private readonly seenIn: Int32Array;
  /** The step at which each row was the pivot. */
  private readonly place: Int32Array;
  /** The pivot row of each step so far, and for each later step, the free row that counts as its diagonal. */
  private readonly rowOrder: Int32Array;
  /** The inverse of `rowOrder`. */
  private readonly stepOf: Int32Array;

  private readonly lowerStarts: Int32Array;
  private lowerValues: Float64Array;
  /** These are rows of the matrix until `finish` turns them into steps. */
  private lowerRows: Int32Array;
  private readonly upperStarts: Int32Array;
  private upperValues: Float64Array;
  private upperRows: Int32Array;
  private upperCount = 0;
  private readonly diagonal: Float64Array;

  /** The steps whose columns are still to be subtracted. What is dropped decides the pattern, so no search can find it first. */
  private readonly pending: MinHeap;
  /** The steps that have an entry in the current column of U. */
  private readonly steps: Int32Array;
  private stepCount = 0;
  private readonly sizes: Float64Array;
  private hasDropped = false;

  constructor(a: Lines, pivoting: Pivoting) {
    const n = a.starts.length - 1;
    const room = Math.min(2 * a.indices.length + n, 2 ** 26);
    this.a = a;
    this.n = n;
    this.complex = a.complex;
    this.parts = a.complex ? 2 : 1;
    this.pivoting = pivoting;
    this.x = new Float64Array(this.parts * n);
    this.candidates = new Int32Array(n);
    this.seenIn = new Int32Array(n).fill(-1);
    this.place = new Int32Array(n).fill(FREE);
    this.rowOrder = pivoting.order.slice();
    this.stepOf = new Int32Array(n);
    for (let j = 0; j < n; j++) this.stepOf[this.rowOrder[j]] = j;
    this.lowerStarts = new Int32Array(n + 1);
    this.lowerValues = new Float64Array(this.parts * room);
    this.lowerRows = new Int32Array(room);
    this.upperStarts = new Int32Array(n + 1);
    this.upperValues = new Float64Array(this.parts * room);
    this.upperRows = new Int32Array(room);
    this.diagonal = new Float64Array(this.parts * n);
    this.pending = new MinHeap(n);
    this.steps = new Int32Array(n);
    this.sizes = new Float64Array(n);
  }

  /** The weighted size of the current column's entry in a row. */
  private sizeIn(row: number): number {
    return sizeAt(this.x, row, this.complex) * this.pivoting.weights[row];
  }

  /** Spreads the column of step `j` into `x`, and returns its largest weighted size. */
  private load(j: number): number {
    const { starts, indices, values } = this.a;
    const column = this.pivoting.order[j];
    let largest = 0;
    for (let p = starts[column]; p < starts[column + 1]; p++) {
      copyElement(this.x, indices[p], values, p, this.complex);
      largest = Math.max(largest, this.sizeIn(indices[p]));
    }
    this.candidateCount = 0;
    return largest;
  }

  private clear(row: number): void {
    if (this.complex) this.x[2 * row] = this.x[2 * row + 1] = 0;
    else this.x[row] = 0;
  }

  /** The pivot row for step `j`, or `FREE` if every candidate is zero. A NaN is chosen, so that it reaches the solution. */
  private choosePivot(j: number): number {
    const { candidates, candidateCount } = this;
    let best = FREE;
    let largest = 0;
    for (let k = 0; k < candidateCount; k++) {
      const size = this.sizeIn(candidates[k]);
      if (size <= largest) continue;
      best = candidates[k];
      if (Number.isNaN(size)) return best;
      largest = size;
    }
    const diagonal = this.sizeIn(this.rowOrder[j]);
    return diagonal > 0 && diagonal >= this.pivoting.threshold * largest ? this.rowOrder[j] : best;
  }

  /** Makes room for `count` more entries of U. */
  private reserveUpper(count: number): void {
    this.upperRows = withRoom(this.upperRows, this.upperCount + count);
    this.upperValues = withRoom(this.upperValues, this.parts * (this.upperCount + count));
  }

  /** Moves the entry in the pivot row of an earlier `step` to U. */
  private moveToUpper(step: number): void {
    this.upperRows[this.upperCount] = step;
    copyElement(this.upperValues, this.upperCount++, this.x, this.rowOrder[step], this.complex);
    this.clear(this.rowOrder[step]);
  }

  /** Ends step `j`: moves the `pivot` to the diagonal, and to L the entries in the rows that `lowerRows` lists up to `end`. */
  private endColumn(j: number, pivot: number, end: number): void {
    const { x, complex, diagonal, rowOrder, stepOf, lowerRows } = this;
    if (pivot !== rowOrder[j]) {
      // The later column whose diagonal row this was gets the row that was passed over.
      rowOrder[stepOf[pivot]] = rowOrder[j];
      stepOf[rowOrder[j]] = stepOf[pivot];
      rowOrder[j] = pivot;
    }
    this.place[pivot] = j;
    copyElement(diagonal, j, x, pivot, complex);
    this.clear(pivot);
    this.lowerValues = withRoom(this.lowerValues, this.parts * end);
    const values = this.lowerValues;
    for (let q = this.lowerStarts[j]; q < end; q++) {
      copyElement(values, q, x, lowerRows[q], complex);
      divideElement(values, q, diagonal, j, complex);
      this.clear(lowerRows[q]);
    }
    this.lowerStarts[j + 1] = end;
    this.upperStarts[j + 1] = this.upperCount;
  }

  private finish(): Factors {
    const { n, complex, parts, place, lowerStarts, upperStarts, upperCount, diagonal, rowOrder } = this;
    const rows = this.lowerRows.subarray(0, lowerStarts[n]).map((row) => place[row]);
    const values = this.lowerValues.slice(0, parts * lowerStarts[n]);
    return {
      rowOrder,
      lower: { lower: true, complex, starts: lowerStarts, values, rowStarts: lowerStarts, rows, diagonal: null },
      upper: {
        lower: false,
        complex,
        starts: upperStarts,
        values: this.upperValues.slice(0, parts * upperCount),
        rowStarts: upperStarts,
        rows: this.upperRows.slice(0, upperCount),
        diagonal,
      },
    };
  }

  /** Notes that column `j` has an entry in each of some rows. */
  private meet(j: number, rows: Int32Array, first: number, end: number): void {
    const { seenIn, place, pending } = this;
    for (let q = first; q < end; q++) {
      const row = rows[q];
      if (seenIn[row] === j) continue;
      seenIn[row] = j;
      if (place[row] === FREE) this.candidates[this.candidateCount++] = row;
      else pending.push(place[row], place[row]);
    }
  }

  /** Drops the entry in a row if its weighted size is at most `cut`, and says whether it did. */
  private drops(row: number, cut: number): boolean {
    const size = this.sizeIn(row);
    if (!(size <= cut)) return false;
    this.hasDropped ||= size > 0;
    this.clear(row);
    return true;
  }

  /** Subtracts from column `j` the columns of L whose entries in U are over `cut`. */
  private reduce(j: number, cut: number): void {
    const { x, a, rowOrder, lowerValues: values, lowerStarts: starts, lowerRows: rows } = this;
    const column = this.pivoting.order[j];
    this.stepCount = 0;
    this.meet(j, a.indices, a.starts[column], a.starts[column + 1]);
    while (this.pending.size > 0) {
      const k = this.pending.pop();
      if (this.drops(rowOrder[k], cut)) continue;
      this.steps[this.stepCount++] = k;
      this.meet(j, rows, starts[k], starts[k + 1]);
      subtractColumn(x, rowOrder[k], values, starts[k], starts[k + 1], rows, starts[k], this.complex);
    }
  }

  /** The size that at most `quota` of the column's entries pass, beside its pivot. */
  private cutFor(quota: number, pivot: number): number {
    if (this.stepCount + this.candidateCount - 1 <= quota) return 0;
    const { sizes, candidates } = this;
    let count = 0;
    for (let k = 0; k < this.stepCount; k++) sizes[count++] = this.sizeIn(this.rowOrder[this.steps[k]]);
    for (let k = 0; k < this.candidateCount; k++)
      if (candidates[k] !== pivot) sizes[count++] = this.sizeIn(candidates[k]);
    return sizes.subarray(0, count).sort()[count - 1 - quota];
  }

  /** Makes column `j` of the factors, with at most `quota` entries beside the pivot. Says whether it had a pivot. */
  private step(j: number, tolerance: number, quota: number): boolean {
    const size = this.load(j);
    this.reduce(j, tolerance * size);
    let pivot = this.choosePivot(j);
    if (pivot === FREE) {
      if (!this.hasDropped) return false;
      pivot = this.rowOrder[j];
      this.x[this.parts * pivot] = (STAND_IN * size) / this.pivoting.weights[pivot];
      this.candidateCount = 1;
      this.candidates[0] = pivot;
    }
    const cut = this.cutFor(quota, pivot);
    this.reserveUpper(this.stepCount);
    for (let k = 0; k < this.stepCount; k++) {
      if (!this.drops(this.rowOrder[this.steps[k]], cut)) this.moveToUpper(this.steps[k]);
    }
    const lowerCut = Math.max(cut, tolerance * this.sizeIn(pivot));
    let end = this.lowerStarts[j];
    this.lowerRows = withRoom(this.lowerRows, end + this.candidateCount);
    for (let k = 0; k < this.candidateCount; k++) {
      const row = this.candidates[k];
      if (row !== pivot && !this.drops(row, lowerCut)) this.lowerRows[end++] = row;
    }
    this.endColumn(j, pivot, end);
    return true;
  }

  run({ tolerance, fill, carry }: Dropping): Factors | "singular" {
    const { n, a, lowerStarts } = this;
    let allowed = 0;
    for (let j = 0; j < n; j++) {
      const column = this.pivoting.order[j];
      const share = fill * (a.starts[column + 1] - a.starts[column]);
      allowed += share;
      const quota = carry ? allowed - (lowerStarts[j] + this.upperCount + j) : share;
      if (!this.step(j, tolerance, Math.max(0, Math.floor(quota) - 1))) return "singular";
    }
    return this.finish();
  }
}

/** Approximate LU factors of a square matrix that is given by columns. */
export const incompleteLu = /* @__PURE__ */ operation(
  "incompleteLu",
  (a: Lines, pivoting: Pivoting, dropping: Dropping): Factors | "singular" => new Incomplete(a, pivoting).run(dropping),
);
