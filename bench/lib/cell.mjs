// Times one contestant on one row, in a process of its own: node cell.mjs FILE ROW CONTESTANT SECONDS
import { digest, makeInput } from "./data.mjs";

const [file, name, contestant, seconds] = process.argv.slice(2);
const row = (await import(`../rows/${file}`)).default.find((candidate) => candidate.name === name);
const mapValues = (object, f) =>
  Object.fromEntries(Object.entries(object).map(([key, value], i) => [key, f(value, i)]));
const inputs = mapValues(row.inputs ?? {}, (input, i) => makeInput(input, i + 1));

/** A real program has used many dtypes, layouts and functions, which makes V8's call sites megamorphic. */
function season(np) {
  for (let round = 0; round < 20; round++) {
    for (const dtype of "int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64 complex64 complex128".split(
      " ",
    )) {
      const x = np.ones([round % 2 ? 40 : 3, 40], { dtype });
      for (const f of [np.add, np.multiply, np.subtract]) f(f(x, x), f(x.T, 1).T);
      np.sum(np.matmul(x, x.T), { axis: round % 2 }).tolist();
      np.trace(x.get("::-1").astype("complex128")).item();
    }
  }
}

async function prepare() {
  const peer = row.peers?.[contestant];
  if (peer) {
    const state = await (peer.setup?.(inputs) ?? inputs);
    return { run: () => peer.run(state), value: peer.value };
  }
  const variant = row.variants?.[contestant];
  const ours = contestant === "ndstack" || variant;
  const np = await import(ours ? "../../dist/index.js" : "numpy-ts");
  if (ours) season(np);
  const entry = variant || (!ours && row["numpy-ts"]) || row.js;
  const { setup, run, value } = typeof entry === "function" ? { run: entry } : entry;
  const arrays = mapValues(inputs, ({ data, shape, dtype }) =>
    ours ? np.asarray(data).reshape(shape) : np.array(Array.from(data), dtype).reshape(...shape),
  );
  const state = await (setup?.(np, arrays) ?? arrays);
  return { run: () => run(np, state), value: value && ((result) => value(result, np)) };
}

function dispose(result) {
  if (result?.dispose) result.dispose();
  else if (typeof result === "object") for (const part of Object.values(result)) part?.dispose?.();
}

const { run, value = (result) => result } = await prepare();
const first = run();
const isAsync = first instanceof Promise;
const check = digest(await value(await first), row.signless);
const disposes = contestant === "numpy-ts";

async function batch(count) {
  const start = performance.now();
  for (let i = 0; i < count; i++) {
    // Kept, so that the compiler cannot drop the call.
    globalThis.kept = isAsync ? await run() : run();
    if (disposes) dispose(globalThis.kept);
  }
  return (performance.now() - start) / 1000;
}

// Batches are long enough to include the garbage collection that their calls cause.
const BATCHES = 7;
let count = 1;
// The warm-up also lets the allocator reach its steady state, which takes some dozens of large results.
for (let spent = 0, calls = 0; spent < seconds * 0.3 || (calls < 80 && spent < 2); ) {
  calls += count;
  const time = await batch(count);
  spent += time;
  count = Math.max(1, Math.min(count * 4, Math.ceil((count * seconds * 0.1) / time)));
}
const times = [];
for (let spent = 0; times.length < BATCHES && (times.length < 3 || spent < 3 * seconds); ) {
  const time = await batch(count);
  spent += time;
  times.push(time / count);
}
console.log(JSON.stringify({ seconds: times.sort((a, b) => a - b)[times.length >> 1], digest: check }));
