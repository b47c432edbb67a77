// The dtype of a lazy result is in its type.
import * as np from "ndstack";
import * as chunked from "ndstack/chunked";
import { expectTypeOf, test } from "vitest";
import * as zarr from "zarrita";

test("dtypes follow the dense rules", async () => {
  const bytes = chunked.from_array(np.eye(2, { dtype: "uint8" }), { chunks: 1 });
  const floats = await chunked.from_zarr(new Map(), { dtype: "float32" });
  expectTypeOf((await chunked.from_zarr(zarr.root(new zarr.FetchStore("")))).dtype).toEqualTypeOf<np.DType>();
  expectTypeOf(chunked.diagonal(bytes.T.get(":"), 1).dtype).toEqualTypeOf<"uint8">();
  expectTypeOf(chunked.trace(bytes).dtype).toEqualTypeOf<"uint64">();
  expectTypeOf(chunked.trace(bytes, 0, 0, 1, "int8").dtype).toEqualTypeOf<"int8">();
  expectTypeOf(chunked.sum(bytes, { dtype: "float32" }).dtype).toEqualTypeOf<"float32">();
  expectTypeOf(chunked.mean(bytes, 0).dtype).toEqualTypeOf<"float64">();
  expectTypeOf(chunked.max(bytes).dtype).toEqualTypeOf<"uint8">();
  expectTypeOf(chunked.add(bytes, 1).dtype).toEqualTypeOf<"uint8">();
  expectTypeOf(chunked.multiply(0.5, bytes).dtype).toEqualTypeOf<"float64">();
  expectTypeOf(chunked.real(chunked.astype(bytes, "complex128")).dtype).toEqualTypeOf<"float64">();
  expectTypeOf(chunked.subtract(bytes, floats).dtype).toEqualTypeOf<"float32">();
  expectTypeOf(chunked.divide(bytes, bytes).dtype).toEqualTypeOf<"float64">();
  expectTypeOf(chunked.less(bytes, [1, 2]).dtype).toEqualTypeOf<"bool">();
  expectTypeOf(chunked.sqrt(bytes).dtype).toEqualTypeOf<"float32">();
  expectTypeOf(chunked.abs(chunked.astype(bytes, "complex64")).dtype).toEqualTypeOf<"float32">();
  expectTypeOf((await chunked.matmul(bytes, floats).compute()).dtype).toEqualTypeOf<"float32">();
  // @ts-expect-error: a cluster has no default address
  chunked.cluster({ root: "." });
});
