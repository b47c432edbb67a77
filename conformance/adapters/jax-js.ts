// jax-js: camelCase names, five of the standard's dtypes, and arrays that each call consumes unless given a `.ref`.
import { type Adapter, invoke, Missing, member } from "../adapter.js";
import { type ArrayData, arrayData, DTYPES, mapDeep, type Values } from "../data.js";
import { arrange, signatures } from "./positional.js";

const RENAMED: Record<string, string> = { var: "var_", concat: "concatenate" };

const SIGNATURES = signatures({
  "sum prod mean max min all any argmax argmin count_nonzero": "_ axis {keepdims}",
  "var std": "_ axis {keepdims,correction}",
  "sort argsort concat stack flip unstack cumulative_sum cumulative_prod squeeze expand_dims": "_ axis",
  "take take_along_axis roll repeat": "_ _ axis",
  "vecdot linalg.vecdot": "_ _ {axis}",
  "zeros ones zeros_like ones_like": "_ {dtype}",
  "full full_like eye": "_ _ {dtype}",
  "tril triu": "_ k",
  "tensordot linalg.tensordot": "_ _ axes",
  arange: "_ stop step {dtype}",
  linspace: "_ _ num endpoint {dtype}",
  clip: "_ min max",
  diff: "_ n axis {prepend,append}",
  isin: "_ _ {invert}",
  "linalg.diagonal linalg.trace": "_ offset",
});

export async function jaxJs(jax: unknown): Promise<Adapter> {
  // On the Wasm device one call's error can corrupt the memory of later calls, and so their verdicts.
  await invoke(jax, "init", "cpu");
  invoke(jax, "defaultDevice", "cpu");
  const np = member(jax, "numpy");
  const spelt = (name: string) =>
    RENAMED[name] ?? name.replace(/(?<=[a-z])_([a-z])/g, (_, letter) => letter.toUpperCase());
  const isArray = (value: unknown) => typeof member(value, "dataSync") === "function";
  const checkDType = (name: unknown) => {
    if (DTYPES.includes(name as string) && member(np, name as string) === undefined)
      throw new Missing(`no dtype ${name}`);
  };
  return {
    name: "jax-js",
    narrowDefaults: true,
    lookup: (name) => member(np, spelt(name)),
    make({ dtype, shape, values }) {
      checkDType(dtype);
      if (values.length === 0) return invoke(np, "zeros", [...shape], { dtype });
      return invoke(np, "array", dtype === "bool" ? Int32Array.from(values as Uint8Array) : values.slice(), {
        shape: [...shape],
        dtype,
      });
    },
    read(value) {
      if (!isArray(value)) return undefined;
      const { dtype, shape } = value as ArrayData;
      return arrayData(dtype, [...shape], invoke(member(value, "ref"), "dataSync") as Values);
    },
    call(name, args, options) {
      const given = name === "meshgrid" ? [args, options] : arrange(name, SIGNATURES.get(name), args, options);
      const lent = mapDeep(given, (value) => {
        checkDType(value);
        if (member(value, "im") !== undefined) checkDType("complex128");
        return isArray(value) ? member(value, "ref") : undefined;
      });
      return invoke(np, spelt(name), ...(lent as unknown[]));
    },
  };
}
