// A matrix on disk: its trace, and its product with its transpose, on threads, with a progress bar. Ctrl-C cancels.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as np from "ndstack";
import * as chunked from "ndstack/chunked";

const controller = new AbortController();
process.once("SIGINT", () => controller.abort());

/** The options of a run that draws a bar: in place on a terminal, and once, when it is full, anywhere else. */
function withBar(label) {
  const start = performance.now();
  const onProgress = ({ done, total }) => {
    const bar = "█".repeat(Math.round((30 * done) / total)).padEnd(30, "░");
    const line = `${label.padEnd(14)} ${bar} ${done}/${total} tasks, ${((performance.now() - start) / 1000).toFixed(1)} s`;
    if (process.stdout.isTTY) process.stdout.write(`\r${line}${done === total ? "\n" : ""}`);
    else if (done === total) console.log(line);
  };
  return { onProgress, signal: controller.signal };
}

const folder = mkdtempSync(join(tmpdir(), "ndstack-example-"));
try {
  // The Hilbert matrix, which is never in memory as a whole.
  const i = chunked.from_array(np.arange(2400), { chunks: 400 });
  const hilbert = chunked.reciprocal(chunked.add(i.get(":", null), chunked.add(i, 1)));
  await chunked.to_zarr(hilbert, join(folder, "a.zarr"), withBar("write A"));

  const a = await chunked.from_zarr(join(folder, "a.zarr"));
  console.log(a);
  console.log(await chunked.trace(a).compute(withBar("trace(A)")));

  const executor = chunked.threads({ workers: 2 });
  await chunked.to_zarr(chunked.matmul(a, a.T), join(folder, "gram.zarr"), { ...withBar("write A @ A.T"), executor });
  const gram = await chunked.from_zarr(join(folder, "gram.zarr"));
  console.log("Its trace is the sum of the squares of A:");
  console.log(await chunked.trace(gram).compute(), await chunked.sum(chunked.square(a)).compute());
} catch (error) {
  if (!controller.signal.aborted) throw error;
  console.log("\ncancelled");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
