// The top-level names that `ndstack` and `ndstack/core` share.
export type { ArrayJson } from "./array/json.js";
export { type ArrayLike, type Flags, type Index, type Listed, NDArray, type Nested } from "./array/ndarray.js";
export type { DTypeOf, Meet } from "./array/types.js";
export { type Config, type ConfigOptions, set_config, show_config } from "./backend/config.js";
export type { Axes, Device, Int, ShapeLike } from "./base/args.js";
export {
  AxisError,
  FloatingPointError,
  IndexError,
  LinAlgError,
  MemoryError,
  OverflowError,
  ValueError,
} from "./base/errors.js";
export type { NamedTuple } from "./base/tuple.js";
export type {
  Canonical,
  ComplexDType,
  DType,
  DTypeLike,
  FloatingDType,
  IntegerDType,
  NumericDType,
  RealDType,
  RealFloatingDType,
  SignedDType,
  TypedArray,
  TypedArrayOf,
  UnsignedDType,
} from "./dtype/dtypes.js";
export type { Derive, Promote } from "./dtype/promotion.js";
export { type Complex, complex, type Scalar, type ScalarOf } from "./dtype/scalar.js";
export { fuse } from "./fuse/trace.js";
export { type Slice, slice } from "./layout/slice.js";
export type { DLPackTensor } from "./memory/source.js";
export * from "./numpy/errstate/modes.js";
export * from "./numpy/index.js";
export * from "./standard/index.js";
