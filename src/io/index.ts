// The `ndstack/io` entry point.
export {
  type LimitOptions,
  type LoadOptions,
  load,
  type NamedArrays,
  save,
  savez,
  savez_compressed,
} from "./binary/numpy.js";
export { load_npz, save_npz } from "./binary/scipy.js";
export { loadFile, saveFile } from "./files.js";
export { type FlatOptions, fromfile, fromstring, type TypeCode } from "./flat.js";
export type { Bytes } from "./input.js";
export { from_json, to_json } from "./json.js";
export { type MarketInfo, type MmreadOptions, mminfo, mmread } from "./market/read.js";
export { type MmwriteOptions, mmwrite } from "./market/write.js";
export { from_message, type Posting, to_message } from "./message.js";
export type { TextSource } from "./text/decode.js";
export { type GenfromtxtOptions, genfromtxt } from "./text/genfromtxt.js";
export { type LoadtxtOptions, loadtxt } from "./text/loadtxt.js";
export { type SavetxtOptions, savetxt } from "./text/savetxt.js";
export type { Converter } from "./text/table.js";
