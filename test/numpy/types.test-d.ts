import * as np from "ndstack";
import { expectTypeOf, test } from "vitest";

type A<D extends np.DType> = np.NDArray<D>;
const u8 = np.zeros([2, 2], "uint8");
const i16 = np.zeros([2, 2], "int16");
const f32 = np.zeros([2, 2], "float32");
const c64 = np.zeros([2, 2], "complex64");

test("products and joins promote", () => {
  expectTypeOf(np.dot(u8, i16)).toEqualTypeOf<A<"int16">>();
  expectTypeOf(f32.dot(c64)).toEqualTypeOf<A<"complex64">>();
  expectTypeOf(np.einsum("ij,jk", u8, f32)).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.einsum("ij,jk", u8, f32, { optimize: true })).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.einsum("ii", u8, { dtype: "int64" })).toEqualTypeOf<A<"int64">>();
  expectTypeOf(np.vstack([u8, i16])).toEqualTypeOf<A<"int16">>();
  expectTypeOf(np.concatenate([u8, u8], 1, { dtype: "float32" })).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.pad(i16, 1, "reflect", { reflect_type: "odd" })).toEqualTypeOf<A<"int16">>();
  expectTypeOf(np.array([1n], { ndmin: 2 })).toEqualTypeOf<A<"int64">>();
  expectTypeOf(np.select([u8.greater(1)], [i16])).toEqualTypeOf<A<"int16">>();
});

test("statistics", () => {
  expectTypeOf(np.median(u8, 0)).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.quantile(f32, 0.5)).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.quantile(f32, [0.5])).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.percentile(u8, 50, { method: "lower" })).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.average(f32, 0)).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.average(f32, { weights: [1, 2], axis: 0 })).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.cov(c64)).toEqualTypeOf<A<"complex128">>();
  expectTypeOf(np.nanstd(c64, { ddof: 1 })).toEqualTypeOf<A<"float32">>();
  expectTypeOf(u8.cumsum(1)).toEqualTypeOf<A<"uint64">>();
  expectTypeOf(np.add.reduce(i16)).toEqualTypeOf<A<"int64">>();
  expectTypeOf(np.maximum.accumulate(i16)).toEqualTypeOf<A<"int16">>();
  expectTypeOf(np.round(f32, 2)).toEqualTypeOf<A<"float32">>();
});

test("flags choose what is returned", () => {
  expectTypeOf(np.unique(u8)).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.unique(u8, { return_counts: true })).toEqualTypeOf<[A<"uint8">, A<"int64">]>();
  expectTypeOf(np.histogram(f32, 3)).toEqualTypeOf<[counts: A<"int64">, edges: A<"float32">]>();
  expectTypeOf(np.histogram(f32, { density: true })[0]).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.bincount([1], { minlength: 3 })).toEqualTypeOf<A<"int64">>();
  expectTypeOf(np.bincount([1], { weights: [2] })).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.gradient(u8, 0.1, { axis: 0 })).toEqualTypeOf<A<"float64">>();
  // @ts-expect-error: a misspelt option
  np.unique(u8, { return_count: true });
  // @ts-expect-error: no such method
  np.quantile(u8, 0.5, { method: "closest" });
});

test("keywords, positions, out and the spellings of dtypes", () => {
  expectTypeOf(np.ptp(u8, 0, null, true)).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.ptp(u8, { out: f32 })).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.dot(u8, u8, { out: f32 })).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.einsum("ij", u8, { out: f32 })).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.percentile(f32, { q: 50, axis: 0 })).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.polyfit([1], [1], { deg: 1 })).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.pad(u8, { pad_width: 1, mode: "edge" })).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.resize(u8, [3])).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.array([1], "f4")).toEqualTypeOf<A<"float32">>();
  expectTypeOf(np.array([1], { dtype: "int" })).toEqualTypeOf<A<"int64">>();
  expectTypeOf(np.identity(2, { dtype: "i2" })).toEqualTypeOf<A<"int16">>();
  expectTypeOf(np.frexp(f32)).toEqualTypeOf<[mantissa: A<"float32">, exponent: A<"int32">]>();
  expectTypeOf(np.divmod(u8, 2n, { out: [null, i16] })).toEqualTypeOf<[quotient: A<"uint8">, remainder: A<"int16">]>();
  // @ts-expect-error: q is required
  np.percentile(f32, { axis: 0 });
});

