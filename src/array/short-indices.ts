// Short vectors of indices for the leading axes, as in `x[rows]` or `x[rows, columns]`. Planning their selection in general
// takes many times as long as moving the elements. Anything else is declined, and so is a bad index.
import { info } from "../dtype/dtypes.js";
import { type Dims, isPacked, sameDims, sizeOf } from "../layout/shape.js";
import { carrierOf } from "../memory/move.js";
import { Storage } from "../memory/storage.js";
import { addressOf, blank, mayOverlap, type Strided } from "../memory/strided.js";

const MOST_INDICES = 256;
const MOST_ELEMENTS = 1024;

const shifts = /* @__PURE__ */ new Int32Array(MOST_INDICES);

function isIndexVector(entry: unknown, count: number): boolean {
  const { storage, dtype, dims } = (entry ?? {}) as Strided;
  return (
    storage instanceof Storage && (dtype === "int64" || dtype === "int32") && dims.length === 1 && dims[0] === count
  );
}

/** The shape of the selection, if it is small and each index takes one run of memory. */
function dimsOfFew(x: Strided, key: readonly unknown[]): Dims | undefined {
  const count = (key[0] as Strided | null)?.dims?.[0] ?? 0;
  if (!(count > 0 && count <= MOST_INDICES) || key.length > x.dims.length || x.storage.bytes >= 2 ** 31)
    return undefined;
  for (const entry of key) if (!isIndexVector(entry, count)) return undefined;
  const dims = x.dims.slice(key.length - 1);
  const steps = x.steps.slice(key.length - 1);
  dims[0] = 1;
  if (!isPacked({ dims, steps })) return undefined;
  dims[0] = count;
  return sizeOf(dims) > 0 && sizeOf(dims) <= MOST_ELEMENTS ? dims : undefined;
}

/** Fills `shifts`, and says whether all the indices are in range. */
function findShifts(fn: string, x: Strided, key: readonly Strided[]): boolean {
  for (let axis = 0; axis < key.length; axis++) {
    const indices = key[axis];
    indices.storage.check(fn);
    const words = indices.storage.views.as("int32");
    const width = info(indices.dtype).bytes / 4;
    const [count, stride, length, step] = [indices.dims[0], width * indices.steps[0], x.dims[axis], x.steps[axis]];
    for (let k = 0, at = addressOf(indices) / 4; k < count; k++, at += stride) {
      const index = words[at];
      if (index < -length || index >= length || (width === 2 && words[at + 1] !== index >> 31)) return false;
      shifts[k] = (axis > 0 ? shifts[k] : 0) + (index < 0 ? index + length : index) * step;
    }
  }
  return true;
}

/** Copies between the selection of shape `dims` and `other`, which has it in C order, or else one element for a vector. */
function exchange(x: Strided, dims: Dims, other: Strided, writes: boolean): void {
  const { lane, bytes, count, pick } = carrierOf(x.dtype);
  const width = (sizeOf(dims) / dims[0]) * count;
  const [here, there] = [addressOf(x) / bytes, addressOf(other) / bytes];
  const pitch = other.dims.length === 0 ? 0 : width;
  pick(
    dims[0],
    width,
    x.storage.views.as(lane),
    here,
    shifts,
    count,
    other.storage.views.as(lane),
    there,
    pitch,
    writes,
  );
}

/** `x[key]`, if it is such a selection. */
export function getFew(fn: string, x: Strided, key: readonly unknown[]): Strided | undefined {
  const dims = dimsOfFew(x, key);
  if (!dims || !findShifts(fn, x, key as Strided[])) return undefined;
  const out = blank(fn, x.dtype, dims);
  exchange(x, dims, out, false);
  return out;
}

/** `x[key] = values`, if it is such a selection and the values need no conversion. Says whether it was. */
export function setFew(fn: string, x: Strided, key: readonly unknown[], values: (ndim: number) => Strided): boolean {
  const dims = dimsOfFew(x, key);
  if (!dims) return false;
  const source = values(dims.length);
  const fits = source.dims.length === 0 ? dims.length === 1 : sameDims(source.dims, dims) && isPacked(source);
  if (!fits || source.dtype !== x.dtype || mayOverlap(source, x) || !findShifts(fn, x, key as Strided[])) return false;
  exchange(x, dims, source, true);
  return true;
}
