// The commonest power.
import { multiplyLanes } from "./lanes";
import { isUniform } from "./scalar-operand";

/** Squares `n` real bases if all their exponents are 2, and says whether they were. */
export function squareAll<T>(n: i32, out: usize, bases: usize, exponents: usize): bool {
  if (load<T>(exponents) !== 2 || !isUniform<T>(n, exponents)) return false;
  const end = <usize>n * sizeof<T>();
  const after = v128.load(out + end);
  for (let i: usize = 0; i < end; i += 16) {
    const base = v128.load(bases + i);
    v128.store(out + i, multiplyLanes<T>(base, base));
  }
  v128.store(out + end, after);
  return true;
}
