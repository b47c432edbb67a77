// A scalar operand reaches a kernel as a block of equal elements, and some scalars allow a quicker loop.
import { element } from "./elements";

/** Whether all `n` ≥ 1 elements, as wide as `E`, have the same bits. */
export function isUniform<E>(n: i32, from: usize): bool {
  const first = element<E>(from);
  const end = from + <usize>n * sizeof<E>();
  let differences = i32x4.splat(0);
  for (; from + 32 <= end; from += 32)
    differences = v128.or(differences, v128.or(v128.xor(first, v128.load(from)), v128.xor(first, v128.load(from, 16))));
  for (; from < end; from += sizeof<E>()) differences = v128.or(differences, v128.xor(first, element<E>(from)));
  return !v128.any_true(differences);
}
