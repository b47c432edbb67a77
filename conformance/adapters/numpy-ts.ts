// numpy-ts: NumPy's names, with positional parameters, dtypes as strings, and plain scalars for 0-d results.
import { type Adapter, invoke, Missing, member } from "../adapter.js";
import { type ArrayData, arrayData, type Values } from "../data.js";
import { arrange, signatures } from "./positional.js";

const SIGNATURES = signatures({
  "sum prod mean max min all any argmax argmin count_nonzero": "_ axis keepdims",
  "var std": "_ axis correction keepdims",
  "sort argsort concat stack flip unstack cumulative_sum cumulative_prod squeeze expand_dims": "_ axis",
  "take take_along_axis roll repeat vecdot linalg.vecdot": "_ _ axis",
  "zeros ones empty zeros_like ones_like empty_like asarray": "_ dtype",
  "full full_like": "_ _ dtype",
  "tril triu": "_ k",
  "tensordot linalg.tensordot": "_ _ axes",
  arange: "_ stop step dtype",
  linspace: "_ _ num dtype",
  eye: "_ _ k dtype",
  clip: "_ min max",
  diff: "_ n axis prepend append",
  searchsorted: "_ _ side",
  "linalg.diagonal linalg.trace": "_ offset",
  "linalg.qr": "_ mode",
  "linalg.svd": "_ full_matrices",
  "linalg.cholesky": "_ upper",
  "linalg.vector_norm": "_ ord axis keepdims",
  "linalg.matrix_norm": "_ ord keepdims",
  "fft.fft fft.ifft fft.rfft fft.irfft fft.hfft fft.ihfft": "_ n axis norm",
  "fft.fftn fft.ifftn fft.rfftn fft.irfftn": "_ s axes norm",
  "fft.fftfreq fft.rfftfreq": "_ d",
  "fft.fftshift fft.ifftshift": "_ axes",
});

export function numpyTs(np: unknown): Adapter {
  const Complex = member(np, "Complex") as new (re: number, im: number) => unknown;
  const spelt = (name: string) => (name === "var" ? "variance" : name);
  return {
    name: "numpy-ts",
    bareScalars: true,
    lookup: (name) => member(np, spelt(name)),
    make({ dtype, shape, values }) {
      const array = invoke(np, "zeros", [...shape], dtype);
      (member(array, "data") as Float64Array).set(values as Float64Array);
      return array;
    },
    read(value) {
      if (typeof member(value, "tolist") !== "function") return undefined;
      const { dtype, shape } = value as ArrayData;
      return arrayData(dtype, [...shape], member(invoke(value, "copy"), "data") as Values);
    },
    call(name, args, options) {
      if (args.length === 2 && typeof member(args[1], "tolist") === "function" && !member(args[0], "tolist")) {
        throw new Missing("no scalar as the first operand");
      }
      // These two take a list where the standard has an array.
      if ((name === "repeat" || name === "take") && member(args[1], "tolist")) args[1] = invoke(args[1], "tolist");
      if (name === "meshgrid") return invoke(np, name, ...args, options);
      const given = arrange(name, SIGNATURES.get(name), args, options).map((arg) => {
        const { re, im } = (arg ?? {}) as { re?: number; im?: number };
        return re !== undefined && im !== undefined ? new Complex(re, im) : arg;
      });
      return invoke(np, spelt(name), ...(name === "clip" ? [0, 1, 2].map((i) => given[i] ?? null) : given));
    },
  };
}
