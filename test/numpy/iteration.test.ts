import * as np from "ndstack";
import { expect, test } from "vitest";
import { DTYPES, layouts, sample } from "../support/arrays.js";
import { expectError } from "../support/expect.js";

test("ndindex counts in C order", () => {
  expect([...np.ndindex([2, 2])].join(" ")).toBe("0,0 0,1 1,0 1,1");
  expect([[...np.ndindex()], [...np.ndindex(2n)], [...np.ndindex(3, 0)]]).toEqual([[[]], [[0], [1]], []]);
  expectError(() => np.ndindex(2, -1), "ValueError", /^ndindex: /);
});

test.each(DTYPES)("%s: every walk meets each element at its index, on every layout", (dtype) => {
  const x = sample([2, 3, 2], dtype);
  const expected = [...np.ndindex(x.shape)].map((index) => [index, x.item(...index)]);
  for (const [, y] of layouts(x)) {
    expect([...np.ndenumerate(y)]).toEqual(expected);
    expect([...np.broadcast(y, 7)]).toEqual(expected.map(([, value]) => [value, 7]));
    const walk = np.nditer(y, ["multi_index"]);
    expect(Array.from(walk, (item) => [walk.multi_index, item.item()]).sort()).toEqual(expected);
  }
});

test("broadcast has NumPy's attributes, and can start again", () => {
  const b = np.broadcast([[1], [2]], [3, 4, 5]);
  expect(b).toMatchObject({ shape: [2, 3], ndim: 2, nd: 2, size: 6, numiter: 2, index: 0 });
  expect([b.next().value, b.index, [...b].length, [...b.iters[0]]]).toEqual([[1, 3], 1, 5, [1, 1, 1, 2, 2, 2]]);
  b.reset();
  expect([...b].length).toBe(6);
  expectError(() => np.broadcast([1, 2], [1, 2, 3]), "ValueError", /^broadcast: /);
});

test("nditer follows memory unless there is an order, and writes only when asked", () => {
  const x = np.arange(4).reshape([2, 2]);
  expect(Array.from(np.nditer(x.T), Number)).toEqual([0, 1, 2, 3]);
  expect(Array.from(np.nditer(x.T, { order: "C" }), Number)).toEqual([0, 2, 1, 3]);
  expect(Array.from(np.nditer([x, [10, 20]]), ([a, b]) => Number(a.add(b)))).toEqual([10, 21, 12, 23]);
  expectError(() => np.nditer(x).value.set([], 1), "ValueError", /read-only/);
  const walk = np.nditer(x, { op_flags: ["readwrite"] });
  for (; !walk.finished; walk.iternext()) walk.value.set([], 5);
  expect(x.ravel().tolist()).toEqual([5, 5, 5, 5]);
  expectError(() => walk.value, "ValueError", /past its end/);
  expectError(() => np.nditer([x, np.ones(2)], null, ["readwrite"]), "ValueError", /whole shape/);
  expectError(() => np.nditer(x, ["external_loop"]), "ValueError", /^nditer: a flag/);
});

test("nditer writes converted items back when the walk ends, however it does", () => {
  const endings = [
    (walk) => walk.close(),
    (walk) => walk.reset(),
    (walk) => [...walk],
    (walk) => walk.iternext() && walk.iternext(),
    ([first]) => first,
  ];
  for (const options of [
    { flags: ["buffered"], op_flags: ["readwrite"] },
    { op_flags: ["readwrite", "updateifcopy"] },
  ]) {
    for (const end of endings) {
      const x = np.asarray([1, 2], "int8");
      const walk = np.nditer(x, { ...options, op_dtypes: "float64", casting: "unsafe" });
      walk.value.set([], 7.5);
      end(walk);
      expect(x.tolist()).toEqual([7, 2]);
    }
  }
});

test("nditer takes its arguments in NumPy's order, and a reduction starts from what its operand holds", () => {
  const uses = [["readonly"], ["readwrite"]] as const;
  const [x, sums] = [np.arange(6n).reshape([2, 3]), np.zeros(2, "float32")];
  const walk = np.nditer(
    [x, sums],
    ["buffered", "reduce_ok"],
    uses,
    "f8",
    "C",
    "same_kind",
    [null, [0, -1]],
    [2, -1],
    4,
  );
  walk.operands[1].fill(100);
  for (const [item, sum] of walk) np.add(sum, item, { out: sum });
  expect(sums.tolist()).toEqual([103, 112]);
  expectError(() => np.nditer([x, x], { op_dtypes: ["f8"] }), "ValueError", /an entry for each of 2/);
  expectError(() => np.nditer(x, { op_dtypes: "f8" }), "TypeError", /"buffered", or op_flags "copy"/);
  expectError(() => np.nditer(np.ones([0, 2]), { op_axes: [[1]] }), "ValueError", /empty axis/);
  expectError(() => np.nditer([null], { itershape: [2] }), "TypeError", /needs a dtype/);
});
