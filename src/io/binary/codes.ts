// NumPy's type codes.

import type { Stored } from "../../array/bytes.js";
import { DTYPES, type DType, info } from "../../dtype/dtypes.js";

/** NumPy's code for a dtype, such as `<f8`. */
export function codeOf(dtype: DType): string {
  const { kind, bytes } = info(dtype);
  return `${bytes === 1 ? "|" : "<"}${kind}${bytes}`;
}

/** What one of NumPy's codes stands for, if arrays can hold it. */
export function storedAs(code: string): Stored | undefined {
  const type = code.replace(/^[<>=|]/, "").replace(/^\?$/, "b1");
  const dtype = type === "f2" ? "uint16" : DTYPES.find((dtype) => codeOf(dtype).slice(1) === type);
  return dtype && { dtype, half: type === "f2", bigEndian: code[0] === ">" };
}
