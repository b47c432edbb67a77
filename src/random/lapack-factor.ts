// The factor of a covariance matrix that `RandomState.multivariate_normal` uses. Its numbers depend on the signs and the
// order of singular vectors, which follow from the exact course of an SVD. `linalg.svd` takes a course of its own, so this
// takes LAPACK's: reflections to a bidiagonal matrix, then Demmel and Kahan's QR iteration (SRC/dbdsqr.f).
import { allocate } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { packedCopy } from "../backend/assign.js";
import { elementsOf } from "../memory/strided.js";

/** Above this order, LAPACK divides and conquers. */
const MAX_ORDER = 25;
const ROUNDOFF = 1.1102230246251565e-16;
/** LAPACK's relative tolerance: the roundoff to the power 7/8. */
const TOLERANCE = 1.0958066990042004e-14;

/** An upper bidiagonal matrix, and the rows of the orthogonal matrix on its right. */
interface Bidiagonal {
  d: number[];
  e: number[];
  rows: number[][];
}

const signOf = (x: number) => (x < 0 ? -1 : 1);

/** The Householder reflection that clears `x` after `x[from]`, as a function that reflects a vector in place. */
function reflection(x: readonly number[], from: number): (y: number[]) => void {
  const rest = Math.hypot(...x.slice(from + 1));
  const image = -signOf(x[from]) * Math.hypot(x[from], rest);
  const normal = x.map((value, i) => (i > from ? value / (x[from] - image) : Number(i === from)));
  const weight = (image - x[from]) / image;
  return (y) => {
    if (rest === 0) return;
    const along = weight * normal.reduce((sum, value, i) => sum + value * y[i], 0);
    for (let i = from; i < y.length; i++) y[i] -= along * normal[i];
  };
}

const transposed = (rows: number[][]) => rows.map((_, j) => rows.map((row) => row[j]));

function bidiagonalize(matrix: number[][]): Bidiagonal {
  let a = matrix;
  const right = a.map((_, i) => a.map((_row, j) => Number(i === j)));
  for (let k = 0; k < a.length - 1; k++) {
    const columns = transposed(a);
    columns.forEach(reflection(columns[k], k));
    a = transposed(columns);
    [...a, ...right].forEach(reflection(a[k], k + 1));
  }
  return { d: a.map((row, k) => row[k]), e: a.map((row, k) => row[k + 1] ?? 0), rows: transposed(right) };
}

/** The rotation that takes `(f, g)` to `(r, 0)`, with a cosine that is not negative. */
function givens(f: number, g: number): [cos: number, sin: number, r: number] {
  const r = signOf(f) * Math.hypot(f, g);
  return g === 0 ? [1, 0, f] : [f / r, g / r, r];
}

function rotate(rows: number[][], i: number, j: number, cos: number, sin: number): void {
  const [x, y] = [rows[i], rows[j]];
  rows[i] = x.map((value, k) => cos * value + sin * y[k]);
  rows[j] = y.map((value, k) => cos * value - sin * x[k]);
}

/** The signed singular values of `[[f, g], [0, h]]`, where `g` is not 0, and the rotation on its right. */
function twoByTwo(f: number, g: number, h: number): [large: number, small: number, cos: number, sin: number] {
  const swaps = Math.abs(h) > Math.abs(f);
  // A diagonal of zeros is taken as the limit of small ones.
  const [first, last] = [(swaps ? h : f) || g * 1e-100, swaps ? f : h];
  const [gap, slope] = [1 - Math.abs(last / first), g / first];
  const [outer, inner] = [Math.hypot(2 - gap, slope), Math.hypot(gap, slope)];
  const growth = (outer + inner) / 2;
  const [cos, sin] = givens(2, (slope / (outer + 2 - gap) + slope / (inner + gap)) * (1 + growth));
  const turn = swaps ? [((last / first) * sin) / growth, (cos + sin * slope) / growth] : [cos, sin];
  return [first * growth, last / growth, turn[0], turn[1]];
}

/**
 * One QR step on a block, from its first entry to its last, or just the clearing of an entry of `e` that is negligible.
 * `turn(k, right, left)` is told the two rotations at the places `k` and `k + 1`. Says whether it took the step.
 */
