import { afterEach, expect, test, vi } from "vitest";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** The sizes that a fresh allocator asks Node.js for, beyond the 8 buffers that it is asked for. */
async function extraBlocks(setting: string, bytes: number) {
  vi.stubEnv("NDSTACK_REUSE_MEMORY", setting);
  const { allocateBuffer } = await import(/* @vite-ignore */ `../../src/memory/allocator.ts?${setting}-${bytes}`);
  const asked = vi.spyOn(Buffer, "allocUnsafeSlow");
  for (let k = 0; k < 8; k++) expect(allocateBuffer(bytes, false).byteLength).toBe(bytes);
  return asked.mock.calls.map(([size]) => size).filter((size) => size !== bytes);
}

test.runIf(process.platform === "linux")(
  "a program that makes many large arrays drops one block, of under 32 MiB",
  async () => {
    const blocks = await extraBlocks("", 500000);
    expect(blocks).toHaveLength(1);
    expect(blocks[0]).toBeLessThan(2 ** 25);
  },
);

test("one that makes few is left alone", async () => {
  expect(await extraBlocks("", 10000)).toEqual([]);
});

test("NDSTACK_REUSE_MEMORY=0 leaves any program alone", async () => {
  expect(await extraBlocks("0", 500000)).toEqual([]);
});

test.runIf(process.getBuiltinModule)("the nursery's size is read seldom, and need not be known", async () => {
  const { allocateBuffer } = await import(/* @vite-ignore */ `../../src/memory/allocator.ts?${"nursery"}`);
  const read = vi.spyOn(process.getBuiltinModule("v8"), "getHeapSpaceStatistics").mockImplementation(() => {
    throw new Error("not implemented");
  });
  for (let k = 0; k < 130; k++) expect(allocateBuffer(2 ** 22, false).byteLength).toBe(2 ** 22);
  expect(read).toHaveBeenCalledTimes(2);
});
