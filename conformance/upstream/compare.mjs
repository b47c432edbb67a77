// Compares a result of ndstack with a recorded one. The tolerances are here.
import { ARRAYS, elements, floatOf, items } from "./values.mjs";

const isComplex = (dtype) => dtype.startsWith("complex");
const wrongType = (what, detail) => ({ verdict: "wrong dtype or shape", what, detail });
const wrongValue = (detail) => ({ verdict: "wrong value", what: "value", detail });

/**
 * Integers must be equal. Floats may differ by a tolerance, relative to the largest expected element or, with
 * `elementwise`, to each; there the sign of a zero counts too. `noise` is an absolute allowance.
 */
function compareElements(got, want, dtype, { elementwise = false, slack = 1, noise = 0 } = {}) {
  const single = ARRAYS[dtype] === Float32Array;
  const exact = !single && ARRAYS[dtype] !== Float64Array;
  const tolerance = slack * (elementwise ? (single ? 2e-6 : 1e-14) : single ? 2e-5 : 1e-11);
  const size = (x) => (Number.isFinite(x) ? Math.abs(x) : 0);
  const largest = exact ? 0 : want.reduce((most, x) => Math.max(most, size(x)), 0);
  for (let i = 0; i < want.length; i++) {
    const [a, b] = [got[i], want[i]];
    if (Object.is(a, b) || (dtype === "bool" && !a === !b)) continue;
    if (!exact && !(elementwise && a === b)) {
      const own = isComplex(dtype) ? Math.max(size(b), size(want[i ^ 1])) : size(b);
      if (Math.abs(a - b) <= noise + tolerance * (elementwise ? own : largest)) continue;
    }
    const text = (x) => (Object.is(x, -0) ? "-0" : x);
    return { ...wrongValue(`element ${i} is ${text(a)}, not ${text(b)}`), got: a, want: b };
  }
}

/** A Python scalar, or one of NumPy's, as the recording of a 0-d array. */
function asRecordedArray(want) {
  const pack = (dtype, list) => ({
    dtype,
    shape: [],
    bytes: Buffer.from(ARRAYS[dtype].from(list).buffer).toString("base64"),
  });
  if (typeof want === "boolean") return pack("bool", [+want]);
  if (want.int) return pack(BigInt(want.int) < 2n ** 63n ? "int64" : "uint64", [BigInt(want.int)]);
  if (want.float) return pack("float64", [floatOf(want)]);
  if (want.complex) return pack("complex128", want.complex.map(floatOf));
  return want;
}

/** Gives the gravest difference between a result and a recorded value, or undefined. */
export function compare(np, got, want, how = {}) {
  if (want === null) return; // nothing was returned: what was written is compared separately
  if (typeof want === "string")
    return got === want ? undefined : wrongValue(`${JSON.stringify(String(got))}, not ${JSON.stringify(want)}`);
  if (items(want)) {
    if (got instanceof np.NDArray || !got?.[Symbol.iterator])
      return wrongType("structure", "one value, not a sequence");
    const parts = [...got];
    if (parts.length !== items(want).length)
      return wrongType("structure", `${parts.length} parts, not ${items(want).length}`);
    const differences = items(want).flatMap((item, i) => compare(np, parts[i], item, how.parts?.[i] ?? how) ?? []);
    return differences.find((difference) => !difference.sameValues) ?? differences[0];
  }
  if (want.sparse) {
    if (!np.sparse.issparse(got)) return wrongType("dense", `dense, not ${want.sparse}`);
    const format = got.format === want.sparse ? undefined : wrongType("format", `${got.format}, not ${want.sparse}`);
    return compare(np, got.toarray(), want.dense, how) ?? format;
  }
  if (np.sparse.issparse(got)) return wrongType("sparse", "sparse, not dense");
  if (got === undefined || got === null || Array.isArray(got))
    return wrongType("structure", `${got === undefined ? "nothing" : "a list"}, not one value`);

  // A plain scalar has no dtype to compare, on either side.
  const typed = got instanceof np.NDArray && want.bytes !== undefined;
  want = asRecordedArray(want);
  if (typeof got === "number" && !Number.isInteger(got) && !/float|complex/.test(want.dtype))
    return wrongValue(`${got}, not ${elements(want)}`);
  got = np.asarray(got, got instanceof np.NDArray ? {} : { dtype: want.dtype });
  if (String(got.shape) !== String(want.shape)) return wrongType("shape", `shape [${got.shape}], not [${want.shape}]`);
  const cast = isComplex(got.dtype) && !isComplex(want.dtype) ? np.real(got) : got;
  const coarser = ARRAYS[got.dtype] === Float32Array && ARRAYS[want.dtype] === Float64Array ? { slack: 1e8 } : {};
  const arrange = how.arrange ?? ((list) => list);
  const values = how.shapeOnly
    ? undefined
    : compareElements(
        arrange(cast.astype(want.dtype).toTypedArray(), want),
        arrange(elements(want), want),
        want.dtype,
        { ...how, ...coarser },
      );
  if (!typed || got.dtype === want.dtype) return values;
  return {
    ...wrongType("dtype", `${got.dtype}, not ${want.dtype}`),
    got: got.dtype,
    want: want.dtype,
    sameValues: !values,
  };
}
