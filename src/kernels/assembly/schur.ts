// The general eigenproblem, in complex arithmetic: balancing, Hessenberg form, shifted QR, and back substitution.
// Matrices are held by columns, so entry (i, j) is element j n + i.
import { applyReflectors, makeReflector, reflectColumns, reflectRows } from "./lib/householder";
import {
  at,
  conj,
  EPSILON,
  exponentOf,
  fromReal,
  get,
  hypot,
  im,
  minus,
  modulus,
  over,
  plus,
  put,
  re,
  scaled,
  size,
  times,
  twoTo,
} from "./lib/scalar";
import { axpy, divideBy, dot, identity, normalize } from "./lib/vector";

type C = v128;

/** Replaces A by D⁻¹ A D, with powers of 2 in `d` that even out each row with its column. */
function balance(n: i32, a: usize, d: usize): void {
  for (let i = 0; i < n; i++) put<f64>(d, i, 1);
  for (let pass = 0, changed = true; changed && pass < 100; pass++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      let column = 0.0;
      let row = 0.0;
      for (let j = 0; j < n; j++) {
        column += size<C>(get<C>(a, i * n + j));
        row += size<C>(get<C>(a, j * n + i));
      }
      const factor = twoTo((exponentOf(row) - exponentOf(column)) / 2);
      const total = get<f64>(d, i) * factor;
      if (
        column === 0 ||
        row === 0 ||
        !(column * factor + row / factor < 0.9 * (column + row)) ||
        total > 1e290 ||
        total < 1e-290
      )
        continue;
      changed = true;
      put<f64>(d, i, total);
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        put<C>(a, i * n + j, scaled<C>(get<C>(a, i * n + j), factor));
        put<C>(a, j * n + i, scaled<C>(get<C>(a, j * n + i), 1 / factor));
      }
    }
  }
}

/** x and y, `count` elements `step` apart, become conj(c) x + conj(s) y and c y - s x. */
function rotatePair(count: i32, x: usize, y: usize, step: i32, c: C, s: C): void {
  for (let i = 0; i < count * step; i += step) {
    const p = get<C>(x, i);
    const q = get<C>(y, i);
    put<C>(x, i, plus<C>(times<C>(conj<C>(c), p), times<C>(conj<C>(s), q)));
    put<C>(y, i, minus<C>(times<C>(c, q), times<C>(s, p)));
  }
}

/** The eigenvalue of the 2 × 2 block that ends at `corner` which is nearer to that entry. */
function nearerEigenvalue(n: i32, corner: usize): C {
  const last = load<C>(corner);
  const half = scaled<C>(minus<C>(get<C>(corner, -n - 1), last), 0.5);
  const cross = times<C>(get<C>(corner, -1), get<C>(corner, -n));
  const square = plus<C>(times<C>(half, half), cross);
  if (size<C>(cross) === 0) return last;
  const larger = sqrt((abs(re<C>(square)) + modulus<C>(square)) / 2);
  const smaller = larger === 0 ? 0.0 : im<C>(square) / (2 * larger);
  const root = re<C>(square) >= 0 ? f64x2(larger, smaller) : f64x2(smaller, larger);
  return minus<C>(
    last,
    over<C>(cross, re<C>(times<C>(conj<C>(half), root)) < 0 ? minus<C>(half, root) : plus<C>(half, root)),
  );
}

/** Makes the Hessenberg H triangular, rotating the columns of any `q` with it. False if it does not converge. */
function triangularize(n: i32, h: usize, q: usize): bool {
  for (let high = n - 1, sweeps = 0; high > 0; ) {
    let low = high;
    for (; low > 0; low--) {
      const corner = at<C>(h, low * n + low);
      const near = size<C>(load<C>(corner)) + size<C>(get<C>(corner, -n - 1));
      // A block that is slow to converge is measured against the whole matrix, which is scaled to about 1.
      if (size<C>(get<C>(corner, -n)) > EPSILON * (near === 0 || sweeps > 40 ? max(near, 1.0) : near) + 1e-140)
        continue;
      put<C>(corner, -n, fromReal<C>(0));
      break;
    }
    if (low === high) {
      high--;
      sweeps = 0;
      continue;
    }
    if (++sweeps > 300 + 30 * n) return false;
    const end = at<C>(h, high * n + high);
    // Every tenth shift is exceptional, which breaks cycles such as a permutation's.
    const shift =
      sweeps % 10 === 0
        ? plus<C>(load<C>(end), scaled<C>(f64x2(0.75, 0.4), size<C>(get<C>(end, -n))))
        : nearerEigenvalue(n, end);
    for (let k = low; k < high; k++) {
      const from = max(low, k - 1);
      const lead = at<C>(h, from * n + k);
      const x = k === low ? minus<C>(load<C>(lead), shift) : load<C>(lead);
      const length = hypot(modulus<C>(x), modulus<C>(get<C>(lead, 1)));
      if (length < 1e-290) continue;
      const c = scaled<C>(x, 1 / length);
      const s = scaled<C>(get<C>(lead, 1), 1 / length);
      const top = q ? 0 : low;
      rotatePair((q ? n : high + 1) - from, lead, at<C>(lead, 1), n, c, s);
      if (k > low) put<C>(lead, 1, fromReal<C>(0));
      rotatePair(
        min(k + 2, high) + 1 - top,
        at<C>(h, k * n + top),
        at<C>(h, (k + 1) * n + top),
        1,
        conj<C>(c),
        conj<C>(s),
      );
      if (q) rotatePair(n, at<C>(q, k * n), at<C>(q, (k + 1) * n), 1, conj<C>(c), conj<C>(s));
    }
  }
  return true;
}

