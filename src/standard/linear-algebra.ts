// The linear algebra functions of the standard's main namespace.
import { deliver, toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { SparseLike } from "../array/sparse-like.js";
import type { DTypeOf, Result } from "../array/types.js";
import { bind } from "../base/args.js";
import { showList, ValueError } from "../base/errors.js";
import { OVERRIDE, overrides } from "../base/override.js";
import type { DType } from "../dtype/dtypes.js";
import { type Promote, promote } from "../dtype/promotion.js";
import { multiplyStacks } from "../engine/product.js";
import { withAxis } from "../layout/axes.js";
import { packedSteps } from "../layout/shape.js";

/** The matrix product. Leading axes are stacks, and broadcast; a 1-d operand is a vector, whose axis is not kept. */
export function matmul<D extends DType>(x1: NDArray<D>, x2: NDArray<NoInfer<D>>): NDArray<D>;
export function matmul<
  A extends ArrayLike | SparseLike,
  B extends ArrayLike,
  O extends DType = Promote<DTypeOf<A>, DTypeOf<B>>,
>(x1: A, x2: B, options?: { out?: NDArray<O> | null }): Result<O>;
export function matmul(x1: unknown, x2: unknown, ...rest: unknown[]): unknown {
  const fn = "matmul";
  const special = [x1, x2].find(overrides);
  if (special) return special[OVERRIDE](fn, [x1, x2, ...rest]);
  const { out } = bind(fn, rest, ["out"]);
  const a = toArray(fn, x1);
  const b = toArray(fn, x2);
  const shapes = () => `${showList(a.dims)} and ${showList(b.dims)}`;
  if (a.ndim === 0 || b.ndim === 0)
    throw new ValueError(`${fn}: operands need at least 1 axis, got shapes ${shapes()}`);
  const left = a.ndim === 1 ? a.withLayout(withAxis(a, 0)) : a;
  const right = b.ndim === 1 ? b.withLayout(withAxis(b, 1)) : b;
  if (left.dims.at(-1) !== right.dims.at(-2)) throw new ValueError(`${fn}: inner dimensions differ: ${shapes()}`);

  const product = multiplyStacks(fn, left, right, promote(a.dtype, b.dtype));
  const last = product.ndim - 1;
  const dims = product.dims.filter(
    (_, axis) => !(a.ndim === 1 && axis === last - 1) && !(b.ndim === 1 && axis === last),
  );
  return deliver(fn, product.withLayout({ dims, steps: packedSteps(dims), offset: 0 }), out);
}
