// Which back end runs, and how: `show_config` and `set_config`.
import { type Int, toChoice, toInt } from "../base/args.js";
import { define } from "../base/define.js";
import { ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import type { SimdLevel } from "./addon/contract.js";
import { findAddon, problem } from "./addon/find.js";
import { addonInUse, setAccelerator } from "./operation.js";

/** What `show_config` reports. */
export interface Config {
  /** `"addon"` while the package `ndstack-node` takes the calls that it is faster at. */
  backend: "wasm" | "addon";
  /** The vector instructions in use. Wasm's are `"simd128"`. */
  simd: "simd128" | SimdLevel;
  /** How many threads a large call uses. */
  threads: number;
  /** Why the addon is not in use, if it was looked for and cannot be had. */
  reason?: string;
}

/** What `set_config` changes. Whatever is left out stays as it is. */
export interface ConfigOptions {
  backend?: Config["backend"] | null;
  /** How many threads the addon may use. Wasm always has one. */
  threads?: Int | null;
  /** The highest SIMD level that the addon may use, in the whole process. */
  simd?: SimdLevel | null;
}

/** What `require` says of a missing package, and what `process.dlopen` says once it has tried every folder. */
const ABSENT =
  /^Cannot find (module|package) ['"]ndstack-node['"]|^\/node_modules\/ndstack-node\/ndstack\.node: .*No such file/;

function reason(): string {
  const { message } = problem as Error;
  if (!globalThis.process?.versions?.node) return "ndstack-node needs Node.js";
  if (ABSENT.test(message)) return "ndstack-node is not installed";
  return message.startsWith("ndstack-node") ? message : `ndstack-node cannot be loaded: ${message.split("\n")[0]}`;
}

function current(fn: string): Config {
  const addon = addonInUse() && findAddon();
  if (addon) return { backend: "addon", ...addon.configure(fn) };
  return { backend: "wasm", simd: "simd128", threads: 1, ...(problem && { reason: reason() }) };
}

/**
 * Which back end computes, with which vector instructions and on how many threads. If the package `ndstack-node` cannot
 * be used, `reason` says why.
 * @param mode - `"dicts"` returns that, and is the default here. `"stdout"`, which is NumPy's, prints it as JSON instead.
 * @throws ValueError if the environment asks for a back end that cannot be had.
 * @example
 * ["wasm", "addon"].includes(np.show_config().backend); // true
 */
export const show_config: {
  (mode: "stdout" | { mode: "stdout" }): undefined;
  (mode?: "dicts" | { mode?: "dicts" }): Config;
} = /* @__PURE__ */ define("show_config", { "mode?": ["dicts", "stdout"] }, ({ mode }, fn) => {
  const config = current(fn);
  if (mode !== "stdout") return config;
  console.log(JSON.stringify(config, null, 2));
  return undefined;
});

const backends: Reader<Config["backend"]> = (fn, name, value) => toChoice(fn, name, value, ["wasm", "addon"]);

const levels: Reader<SimdLevel> = (fn, name, value) => toChoice(fn, name, value, ["baseline", "avx2", "avx512"]);

const threadCount: Reader<number> = (fn, name, value) => {
  const count = toInt(fn, name, value);
  if (count < 1) throw new ValueError(`${fn}: ${name} must be at least 1, got ${count}`);
  return count;
};

/**
 * Changes the back end, its number of threads or its SIMD level, and gives the new configuration. The environment
 * variables `NDSTACK_BACKEND`, `NDSTACK_NUM_THREADS` and `NDSTACK_SIMD` give the values at the start.
 * @param options - What to change.
 * @throws ValueError, which says why, if the back end cannot be had. Then nothing changes.
 * @example
 * np.set_config({ threads: 1 }).threads; // 1
 */
export const set_config: (options?: ConfigOptions) => Config = /* @__PURE__ */ define(
  "set_config",
  {},
  { "backend?": backends, "threads?": threadCount, "simd?": levels },
  ({ backend, threads, simd }, fn) => {
    const addon = backend === "addon" || threads || simd ? findAddon() : undefined;
    if (backend === "addon" && !addon) throw new ValueError(`${fn}: ${reason()}`, { cause: problem });
    addon?.configure(fn, { threads, simd });
    if (backend) setAccelerator("addon", backend === "addon" ? addon?.accelerator : undefined);
    return current(fn);
  },
);
