// Seeded arrays, and the same values in other memory layouts.
import * as np from "ndstack";

export const SIGNED = ["int8", "int16", "int32", "int64"];
export const UNSIGNED = ["uint8", "uint16", "uint32", "uint64"];
export const INTEGERS = [...SIGNED, ...UNSIGNED];
export const FLOATING = ["float32", "float64", "complex64", "complex128"];
export const NUMERIC = [...INTEGERS, ...FLOATING];
export const DTYPES = ["bool", ...NUMERIC];

/** A seeded generator of numbers in [0, 1). */
export function random(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let z = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return ((z ^ (z >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Small whole numbers, so that sums and products are exact in every dtype. */
export function sample(shape, dtype = "float64", seed = 1) {
  const next = random(seed);
  const x = np.zeros(shape, { dtype });
  const data = x.toTypedArray();
  const [low, span] = dtype === "bool" ? [0, 2] : dtype.startsWith("u") ? [0, 10] : [-9, 19];
  for (let i = 0; i < data.length; i++) {
    const value = low + Math.floor(next() * span);
    data[i] = dtype.endsWith("int64") ? BigInt(value) : value;
  }
  return x;
}

/** The elements in C order, as scalars. */
export function flat(x) {
  return [x.tolist()].flat(64);
}

function holding(view, x) {
  view.set("...", x);
  return view;
}

/** For each layout, a function that gives a new writeable array equal to `x`. Gaps hold ones. */
export const LAYOUTS = {
  contiguous: (x) => x.copy(),
  transposed: (x) => x.T.copy().T,
  reversed: (x) => holding(np.ones(x.shape, x.dtype).get(...x.shape.map(() => "::-1")), x),
  strided: (x) => holding(np.ones([...x.shape.map((n) => n + 1), 2], x.dtype).get(...x.shape.map(() => "1:"), 1), x),
};

/** `[name, array]` for `x` in every layout. */
export function layouts(x) {
  return Object.entries(LAYOUTS).map(([name, lay]) => [name, lay(x)]);
}