test("iterators, windows and polynomials", () => {
  expectTypeOf([...np.ndenumerate(np.arange(2n))][0][1]).toEqualTypeOf<bigint>();
  expectTypeOf([...np.broadcast(f32, true)][0]).toEqualTypeOf<[number, boolean]>();
  expectTypeOf([...np.nditer(u8)][0]).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.lib.stride_tricks.sliding_window_view(u8, 2, 0)).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.poly1d([1n]).deriv()(f32)).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.polyadd(np.poly1d([1n]), [1])).toEqualTypeOf<np.Poly1d<"float64">>();
  expectTypeOf(np.polyder([1n])).toEqualTypeOf<A<"int64">>();
});

test("vectorize follows its options", () => {
  const twice = (x: number) => 2 * x;
  expectTypeOf(np.vectorize(twice, { cache: true, doc: "" })(u8)).toEqualTypeOf<A<"float64">>();
  expectTypeOf(np.vectorize({ pyfunc: twice, otypes: ["i2"] })(u8)).toEqualTypeOf<A<"int16">>();
  expectTypeOf(np.vectorize({ pyfunc: (x) => x === 1 })(u8)).toEqualTypeOf<A<"bool">>();
  expectTypeOf(np.vectorize((row) => row.argmax(), { signature: "(n)->()" })(u8)).toEqualTypeOf<A<"int64">>();
  const both = np.vectorize((row) => [row.argmax(), row.any()] as const, { signature: "(n)->(),()" });
  expectTypeOf(both(u8)).toEqualTypeOf<[A<"int64">, A<"bool">]>();
  expectTypeOf(np.vectorize((x: number) => [x, x], { otypes: ["i2", "f4"] })(u8)).toEqualTypeOf<
    [A<"int16">, A<"float32">]
  >();
  const at = np.vectorize((text: string, k: number, _: { by: number; as: string }) => text[k] === "a", {
    excluded: [0, "as"],
  });
  expectTypeOf(at("abc", [0, 1], { by: u8, as: "" })).toEqualTypeOf<A<"bool">>();
  // @ts-expect-error: an excluded argument keeps its type
  at(u8, [0, 1], { by: u8, as: "" });
});

test("NumPy's rarer keywords", () => {
  np.set_printoptions(np.get_printoptions());
  np.printoptions({ formatter: { int: (n: bigint) => `${n}`, float: (x) => x.toFixed(1) }, legacy: "2.2" }, () => 0);
  np.array2string(u8, { sign: " ", floatmode: "fixed", suffix: ")", legacy: false });
  // @ts-expect-error: that style is not implemented
  np.set_printoptions({ legacy: "1.13" });
  expectTypeOf(np.nditer(u8, { op_axes: [[1, 0]] }).value).toEqualTypeOf<A<"uint8">>();
  expectTypeOf(np.nditer(u8, { op_dtypes: "f8", flags: ["buffered"] }).value).toEqualTypeOf<np.NDArray>();
  expectTypeOf(np.nditer([u8, null], { itershape: [-1, 2], buffersize: 8 }).value).toEqualTypeOf<np.NDArray[]>();
  expectTypeOf(np.dtype("f4", { align: true, copy: true })).toEqualTypeOf<"float32">();
  expectTypeOf(np.einsum_path("ij", u8, { einsum_call: true })[1]).toEqualTypeOf<np.EinsumStep[]>();
  expectTypeOf(np.einsum_path("ij", u8, { optimize: true })[1]).toEqualTypeOf<string>();
  expectTypeOf([np.show_config(), np.show_config({ mode: "dicts" })]).toEqualTypeOf<np.Config[]>();
  expectTypeOf(np.show_config("stdout")).toEqualTypeOf<undefined>();
  expectTypeOf(np.linalg.logm(c64, { disp: false })).toEqualTypeOf<[value: A<"complex64">, errest: A<"float32">]>();
  expectTypeOf(np.linalg.sqrtm(c64, { blocksize: 8 })).toEqualTypeOf<A<"complex64">>();
  np.sparse.linalg.svds(f32, 1, { options: {} });
  np.sort(u8, { order: null }).argsort(0, null, null).partition(0, { order: null });
  expectTypeOf([...np.ndenumerate({ arr: u8 })][0][1]).toEqualTypeOf<number>();
  np.testing.assert_array_less({ x: u8, y: 1, strict: false });
  np.testing.assert_array_less(u8, { y: 1 });
  u8.fill({ value: 1 });
  expectTypeOf(i16.getfield({ dtype: "u1", offset: 1 })).toEqualTypeOf<A<"uint8">>();
  i16.setfield({ val: 1, dtype: "u1" });
  i16.setfield(1, { dtype: "u1" });
  i16.setflags({ align: true, uic: false });
});
