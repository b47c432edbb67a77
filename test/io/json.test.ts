// JSON, and messages to workers.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as np from "ndstack";
import * as io from "ndstack/io";
import { expect, test } from "vitest";
import { expectArray, expectError } from "../support/expect.js";
import { everyArray, SAVED } from "./support.js";

const head = '{"format":"ndstack.array","version":1,';
/** Users have stored documents like these. Every release must read them, so they never change. */
const VERSION_1 = [
  [
    `${head}"dtype":"float64","shape":[2,3],"data":[0.1,"NaN","Infinity","-Infinity","-0",1e+21]}`,
    () =>
      np.asarray([
        [0.1, np.nan, np.inf],
        [-np.inf, -0, 1e21],
      ]),
  ],
  [`${head}"dtype":"int64","shape":[2],"data":["-9223372036854775808","1"]}`, () => np.asarray([-(2n ** 63n), 1n])],
  [`${head}"dtype":"complex64","shape":[],"data":[[1.5,"-0"]]}`, () => np.asarray(np.complex(1.5, -0), "complex64")],
  [`${head}"dtype":"bool","shape":[2],"data":[true,false]}`, () => np.asarray([true, false])],
  [`${head}"dtype":"uint8","shape":[0,2],"data":[]}`, () => np.zeros([0, 2], "uint8")],
];

test.each(VERSION_1)("%s", (text, make) => {
  expectArray(io.from_json(text), make());
  expect(io.to_json(make())).toBe(text);
});

test("every dtype and layout comes back, also inside other JSON", () => {
  for (const [label, x] of everyArray()) {
    expectArray(io.from_json(io.to_json(x)), x, { label });
    expectArray(io.from_json(JSON.parse(JSON.stringify({ ...JSON.parse(io.to_json(x)), note: 1 }))), x, { label });
  }
});

test.each(Object.entries(SAVED))("saved with %s", (_, save) => {
  expect(io.from_json(save(JSON.stringify(JSON.parse(io.to_json([1, 2])), null, 2))).tolist()).toEqual([1, 2]);
});

test.each([
  [{ version: 2 }, /version must be the number 1.*later release/],
  [{ format: undefined }, /format/],
  [{ dtype: "float16" }, /dtype/],
  [{ shape: [-1] }, /shape/],
  [{ shape: [1e15] }, /needs 1000000000000000 elements/],
  [{ data: [null] }, /data\[0\]/],
  [{ data: [[1]] }, /data\[0\]/],
  [{ data: [""] }, /data\[0\]/],
  [{ dtype: "int8", data: [128] }, /int8/],
  [{ dtype: "int8", data: [0.5] }, /int8/],
  [{ dtype: "int64", data: [2 ** 53] }, /int64/],
  [{ dtype: "uint64", data: ["-1"] }, /uint64/],
  [{ dtype: "bool", data: [1] }, /bool/],
  [{ dtype: "complex64", data: [[1]] }, /complex64/],
])("%j is refused", (change, message) => {
  expectError(() => io.from_json(JSON.stringify({ ...JSON.parse(io.to_json([1])), ...change })), "ValueError", message);
});

test("other text is refused", () => {
  expectError(() => io.from_json('{\n"format":'), "ValueError", /line 2/);
  expectError(() => io.from_json("[".repeat(1e5) + "]".repeat(1e5)), "ValueError", /asarray/);
});

const posted = ([message, transfer]) => io.from_message(structuredClone(message, { transfer }));

test("posting copies, and harms no array", () => {
  const neighbour = np.ones([2]);
  for (const [label, x] of everyArray()) expectArray(posted(io.to_message(x)), x, { label });
  expect(neighbour.tolist()).toEqual([1, 1]);
});

test("move gives the buffer away, and shared memory stays shared", () => {
  const [x, neighbour] = [np.eye(2, 3), np.ones([2])];
  expectArray(posted(io.to_message(x.T, { move: true })), np.eye(3, 2));
  expectError(() => x.tolist(), "ValueError", /detached/);
  expect(neighbour.tolist()).toEqual([1, 1]);
  const pool = Float64Array.of(1, 2, 3);
  expect([posted(io.to_message(pool.subarray(1), { move: true })).tolist(), pool.length]).toEqual([[2, 3], 3]);
  const shared = np.asarray(new Int32Array(new SharedArrayBuffer(12)));
  posted(io.to_message(shared.get("::-1"))).set(0, 7);
  expect(shared.tolist()).toEqual([0, 0, 7]);
  expectError(() => io.from_message({ ...io.to_message([1]).message, shape: [2] }), "ValueError", /reaches/);
});

test("through a real worker", async () => {
  const worker = new Worker(
    'const { parentPort: p } = require("node:worker_threads"); p.once("message", (m) => p.postMessage(m));',
    { eval: true },
  );
  const x = np.arange(6n).reshape([2, 3]).T;
  worker.postMessage(...io.to_message(x));
  expectArray(io.from_message((await once(worker, "message"))[0]), x);
  await worker.terminate();
});
