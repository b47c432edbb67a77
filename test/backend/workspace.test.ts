import { expect, test } from "vitest";
import { DONE } from "../../src/backend/wasm/assembly/lib/codes.js";
import products from "../../src/backend/wasm/generated/matmul.js";
import random from "../../src/backend/wasm/generated/random.js";
import sparseLu from "../../src/backend/wasm/generated/sparse-lu.js";
import sparseRows from "../../src/backend/wasm/generated/sparse-rows.js";
import { HEAP_BASE, Heap } from "../../src/backend/wasm/heap.js";
import { gemmSpace } from "../../src/backend/wasm/products.js";

test.each([
  ["int8", 1],
  ["float32", 4],
  ["float64", 8],
  ["complex128", 16],
])(
  "gemm of %s stays within the workspace that it reports on operands larger than its packed blocks",
  (dtype, bytes) => {
    const [m, n, k, room] = [200, 4800 / bytes, 600, 2 ** 22];
    const [a, b, c, work] = [0, 1, 2, 3].map((i) => HEAP_BASE + i * room);
    const heap = new Heap("test", 4 * room);
    const beyond = heap.views.range("uint8", work + gemmSpace(), room - gemmSpace()).fill(255);
    heap.kernel(products, "matmul", dtype)(1, m, n, k, a, 0, false, b, 0, false, c, work);
    expect(beyond.findLastIndex((byte) => byte !== 255)).toBe(-1);
  },
);

const ROOM = 2 ** 14;
const UNTOUCHED = 0xa5;

/** A heap in rooms: `place` fills the next and gives its address, and `used` is how far `work`, the first, has been written. */
function rooms() {
  const heap = new Heap("test", 20 * ROOM);
  const work = heap.views.range("uint8", HEAP_BASE, ROOM).fill(UNTOUCHED);
  let free = HEAP_BASE;
  const place = (dtype = "int32", values = []) => {
    free += ROOM;
    heap.views.range(dtype, free, values.length).set(values);
    return free;
  };
  return { heap, work, place, used: () => work.findLastIndex((byte) => byte !== UNTOUCHED) + 1 };
}

const listOf = (length, element) => Array.from({ length }, (_, i) => element(i));

test("the Mersenne Twister uses the state that it reports", () => {
  const { heap, work, used } = rooms();
  work.fill(0, 0, 4 * 625);
  heap.kernel(random, "begin")(HEAP_BASE, true, false, 0, 64, 1);
  expect(used()).toBe(heap.kernel(random, "state_space")());
});

test("a sparse product uses the slots that it reports", () => {
  const { heap, work, place, used } = rooms();
  const columns = 100;
  const row = (column) => [place("int32", [0, 1]), place("int32", [column]), place("float64", [2])];
  work.fill(0, 0, heap.kernel(sparseRows, "slots_space")(columns));
  const [ends, indices, out] = [place(), place(), place()];
  heap.kernel(sparseRows, "multiply_rows")(1, 1, ...row(0), ...row(columns - 1), HEAP_BASE, 0, ends, indices, out);
  expect([heap.views.range("int32", ends, 1)[0], heap.views.range("float64", out, 1)[0]]).toEqual([1, 4]);
  expect(used()).toBe(heap.kernel(sparseRows, "slots_space")(columns));
});

test.each([
  ["float64", 1],
  ["complex128", 2],
])("sparse LU of %s uses the workspace that it reports for the entries of its factors", (dtype, parts) => {
  const { heap, place, used } = rooms();
  // Each column of a diagonal matrix is a supernode, which takes an entry of the last list.
  const [n, capacity] = [100, 200];
  const counting = place(
    "int32",
    listOf(n + 1, (i) => i),
  );
  const ones = place(
    "float64",
    listOf(parts * n, () => 1),
  );
  const results = listOf(9, () => place());
  const factorize = heap.kernel(sparseLu, "sparse_lu", dtype);
  expect(factorize(n, counting, counting, ones, counting, ones, 1, false, capacity, ...results, HEAP_BASE)).toBe(DONE);
  expect(used()).toBe(heap.kernel(sparseLu, "sparse_lu_space", dtype)(n, n));
});