function sweep(d: number[], e: number[], order: number, turn: (k: number, right: number[], left: number[]) => void) {
  const last = e.length;
  const bounds = lowerBounds(d, e);
  const negligible =
    Math.abs(e[last - 1]) <= TOLERANCE * Math.abs(d[last])
      ? last - 1
      : e.findIndex((value, k) => Math.abs(value) <= TOLERANCE * bounds[k]);
  if (negligible >= 0) {
    e[negligible] = 0;
    return false;
  }
  // No shift is taken where it would cost the small singular values their accuracy, or make no difference.
  const spread = Math.min(...bounds) / Math.max(...[...d, ...e].map(Math.abs));
  const shift = Math.abs(twoByTwo(d[last - 1], e[last - 1], d[last])[1]);
  if (order * TOLERANCE * spread <= ROUNDOFF || (shift / d[0]) ** 2 < ROUNDOFF) {
    let [right, left] = [[1], [1]];
    for (let k = 0; k < last; k++) {
      right = givens(d[k] * right[0], e[k]);
      if (k > 0) e[k - 1] = left[1] * right[2];
      left = givens(left[0] * right[2], d[k + 1] * right[1]);
      d[k] = left[2];
      turn(k, right, left);
    }
    [d[last], e[last - 1]] = [d[last] * right[0] * left[0], d[last] * right[0] * left[1]];
    return true;
  }
  let [lead, bulge] = [(Math.abs(d[0]) - shift) * (signOf(d[0]) + shift / d[0]), e[0]];
  for (let k = 0; k < last; k++) {
    const right = givens(lead, bulge);
    if (k > 0) e[k - 1] = right[2];
    const left = givens(right[0] * d[k] + right[1] * e[k], right[1] * d[k + 1]);
    const [above, below] = [right[0] * e[k] - right[1] * d[k], right[0] * d[k + 1]];
    [d[k], lead, d[k + 1]] = [left[2], left[0] * above + left[1] * below, left[0] * below - left[1] * above];
    if (k + 1 < last) [bulge, e[k + 1]] = [left[1] * e[k + 1], left[0] * e[k + 1]];
    turn(k, right, left);
  }
  e[last - 1] = lead;
  return true;
}

/** Demmel and Kahan's recurrence, whose least term estimates the least singular value. */
function lowerBounds(d: readonly number[], e: readonly number[]): number[] {
  let bound = 0;
  return d.map((value, k) => {
    bound = Math.abs(value) * (k === 0 ? 1 : bound && bound / (bound + Math.abs(e[k - 1])));
    return bound;
  });
}

/** Iterates until `d` holds the signed singular values, and says whether it came to that. The rows after `high` are done. */
function diagonalize({ d, e, rows }: Bidiagonal): boolean {
  const n = d.length;
  const threshold = (TOLERANCE * Math.min(...lowerBounds(d, e))) / Math.sqrt(n);
  let [high, sweptLow, sweptHigh, downward] = [n - 1, -1, -1, true];
  // The limit only ends a failure to converge. LAPACK allows the work of 6 n whole sweeps, and this allows far more.
  for (let steps = 0; high > 0 && steps < 100 * n; steps++) {
    let low = high;
    while (low > 0 && Math.abs(e[low - 1]) > threshold) low--;
    if (low === high - 1) {
      const [large, small, cos, sin] = twoByTwo(d[low], e[low], d[high]);
      [d[low], d[high]] = [large, small];
      rotate(rows, low, high, cos, sin);
    }
    if (low >= high - 1) {
      high = low - 1;
      continue;
    }
    // A new block is swept from its larger end. Upward is downward on the reversed transpose, where left is right.
    if (low > sweptHigh || high < sweptLow) downward = Math.abs(d[low]) >= Math.abs(d[high]);
    const oriented = (list: number[]) => (downward ? list : list.reverse());
    const [diagonal, above] = [oriented(d.slice(low, high + 1)), oriented(e.slice(low, high))];
    const swept = sweep(diagonal, above, n, (k, right, left) =>
      downward
        ? rotate(rows, low + k, low + k + 1, right[0], right[1])
        : rotate(rows, high - k, high - k - 1, left[0], left[1]),
    );
    if (swept) [sweptLow, sweptHigh] = [low, high];
    d.splice(low, diagonal.length, ...oriented(diagonal));
    e.splice(low, above.length, ...oriented(above));
  }
  return high <= 0;
}

/** The right singular vectors of `cov` as columns, each times the root of its value; if `cov` is small and finite. */
export function lapackFactor(fn: string, cov: NDArray<"float64">): NDArray<"float64"> | undefined {
  const [n] = cov.dims;
  if (n > MAX_ORDER || !elementsOf(packedCopy(fn, cov, "float64")).every(Number.isFinite)) return undefined;
  const reduced = bidiagonalize(cov.tolist() as number[][]);
  if (!diagonalize(reduced)) return undefined;
  const pairs = reduced.d.map((value, k) => ({ value, row: reduced.rows[k] }));
  const factor = allocate(fn, "float64", [n, n]);
  // The least that is left goes last, by an exchange, which settles the order of equal values.
  for (let end = n - 1; end >= 0; end--) {
    let least = 0;
    for (let k = 1; k <= end; k++) if (Math.abs(pairs[k].value) <= Math.abs(pairs[least].value)) least = k;
    const { value, row } = pairs[least];
    pairs[least] = pairs[end];
    const scale = signOf(value) * Math.sqrt(Math.abs(value));
    elementsOf(factor).set(
      row.map((x) => x * scale),
      end * n,
    );
  }
  return factor.T;
}
