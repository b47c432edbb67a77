import * as np from "ndstack";
import { expect, test } from "vitest";
import { DTYPES, layouts, sample } from "../support/arrays.js";
import { expectArray, expectError } from "../support/expect.js";

test("an array that is made read-only refuses every write, until it is made writeable again", () => {
  const x = np.zeros([2, 2]);
  const earlier = x.get(0);
  x.flags.writeable = false;
  const later = x.get(0);
  const writes = [
    () => x.set(0, 1),
    () => x.fill(1),
    () => x.sort(),
    () => x.byteswap(true),
    () => np.add(x, 1, { out: x }),
    () => np.add.at(x, [0], 1),
    () => np.fill_diagonal(x, 1),
    () => later.set(0, 1),
    () => later.setflags({ write: true }),
  ];
  for (const write of writes) expectError(write, "ValueError", /read-only/);
  x.toTypedArray().fill(1);
  expectArray(x, np.zeros([2, 2]));
  earlier.set(0, 1);
  x.setflags({ write: true });
  x.set([1, 1], 2);
  expect([x.flags.writeable, x.tolist()]).toEqual([
    true,
    [
      [1, 0],
      [0, 2],
    ],
  ]);
});

test("a diagonal or a broadcast cannot be made writeable", () => {
  for (const view of [np.eye(2).diagonal(), np.broadcast_to(1, [2])]) {
    view.setflags(false);
    expectError(() => view.setflags(true), "ValueError", /^setflags: /);
    expectError(() => Object.assign(view.flags, { writeable: true }), "ValueError", /^flags: /);
  }
});

test.each(DTYPES)("byteswap reverses each number of %s", (dtype) => {
  for (const shape of [[], [0], [2, 3]]) {
    for (const [label, x] of layouts(sample(shape, dtype))) {
      const width = x.real.itemsize;
      const bytes = x.tobytes();
      const reversed = bytes.map((_, k) => bytes[k - (k % width) + width - 1 - (k % width)]);
      expect(x.byteswap().tobytes(), label).toEqual(reversed);
      expect(x.tobytes()).toEqual(bytes);
      expect(x.byteswap({ inplace: true })).toBe(x);
      expect(x.tobytes()).toEqual(reversed);
    }
  }
});

test("getfield and setfield reach part of each element", () => {
  const x = np.asarray([0x0102, 0x0304, 0x0506], "uint16").get("::-2");
  expect(x.getfield("uint8", 1).tolist()).toEqual([5, 1]);
  x.setfield(0, "uint8");
  expect(x.tolist()).toEqual([0x0500, 0x0100]);
  expectError(() => x.getfield("uint8", 2), "ValueError", /^getfield: /);
  expectError(() => x.getfield("int32"), "ValueError");
});

test("a write to flat reaches the array, or throws", () => {
  const x = np.zeros([2, 2]);
  x.flat.set("::3", 1);
  expectArray(x, np.eye(2));
  expect(np.triu(np.ones([2, 2])).T.flat.tolist()).toEqual([1, 0, 1, 1]);
  expectError(() => x.T.flat.set(0, 1), "ValueError", /read-only/);
});

test("methods take NumPy's other forms", () => {
  const x = np.asarray([0n, 1n]);
  expect(x.conj()).toBe(x);
  expect(np.may_share_memory(np.conj(x), x)).toBe(false);
  expect(x.choose([1, 2], [3, 4]).tolist()).toEqual([1, 4]);
  expect(
    x
      .choose(
        [
          [1, 2],
          [3, 4],
        ],
        np.zeros(2),
      )
      .tolist(),
  ).toEqual([1, 4]);
  expectArray(x.view(np.NDArray), x);
  expectError(() => x.transpose(0, 1), "AxisError", /^transpose: /);
});

test("the methods take NumPy's keywords, and setflags changes nothing if it refuses one", () => {
  const x = np.zeros(1, "int16");
  x.fill({ value: 3 });
  x.setfield({ value: 1, dtype: "uint8", offset: 1 });
  expect(x.getfield({ dtype: "int16" }).tolist()).toEqual([259]);
  expectError(() => x.setflags({ write: false, uic: true }), "ValueError", /^setflags: uic/);
  expectError(() => x.setflags(false, false), "ValueError", /^setflags: align/);
  expect(x.flags.writeable).toBe(true);
  x.setflags({ write: false, align: true, uic: false });
  expect(x.flags.writeable).toBe(false);
});
