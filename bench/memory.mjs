// Memory in long synchronous loops, after one large call, and with arrays over 2 GiB. It needs a build, and 8 GB free.
import assert from "node:assert/strict";

const memories = [];
const { Memory } = WebAssembly;
WebAssembly.Memory = class extends Memory {
  constructor(descriptor) {
    super(descriptor);
    memories.push(new WeakRef(this));
  }
};
const np = await import("../dist/index.js");
const megabytes = (bytes) => Math.round(bytes / 2 ** 20);

/** The peak resident memory in each fifth of the loop. */
function loop(name, count, step) {
  const peaks = [0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    step();
    const fifth = Math.floor((5 * i) / count);
    if (i % (count / 1000) === 0) peaks[fifth] = Math.max(peaks[fifth], megabytes(process.memoryUsage.rss()));
  }
  console.log(`${name}: ${peaks.join(", ")} MB; last fifth ${(peaks[4] / peaks[1]).toFixed(2)}× the second`);
}

const [small, large] = [np.ones([4, 4]), np.ones([1000, 1000])];
loop("a million small operations", 1e6, () => np.add(small, small.T).sum());
loop("a thousand large operations", 1e3, () => np.add(large, large).sum(0));

const wasm = () => megabytes(memories.reduce((bytes, memory) => bytes + (memory.deref()?.buffer.byteLength ?? 0), 0));
np.sort(np.random.default_rng(0).random(3e7));
const during = wasm();
await new Promise((resolve) => setTimeout(resolve));
globalThis.gc();
console.log(`Wasm memory: ${during} MB for a sort of 30 million, ${wasm()} MB after the next collection`);

for (const [dtype, n] of [
  ["uint8", 2 ** 31 + 1000],
  ["float64", 2 ** 28 + 1000],
]) {
  const x = np.ones([n], dtype);
  x.set(-1, 5);
  const y = np.multiply(x, 2);
  assert.deepEqual(
    [y.item(-1), y.item(-2), Number(y.sum()), y.max().item(), Number(y.argmax())],
    [10, 2, 2 * n + 8, 10, n - 1],
  );
  assert.equal(Number(y.reshape([-1, 8]).sum(0).item(7)), n / 4 + 8);
  assert.equal(Number(np.add(x.get("::-3"), 1).item(0)), 6);
  console.log(`${megabytes(x.nbytes)} MB of ${dtype}: multiply, add, sum, max and argmax are right`);
}
