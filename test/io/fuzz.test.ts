// Damaged files and wrong arguments give a result or one of our own errors. FUZZ_ROUNDS makes the run longer.
import { gzipSync } from "node:zlib";
import * as arrow from "apache-arrow";
import * as np from "ndstack";
import * as interop from "ndstack/interop";
import * as io from "ndstack/io";
import { expect, test } from "vitest";
import { random, sample } from "../support/arrays.js";
import { expectArray } from "../support/expect.js";
import { bytesOf, fixture } from "./support.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1500);
const TOKENS = [
  '"',
  "'",
  "\n",
  "\r",
  ",",
  " ",
  "-",
  "0",
  "9",
  "e9",
  "99999999999",
  "(",
  "[",
  "#",
  "%",
  ".",
  "\0",
  "\xff\xff\xff\xff",
];

function mutated(original, next) {
  const pick = (n) => Math.floor(next() * n);
  const bytes = [...original];
  for (let edits = 1 + pick(3); edits > 0; edits--) {
    const at = pick(bytes.length);
    const token = Buffer.from(TOKENS[pick(TOKENS.length)], "latin1");
    [
      () => bytes.splice(at, 1, bytes[at] ^ (1 << pick(8))),
      () => bytes.splice(at, 1, pick(256)),
      () => bytes.splice(at, token.length, ...token),
      () => bytes.splice(at, 0, ...token),
      () => bytes.splice(at, 1 + pick(8)),
      () => bytes.splice(at, 0, ...bytes.slice(at, at + pick(20))),
      () => bytes.splice(at),
    ][pick(7)]();
  }
  return Uint8Array.from(bytes);
}

function isOurs(error, names) {
  return (
    names.test(error.name) && /^[a-z]\w+: /.test(error.message) && !/\[object|NaN (bytes|entries)/.test(error.message)
  );
}

const x = sample([3, 3], "int16");
const TABLE = '# c\n1.5,"2",-3e2\r\n4,5,6\n';
/** A reader, a file, and for a file with a checksum, the only result that may come of it. */
const TARGETS = {
  npy: [io.load, io.save(x)],
  "npy.gz": [io.load, gzipSync(io.save(x)), x],
  npz: [(bytes) => io.load(bytes).x, io.savez({ x }), x],
  "deflated npz": [(bytes) => io.load(bytes).x, io.savez_compressed({ x }), x],
  ZIP64: [(bytes) => io.load(bytes).a, bytesOf(fixture.npz.files.zip64), io.load(bytesOf(fixture.npz.files.savez)).a],
  "sparse npz": [(bytes) => io.load_npz(bytes).toarray(), io.save_npz(np.sparse.csr_array(x), false), x],
  coordinate: [io.mmread, io.mmwrite(np.sparse.coo_array(x.add(x.T)))],
  array: [io.mmread, io.mmwrite(x.subtract(x.T).astype("complex64"))],
  loadtxt: [(bytes) => io.loadtxt(bytes, { delimiter: "," }), TABLE],
  complex: [(bytes) => io.loadtxt(bytes, "complex128"), "(1+2j) 3e-2j\n4 5-6j"],
  genfromtxt: [
    (bytes) => io.genfromtxt(bytes, { delimiter: ",", names: true, dtype: null, quotechar: '"' }),
    `a,b,c\n${TABLE}7,,NA`,
  ],
  widths: [(bytes) => io.genfromtxt(bytes, { delimiter: 2 }), "1 2 3\n456789\n"],
  fromstring: [(bytes) => io.fromstring(bytes, { sep: ",", dtype: "int32" }), "1, 2,\n-3"],
  JSON: [io.from_json, io.to_json(x.astype("int64"))],
};

test.each(Object.entries(TARGETS))("mutations of %s", (name, [read, file, only]) => {
  const next = random(name.length);
  const problems = new Set();
  read(Buffer.from(file));
  for (let round = 0; round < ROUNDS; round++) {
    let result: unknown;
    try {
      result = read(mutated(Buffer.from(file), next));
    } catch (error) {
      if (!isOurs(error, /^ValueError$/)) problems.add(`${error}`);
      continue;
    }
    if (only) expectArray(result, only);
  }
  expect([...problems]).toEqual([]);
});

test("a mutated table reads as a plain split does, or not at all", () => {
  const next = random(5);
  let read = 0;
  for (let round = 0; round < 2 * ROUNDS; round++) {
    const text = Buffer.from(mutated(Buffer.from("12.5,-3,4e2\n0.25,77,8\n"), next)).toString("latin1");
    if (/[^\d.,e \r\n+-]/.test(text)) continue;
    const rows = text
      .split(/[\r\n]/)
      .map((line) => line.replace(/[, ]+$/, ""))
      .filter(Boolean)
      .map((line) => line.split(",").map((field) => (field.trim() ? Number(field) : Number.NaN)));
    const load = () => io.loadtxt(text, { delimiter: ",", ndmin: 2 }).tolist();
    if (rows.some((row) => row.length !== rows[0].length || row.includes(Number.NaN)))
      expect(load, text).toThrow(np.ValueError);
    else expect(load(), `${read++} ${text}`).toEqual(rows);
  }
  expect(read).toBeGreaterThan(100);
});

const FIRST = [
  "1,2\n3,4",
  "1 2",
  io.save(x),
  io.savez({ x }),
  io.mmwrite(x),
  x,
  np.sparse.eye(2),
  { x },
  arrow.makeVector(new Int8Array(2)),
];
const VALUES = [
  undefined,
  null,
  true,
  "",
  ",",
  "int8",
  Number.NaN,
  0.5,
  -1,
  0,
  2,
  1e18,
  2n ** 70n,
  [],
  [1, 1],
  ["a"],
  [[1], 2],
  { 0: 1 },
  { nope: 1 },
  Symbol.iterator,
  arrow,
];
const OPTIONS =
  `dtype comments delimiter converters skiprows usecols unpack ndmin encoding max_rows quotechar decimal thousands names
  skip_footer missing_values filling_values case_sensitive defaultfmt sep count offset fmt header field precision symmetry members
  max_depth compressed move fill_value columns`.split(/\s+/);

test.each(Object.entries({ ...io, ...interop }).filter(([name]) => !name.endsWith("File")))(
  "wrong arguments to %s",
  (name, f) => {
    const next = random(name.length);
    const pick = (list) => list[Math.floor(next() * list.length)];
    const problems = new Set();
    for (let round = 0; round < ROUNDS / 3; round++) {
      const rest = [[], [pick(VALUES)], [pick(VALUES), pick(VALUES)], [{ [pick(OPTIONS)]: pick(VALUES) }]][
        Math.min(round % 8, 3)
      ];
      try {
        f(pick(round % 3 ? FIRST : VALUES), ...rest);
      } catch (error) {
        if (!isOurs(error, /^(Type|Value|Overflow|Memory)Error$/) || !error.message.startsWith(name))
          problems.add(`${error}`);
      }
    }
    expect([...problems]).toEqual([]);
  },
);