/** Turns column `k` of Q into eigenvector `k`, of length 1 and with its largest entry real. It needs the columns before. */
function eigenvector(n: i32, k: i32, t: usize, q: usize, d: usize, y: usize): void {
  const value = get<C>(t, k * n + k);
  const least = max(EPSILON * size<C>(value), 1e-150);
  const x = at<C>(q, k * n);
  for (let i = 0; i < k; i++) put<C>(y, i, get<C>(t, k * n + i));
  put<C>(y, k, fromReal<C>(1));
  for (let i = k - 1; i >= 0; i--) {
    const gap = minus<C>(value, get<C>(t, i * n + i));
    put<C>(y, i, over<C>(get<C>(y, i), size<C>(gap) < least ? fromReal<C>(least) : gap));
    if (size<C>(get<C>(y, i)) > 1e50) normalize<C>(k + 1, y);
    axpy<C>(i, get<C>(y, i), at<C>(t, i * n), y);
  }
  for (let i = 0; i < n; i++) put<C>(x, i, times<C>(get<C>(x, i), get<C>(y, k)));
  for (let j = 0; j < k; j++) axpy<C>(n, get<C>(y, j), at<C>(q, j * n), x);
  normalize<C>(n, x);
  for (let i = 0; i < n; i++) put<C>(x, i, scaled<C>(get<C>(x, i), get<f64>(d, i)));
  normalize<C>(n, x);
  let largest = 0;
  for (let i = 1; i < n; i++) if (modulus<C>(get<C>(x, i)) > modulus<C>(get<C>(x, largest))) largest = i;
  divideBy<C>(n, x, scaled<C>(get<C>(x, largest), sqrt(re<C>(dot<C>(n, x, x))) / modulus<C>(get<C>(x, largest))));
  put<C>(x, largest, fromReal<C>(re<C>(get<C>(x, largest))));
}

/** Makes the eigenvalues of a real matrix exactly real or conjugate, wherever that moves them by no more than rounding has. */
function pairConjugates(n: i32, values: usize, slack: f64): void {
  for (let i = 0; i < n; i++) {
    const value = get<C>(values, i);
    if (abs(im<C>(value)) <= slack) put<C>(values, i, fromReal<C>(re<C>(value)));
    else
      for (let j = i + 1; j < n; j++)
        if (size<C>(minus<C>(get<C>(values, j), conj<C>(value))) <= slack) put<C>(values, j, conj<C>(value));
  }
}

/**
 * Writes the eigenvalues and, unless `vectors` is 0, the eigenvectors. Fails as the kernels of orthogonal.ts do.
 * @kernel raw eig complex128
 */
export function eig(
  count: i32,
  n: i32,
  a: usize,
  values: usize,
  vectors: usize,
  isReal: bool,
  work: usize,
  taus: usize,
): i32 {
  const d = at<C>(taus, n);
  const spare = at<C>(d, n);
  for (let item = 0; item < count; item++, a = at<C>(a, n * n), values = at<C>(values, n)) {
    for (let p = a; p < at<C>(a, n * n); p += 8) if (!isFinite(load<f64>(p))) return item + 1;
    const q = vectors ? at<C>(vectors, item * n * n) : 0;
    balance(n, a, d);
    const unit = normalize<C>(n * n, a);
    const norm = sqrt(re<C>(dot<C>(n * n, a, a)));
    for (let j = 0; j < n - 1; j++) {
      const v = at<C>(a, j * n + j + 1);
      put<C>(taus, j, makeReflector<C>(n - j - 1, v));
      reflectColumns<C>(n - j - 1, v, conj<C>(get<C>(taus, j)), at<C>(v, n), n, n - j - 1);
      reflectRows<C>(n - j - 1, v, get<C>(taus, j), at<C>(a, (j + 1) * n), n, n, spare);
    }
    if (q) identity<C>(n, n, q);
    if (q) applyReflectors<C>(n - 1, n - 1, at<C>(a, 1), n, taus, false, at<C>(q, 1), n, n, work, spare);
    for (let j = 0; j < n - 2; j++) memory.fill(at<C>(a, j * n + j + 2), 0, (n - j - 2) * sizeof<C>());
    if (!triangularize(n, a, q)) return item + 1;
    for (let i = 0; i < n; i++) put<C>(values, i, get<C>(a, i * n + i));
    if (isReal) pairConjugates(n, values, 8 * EPSILON * norm);
    for (let i = 0; i < n; i++) put<C>(values, i, scaled<C>(get<C>(values, i), unit));
    for (let k = n - 1; q && k >= 0; k--) eigenvector(n, k, a, q, d, spare);
  }
  return 0;
}
