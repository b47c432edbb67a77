// Reads the values in a recording, as ndstack's values or as text.
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";

const { code } = transformSync(readFileSync(new URL("../data.ts", import.meta.url), "utf8"), { loader: "ts" });
export const { ARRAYS } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** A recorded array's elements in C order, complex ones interleaved. */
export const elements = ({ dtype, bytes }) => new ARRAYS[dtype](Uint8Array.from(Buffer.from(bytes, "base64")).buffer);
export const items = (value) => value?.list ?? value?.tuple;
export const floatOf = (value) => elements({ dtype: "float64", bytes: value.float })[0];

function makeArray(np, value) {
  let x = np.zeros(value.shape, { dtype: value.dtype });
  x.toTypedArray().set(elements(value));
  if (value.layout === "F") x = np.asfortranarray(x);
  if (value.layout === "strided") {
    // Every second element of a larger array, whose axes lie in memory in the recorded order.
    const stored = np.permute_dims(x, value.axes);
    const spaced = np.stack([stored, stored], { axis: -1 }).get("...", 1);
    x = np.permute_dims(
      spaced,
      value.axes.map((_, axis) => value.axes.indexOf(axis)),
    );
  }
  return value.readonly ? np.broadcast_to(x, value.shape) : x;
}

export function decode(np, value) {
  if (value === null || typeof value !== "object") return value;
  const each = (list) => list.map((item) => decode(np, item));
  if (items(value)) return each(items(value));
  if (value.int) return BigInt(value.int);
  if (value.float) return floatOf(value);
  if (value.complex) return np.complex(...each(value.complex));
  if (value.slice) return np.slice(...each(value.slice));
  if (value.function) return value.function.split(".").reduce((owner, key) => owner?.[key], np);
  if (!value.sparse) return makeArray(np, value);
  const [data, ...index] = each(value.parts);
  return np.sparse[`${value.sparse}_array`](value.sparse === "coo" ? [data, index] : [data, ...index], {
    shape: value.shape,
  });
}

/** A recorded value as short text. */
export function show(value) {
  if (value === null || typeof value !== "object") return JSON.stringify(value).slice(0, 120);
  const some = (list, how) => [...list.slice(0, 10)].map(how).join(",") + (list.length > 10 ? ",…" : "");
  if (items(value)) return value.list ? `[${some(value.list, show)}]` : `(${some(value.tuple, show)})`;
  if (value.int) return `${value.int}n`;
  if (value.float) return String(floatOf(value));
  if (value.complex) return `complex(${value.complex.map(show)})`;
  if (value.slice) return `slice(${value.slice.map(show)})`;
  if (value.function) return value.function;
  if (value.sparse)
    return `${value.sparse}:${value.dense ? show(value.dense) : `[${value.shape}]${show(value.parts[0])}`}`;
  return `${value.dtype}[${value.shape}]${value.layout ?? ""}{${some(elements(value), String)}}`;
}
