// .npy, .npz and SciPy's sparse .npz.
import { gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import * as np from "ndstack";
import * as io from "ndstack/io";
import { describe, expect, test } from "vitest";
import { DTYPES, sample } from "../support/arrays.js";
import { expectArray, expectError } from "../support/expect.js";
import { arrayOf, bytesOf, everyArray, fixture, npyWith } from "./support.js";

const header = (descr, shape) => `{'descr': ${descr}, 'fortran_order': False, 'shape': ${shape}, }\n`;

describe(".npy", () => {
  test("NumPy's files load at any alignment, and are left as they were", () => {
    for (const { file, array } of fixture.npy) {
      for (const shift of [0, 1, 4, 8]) {
        const bytes = Uint8Array.from([...Array(shift).fill(0), ...bytesOf(file)]).subarray(shift);
        const x = io.load(bytes);
        expectArray(x, arrayOf(array));
        expect(x.tolist()).toEqual(arrayOf(array).tolist());
        expect(bytes).toEqual(bytesOf(file));
      }
    }
  });

  test("we write NumPy's bytes", () => {
    for (const { file } of fixture.npy.filter(({ canonical }) => canonical))
      expect(io.save(io.load(bytesOf(file)))).toEqual(bytesOf(file));
  });

  test("every dtype and layout comes back", () => {
    for (const [label, x] of everyArray()) expectArray(io.load(io.save(x)), x, { label });
  });

  test("aligned data is shared, in either order, and saved data is not", () => {
    for (const x of [np.eye(2, 3), np.eye(2, 3).T]) {
      const bytes = io.save(x);
      const loaded = io.load(bytes.buffer);
      loaded.set([0, 0], 5);
      expect(io.load(bytes).item(0, 0)).toBe(5);
      expect([x.item(0, 0), loaded.strides]).toEqual([1, x.strides]);
    }
  });

  test("headers of Python 2, of other writers, and over 255 bytes", () => {
    for (const text of [
      "{'descr': '<i2', 'fortran_order': False, 'shape': (2L, 1L), }\n",
      '{u"shape":[2,1],"fortran_order":True,"descr":u"i2"}',
      header("'<i2'", "(2, 1)").padEnd(600),
    ]) {
      expectArray(io.load(npyWith(text, [1, 0, 2, 1])), np.asarray([[1], [258]], "int16"));
    }
  });

  test("any byte but 0 is true", () => {
    const bytes = npyWith(header("'|b1'", "(3,)"), [0, 2, 255]);
    expect(np.sum(io.load(bytes)).item()).toBe(2n);
    expect(bytes.at(-1)).toBe(255);
  });

  test("what no array can hold is refused by name", () => {
    for (const [why, file] of Object.entries(fixture.refused.npy))
      expectError(() => io.load(bytesOf(file)), "ValueError", new RegExp(why));
    expectError(() => io.load(npyWith(header("'<f16'", "()"), Array(16).fill(0))), "ValueError", /long doubles/);
    expectError(() => io.load(io.save(1), { allow_pickle: true }), "ValueError", /never run/);
    expectError(() => io.load("a.npy"), "TypeError", /loadFile/);
  });

  test("a header is parsed, not run", () => {
    for (const shape of [
      "(1+1,)",
      "(process.exit(),)",
      "(-1,)",
      "(1.5,)",
      "('1',)",
      "(1 1)",
      "1",
      "(1,), 'shape': (1,)",
      "(1,), '__proto__': 1",
    ]) {
      expectError(() => io.load(npyWith(header("'|u1'", shape), [0])), "ValueError", /header.* byte \d+/, shape);
    }
  });

  test("sizes are checked against the data", () => {
    const bytes = io.save(np.eye(2));
    for (let length = 0; length < bytes.length; length++)
      expectError(() => io.load(bytes.subarray(0, length)), "ValueError", /cut short.*byte/);
    expectError(() => io.load(Uint8Array.from([...bytes, 0])), "ValueError", /left over/);
    expectError(() => io.load(npyWith(header("'<f8'", "(99999999999, 99999999999)"))), "ValueError", /cut short/);
  });

  test("the limits can be moved", () => {
    const long = npyWith(header("'|u1'", "()").padEnd(20000), [7]);
    expectError(() => io.load(long), "ValueError", /max_header_size/);
    expect(io.load(long, { max_header_size: 20000 }).item()).toBe(7);
    const deep = npyWith(header("[".repeat(4000), "()"));
    for (const max_depth of [undefined, np.inf])
      expectError(() => io.load(deep, { max_depth }), "ValueError", /max_depth/);
    expectError(() => io.load(io.save(1), { max_depth: 1 }), "ValueError", /max_depth/);
    const packed = gzipSync(io.save(np.zeros([1e5])));
    expectError(() => io.load(packed, { max_inflated_size: 8e5 }), "ValueError", /max_inflated_size/);
    expect(io.load(packed, { max_inflated_size: 8e5 + 128 }).size).toBe(1e5);
  });
});

describe(".npz", () => {
  test.each(Object.entries(fixture.npz.files))("NumPy's %s", (_, file) => {
    const arrays = io.load(bytesOf(file));
    expect(Object.keys(arrays)).toEqual(fixture.npz.arrays.map(([name]) => name));
    for (const [name, array] of fixture.npz.arrays) expectArray(arrays[name], arrayOf(array));
  });

  test.each([io.savez, io.savez_compressed])(
    "every dtype and layout comes back, and another reader agrees",
    (write) => {
      const bytes = write(new Map(everyArray()));
      const [arrays, files] = [io.load(bytes), unzipSync(bytes)];
      for (const [label, x] of everyArray()) {
        expectArray(arrays[label], x, { label });
        expect(files[`${label}.npy`]).toEqual(io.save(x));
      }
    },
  );

  test("any name is just a name", () => {
    const names = ["__proto__", "constructor", "re", "im", "a/b", "x.npy", "", "then", "allow_pickle"];
    const arrays = io.load(io.savez(7, Object.fromEntries(names.map((name, i) => [name, i]))));
    expect(Object.entries(arrays).map(([name, x]) => [name, x.item()])).toEqual([
      ...names.map((name, i) => [name, i]),
      ["arr_0", 7],
    ]);
    expect(arrays.toString).toBeUndefined();
    expect(Object.keys(io.load(io.savez({ allow_pickle: false })))).toEqual([]);
    expectError(() => io.savez(1, { arr_0: 2 }), "ValueError", /two arrays/);
    expectError(() => io.savez({ "a\0": 2 }), "ValueError", /name/);
  });

  test("stored members are shared", () => {
    const bytes = io.savez({ a: np.ones([3], "int8"), bc: np.eye(2) });
    expect(io.load(bytes).bc.toTypedArray().buffer).toBe(bytes.buffer);
  });

  test("members picks what is read", () => {
    const file = bytesOf(fixture.refused.npz);
    expectError(() => io.load(file), "ValueError", /member "labels".*strings.*members/);
    expect(io.load(file, { members: ["x"] }).x.tolist()).toEqual([0, 1]);
    expectError(() => io.load(file, { members: ["y"] }), "ValueError", /no member "y"; it has "labels", "x"/);
  });

  test("an archive zipped again by hand", () => {
    const file = zipSync({ "d/": new Uint8Array(), "d/x.npy": io.save(3), "__MACOSX/d/._x.npy": strToU8("junk") });
    expect(Object.keys(io.load(file))).toEqual(["d/x"]);
    expectError(() => io.load(zipSync({ x: io.save(1), "x.npy": io.save(2) })), "ValueError", /two members/);
  });

  test("inflation is limited, in all and by what each member declares", () => {
    const bytes = io.savez_compressed({ a: np.zeros([1e4]), b: np.zeros([1e4]) });
    expectError(() => io.load(bytes, { max_inflated_size: 1e5 }), "ValueError", /max_inflated_size/);
    const entry = Buffer.from(bytes).indexOf("PK\x01\x02");
    for (const size of [200, 80129, 1e9]) {
      new DataView(bytes.buffer).setUint32(entry + 24, size, true);
      expectError(() => io.load(bytes), "ValueError", new RegExp(`does not hold the ${size} bytes`));
    }
  });

  test("members may not share their data", () => {
    const bytes = io.savez({ a: np.zeros([100]), b: 1 });
    const [first, second] = ["indexOf", "lastIndexOf"].map((find) => Buffer.from(bytes)[find]("PK\x01\x02"));
    bytes.copyWithin(second, first, second);
    expectError(() => io.load(bytes), "ValueError", /overlap/);
  });
});

describe("sparse .npz", () => {
  test("SciPy's files", () => {
    for (const { file, format, array } of fixture.sparse) {
      const matrix = io.load_npz(bytesOf(file));
      expect(matrix.format).toBe(format === "bsr" ? "csr" : format);
      expectArray(matrix.toarray(), arrayOf(array));
    }
  });

  test("every format and dtype comes back", () => {
    for (const format of ["csr", "csc", "coo", "dia"]) {
      for (const [i, dtype] of DTYPES.entries()) {
        const dense = sample(i % 4 ? [2, 3] : [0, 3], dtype);
        const matrix = io.load_npz(io.save_npz(np.sparse.coo_array(dense).asformat(format), i % 2 === 0));
        expect(matrix.format).toBe(format);
        expectArray(matrix.toarray(), dense);
      }
    }
    const wide = np.sparse.coo_array([[9], [[0], [2499999999]]], { shape: [1, 25e8] });
    expect(io.load_npz(io.save_npz(wide)).col.tolist()).toEqual([2499999999n]);
  });

  test("inconsistent members are refused", () => {
    const files = unzipSync(io.save_npz(np.sparse.csr_array(np.eye(3))));
    const int = (values) => np.asarray(values, "int32");
    for (const [name, x] of [
      ["indices", int([0, 1, 3])],
      ["indices", [0, 1, 2]],
      ["indptr", int([0, 2, 1, 3])],
      ["indptr", int([0, 1, 2])],
      ["data", [1, 1]],
      ["shape", int([3, 3, 3])],
      ["shape", [2n ** 40n, 3n]],
    ]) {
      expectError(
        () => io.load_npz(zipSync({ ...files, [`${name}.npy`]: io.save(x) })),
        "ValueError",
        /^load_npz: /,
        name,
      );
    }
    const dia = unzipSync(io.save_npz(np.sparse.dia_array(np.eye(3))));
    expectError(
      () => io.load_npz(zipSync({ ...dia, "shape.npy": io.save([10n ** 9n, 10n ** 9n]) })),
      "ValueError",
      /max_inflated_size/,
    );
    expectError(() => io.load_npz(io.savez({ a: 1 })), "ValueError", /no sparse matrix/);
    expectError(() => io.save_npz(np.eye(2)), "TypeError", /savez/);
  });
});

test("fromfile copies raw elements", () => {
  const bytes = Uint8Array.of(9, 1, 0, 0, 60);
  expect(io.fromfile(bytes, "int16", { offset: 1 }).tolist()).toEqual([1, 15360]);
  expect(io.fromfile(bytes, { dtype: ">u2", count: 2 }).tolist()).toEqual([2305, 0]);
  expectArray(io.fromfile(bytes, "<f2", { offset: 3 }), np.asarray([1], "float32"));
  io.fromfile(bytes, "uint8").set(0, 1);
  expect(bytes[0]).toBe(9);
  expect(io.fromfile(Buffer.from("1;2"), { sep: ";" }).tolist()).toEqual([1, 2]);
  for (const options of [{}, { count: 3 }, { offset: 6 }])
    expectError(() => io.fromfile(bytes, "int16", options), "ValueError", /ends at byte 5/);
  expectError(() => io.fromfile("1 2", { sep: " ", offset: 1 }), "TypeError", /offset/);
  expectError(() => io.fromfile(bytes, { decimal: "," }), "TypeError", /text only/);
});
