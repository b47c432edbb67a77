// Triangular solves by substitution, halved recursively so that nearly all the work is gemm, as in faer's
// linalg/triangular_solve.rs.
import { GEMM_CONJUGATE_A, GEMM_SUBTRACT, gemm } from "./gemm";
import { at, conj, get, put, scaled } from "./scalar";
import { axpy, divideBy, dot } from "./vector";

export const LOWER = 1;
export const UNIT = 2;
export const CONJUGATE = 4;

/** Up to this order, packing for gemm costs more than it saves. */
const SMALL_ORDER = 12;

/** `solveTriangular` for one real vector, along the lines, `step` apart, that T lies in. */
function solveVector(n: i32, t: usize, step: i32, byRows: bool, b: usize, flags: i32): void {
  const lower = (flags & LOWER) !== 0;
  for (let k = 0; k < n; k++) {
    const i = lower ? k : n - 1 - k;
    // A row meets the unknowns that are found, and a column those that are not.
    const first = lower === byRows ? 0 : i + 1;
    const count = lower === byRows ? i : n - 1 - i;
    const line = at<f64>(t, i * step + first);
    let x = get<f64>(b, i);
    if (byRows) x -= dot<f64>(count, line, at<f64>(b, first));
    if (!(flags & UNIT)) x /= get<f64>(t, i * (step + 1));
    put<f64>(b, i, x);
    if (!byRows) axpy<f64>(count, -x, line, at<f64>(b, first));
  }
}

/** B (n × columns, rows `pitch` apart) becomes T⁻¹ B. T has the strides `down` and `across`, of which one is 1. */
export function solveTriangular<E>(
  n: i32,
  columns: i32,
  t: usize,
  down: i32,
  across: i32,
  b: usize,
  pitch: i32,
  flags: i32,
  work: usize,
): void {
  if (!isVector<E>() && columns === 1 && pitch === 1) {
    solveVector(n, t, max(down, across), across === 1, b, flags);
    return;
  }
  if (!(flags & LOWER)) {
    // Read backwards, an upper triangle is a lower one.
    t = at<E>(t, (n - 1) * (down + across));
    b = at<E>(b, (n - 1) * pitch);
    down = -down;
    across = -across;
    pitch = -pitch;
  }
  if (n > SMALL_ORDER) {
    const half = (n >> 3) << 2;
    const rest = at<E>(b, half * pitch);
    solveTriangular<E>(half, columns, t, down, across, b, pitch, flags | LOWER, work);
    gemm<E>(
      n - half,
      columns,
      half,
      at<E>(t, half * down),
      down,
      across,
      b,
      pitch,
      1,
      rest,
      pitch,
      GEMM_SUBTRACT | (flags & CONJUGATE ? GEMM_CONJUGATE_A : 0),
      work,
    );
    solveTriangular<E>(
      n - half,
      columns,
      at<E>(t, half * (down + across)),
      down,
      across,
      rest,
      pitch,
      flags | LOWER,
      work,
    );
    return;
  }
  for (let i = 0; i < n; i++) {
    const row = at<E>(b, i * pitch);
    for (let j = 0; j <= i; j++) {
      const stored = get<E>(t, i * down + j * across);
      const entry = flags & CONJUGATE ? conj<E>(stored) : stored;
      if (j < i) axpy<E>(columns, scaled<E>(entry, -1), at<E>(b, j * pitch), row);
      else if (!(flags & UNIT)) divideBy<E>(columns, row, entry);
    }
  }
}
