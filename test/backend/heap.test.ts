import { expect, test } from "vitest";
import { withWorkspace } from "../../src/backend/wasm/heap.js";

test("a call that asks for two large workspaces in turn gets one heap for both when it repeats", () => {
  const call = () => [36e6, 46e6].map((bytes) => withWorkspace("test", bytes, (heap) => heap));
  call();
  expect(new Set([...call(), ...call()]).size).toBe(1);
});
