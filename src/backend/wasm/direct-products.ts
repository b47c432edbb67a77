// Products in JavaScript on the arrays' own buffers, for float64 work that is too cheap to repay the copies into Wasm.
import type { Strided } from "../../memory/strided.js";
import { firstDouble, isDirect, wholeBuffer } from "./direct.js";

/** Up to this many multiplications, these loops are done before Wasm would have its operands. */
const MOST_TERMS = 1024;

/** Whether two matrices and their product suit `multiplyDirectly`. */
export function multipliesDirectly(a: Strided, b: Strided, out: Strided): boolean {
  return a.dims[0] * a.dims[1] * b.dims[1] <= MOST_TERMS && isDirect(a) && isDirect(b) && isDirect(out);
}

/** Writes the product to `out`, which is in C order. Four sums are formed at a time, so that their additions overlap. */
export function multiplyDirectly(a: Strided, b: Strided, out: Strided): Strided {
  const x = wholeBuffer(a);
  const y = wholeBuffer(b);
  const z = wholeBuffer(out);
  // `| 0` spares the indices their checks for overflow.
  const m = a.dims[0] | 0;
  const k = a.dims[1] | 0;
  const n = b.dims[1] | 0;
  const down = a.steps[0] | 0;
  const across = a.steps[1] | 0;
  const next = b.steps[0] | 0;
  const first = firstDouble(a);
  const result = firstDouble(out);
  for (let j = 0, column = firstDouble(b); j < n; j++, column = (column + b.steps[1]) | 0) {
    let row = first;
    let to = (result + j) | 0;
    let left = m;
    for (; left >= 4; left -= 4, row = (row + 4 * down) | 0, to = (to + 4 * n) | 0) {
      let s0 = 0;
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      for (let p = 0, i = row, q = column; p < k; p++, i = (i + across) | 0, q = (q + next) | 0) {
        const factor = y[q];
        s0 += x[i] * factor;
        s1 += x[(i + down) | 0] * factor;
        s2 += x[(i + down + down) | 0] * factor;
        s3 += x[(i + down + down + down) | 0] * factor;
      }
      z[to] = s0;
      z[(to + n) | 0] = s1;
      z[(to + n + n) | 0] = s2;
      z[(to + n + n + n) | 0] = s3;
    }
    for (; left > 0; left--, row = (row + down) | 0, to = (to + n) | 0) {
      let even = 0;
      let odd = 0;
      let i = row;
      let q = column;
      for (let p = 1; p < k; p += 2, i = (i + across + across) | 0, q = (q + next + next) | 0) {
        even += x[i] * y[q];
        odd += x[(i + across) | 0] * y[(q + next) | 0];
      }
      z[to] = k & 1 ? even + odd + x[i] * y[q] : even + odd;
    }
  }
  return out;
}
