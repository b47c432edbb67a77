// Matrix Market.
import { gzipSync } from "node:zlib";
import * as np from "ndstack";
import * as io from "ndstack/io";
import { expect, test } from "vitest";
import { expectArray, expectError } from "../support/expect.js";
import { arrayOf, everyArray, fixture, SAVED } from "./support.js";

const dense = (x) => (np.sparse.issparse(x) ? x.toarray() : x);
const file = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body}\n`;

test.each(fixture.market)("SciPy's $info", ({ text, array, info }) => {
  const matrix = io.mmread(text);
  expect([...io.mminfo(text)]).toEqual(info);
  expect(matrix.format).toBe(info[3] === "array" ? undefined : "coo");
  expectArray(dense(matrix), arrayOf(array));
  if (info[4] === "pattern") return;
  const again = io.mmwrite(matrix);
  expect([...io.mminfo(again)]).toEqual(info);
  expectArray(dense(io.mmread(again)), arrayOf(array));
});

test("every dtype and layout comes back, widened", () => {
  for (const [label, x] of everyArray().filter(([, x]) => x.ndim === 2)) {
    const wide = x.dtype === "uint64" ? x.dtype : ({ f: "float64", c: "complex128" }[x.dtype[0]] ?? "int64");
    expectArray(io.mmread(io.mmwrite(x)), x.astype(wide), { label });
    const matrix = np.sparse.csc_array(x);
    expectArray(io.mmread(io.mmwrite(matrix)).toarray(), matrix.toarray().astype(wide), { label });
  }
});

test("no symmetry is claimed falsely", () => {
  const least = -(2n ** 63n);
  for (const x of [
    np.asarray([
      [3, -8],
      [8, 5],
    ]),
    np.asarray([
      [Number.NaN, -8],
      [8, 0],
    ]),
    np.asarray([
      [1, -0],
      [0, 1],
    ]),
    np.asarray(
      [
        [0n, 1n],
        [2n ** 64n - 1n, 0n],
      ],
      "uint64",
    ),
    np.asarray([
      [least, 1n],
      [-1n, 0n],
    ]),
    np.asarray([
      [np.complex(1, 1), np.complex(2, 3)],
      [np.complex(2, -3), 0],
    ]),
  ]) {
    expect(io.mminfo(io.mmwrite(x)).symmetry).toBe("general");
    expectArray(io.mmread(io.mmwrite(x)), x);
    expectArray(io.mmread(io.mmwrite(np.sparse.coo_array(x))).toarray(), np.sparse.coo_array(x).toarray());
  }
  expectError(
    () =>
      io.mmwrite(
        [
          [1, 2],
          [3, 4],
        ],
        { symmetry: "symmetric" },
      ),
    "ValueError",
    /half of it/,
  );
  expect([undefined, null].map((symmetry) => io.mminfo(io.mmwrite(np.sparse.eye(100), { symmetry })).symmetry)).toEqual(
    ["general", "symmetric"],
  );
});

test("mmwrite's options", () => {
  const a = np.sparse.coo_array([[0, 1 / 3, 2]]);
  expect(io.mmwrite(a, "one\ntwo", null, 3)).toBe(
    file("coordinate real general", "%one\n%two\n1 3 2\n1 2 3.33e-01\n1 3 2.00e+00"),
  );
  expect(io.mmwrite(a, { field: "pattern" })).toBe(file("coordinate pattern general", "%\n1 3 2\n1 2\n1 3"));
  expectError(() => io.mmwrite(a, { field: "integer" }), "ValueError", /whole/);
  expectError(() => io.mmwrite([[-1n]], { field: "unsigned-integer" }), "OverflowError");
  expectError(() => io.mmwrite([[np.complex(1, 1)]], { field: "real" }), "TypeError", /imaginary/);
  expectError(() => io.mmwrite([1]), "ValueError", /matrix/);
});

const TEXT = file("coordinate real symmetric", "% café\n2 2 2\n1 1 1.5e0\n% between\n1\t2  -2");
test.each(Object.entries({ ...SAVED, gzip: gzipSync, upper: (s) => s.toUpperCase(), lower: (s) => s.toLowerCase() }))(
  "saved with %s",
  (_, save) => {
    expect(io.mmread(save(TEXT)).toarray().tolist()).toEqual([
      [1.5, -2],
      [-2, 0],
    ]);
  },
);

test("a huge shape costs nothing, and repeats add up", () => {
  const matrix = io.mmread(
    file("coordinate integer general", "9000000000 9000000000 2\n9000000000 1 4\n9000000000 1 5"),
  );
  expect(matrix.item(8999999999, 0)).toBe(9n);
  expect(io.mmread(file("array real general", "1 1\n1,5"), { decimal: "," }).item()).toBe(1.5);
});

test.each([
  ["coordinate real general", "2 2 3\n1 1 1\n2 2 1", /line 4: the file ends after 2 of its 3/],
  ["coordinate real general", "2 2 1\n1 1 1\n2 2 1", /line 4: the file goes on/],
  ["coordinate real general", "2 2 1\n3 1 1", /line 3: needs a row from 1 to 2/],
  ["coordinate real general", "2 2 1\n1 0 1", /count from 1/],
  ["coordinate real general", "2 2 1\n1 1", /line 3: needs two indices and a value/],
  ["coordinate real general", "2 2 1\n1 1 1 1", /line 3/],
  ["coordinate real general", "2 2 1\n1 1 1,5", /line 3.*decimal: ","/],
  ["coordinate integer general", "2 2 1\n1 1 1.5", /line 3: needs int64/],
  ["coordinate real general", "2 2 99999999999", /line 2: declares/],
  ["array real general", "99999999 99999999\n1", /line 2: declares/],
  ["array real general", "2 -2", /line 2: needs a size/],
  ["array real general", "% only", /before its sizes/],
  ["array real symmetric", "2 3", /square/],
  ["array pattern general", "1 1", /line 1: word 4/],
  ["coordinate real", "1 1 0", /line 1: word 5/],
  ["coordinate real skew-symmetric", "2 2 1\n1 1 3", /line 3.*diagonal/],
  ["array integer skew-symmetric", "2 2\n-9223372036854775808", /negative/],
  ["coordinate real symmetric", "2 2 2\n2 1 3\n1 2 3", /lines 3 and 4.*general/],
])("%s: %j is refused", (kind, body, message) => {
  expectError(() => io.mmread(file(kind, body)), "ValueError", message);
});
