import { expect, test } from "vitest";
import { GEMM_WORKSPACE } from "../../src/engine/product.js";
import products from "../../src/kernels/generated/matmul.js";
import { HEAP_BASE, Heap } from "../../src/kernels/heap.js";

test.each([
  ["int8", 1],
  ["float32", 4],
  ["float64", 8],
  ["complex128", 16],
])("gemm of %s stays within GEMM_WORKSPACE on operands larger than its packed blocks", (dtype, bytes) => {
  const [m, n, k, room] = [200, 4800 / bytes, 600, 2 ** 22];
  const [a, b, c, work] = [0, 1, 2, 3].map((i) => HEAP_BASE + i * room);
  const heap = new Heap("test", 4 * room);
  const beyond = heap.views.range("uint8", work + GEMM_WORKSPACE, room - GEMM_WORKSPACE).fill(255);
  heap.kernel(products, "matmul", dtype)(1, m, n, k, a, b, c, work);
  expect(beyond.findLastIndex((byte) => byte !== 255)).toBe(-1);
});
