// The time from before `import` to the end of a first `add`, as the median of 15 fresh processes.
import { execFileSync } from "node:child_process";

for (const [name, specifier] of [
  ["ndstack", "../dist/index.js"],
  ["ndstack/core", "../dist/core.js"],
  ["numpy-ts", "numpy-ts"],
]) {
  const code = `const start = performance.now(); const np = await import("${specifier}");
    np.add(np.ones([1000]), np.ones([1000])); console.log(performance.now() - start);`;
  const times = Array.from({ length: 15 }, () =>
    Number(execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd: new URL(".", import.meta.url) })),
  );
  console.log(`${name}: ${times.sort((a, b) => a - b)[7].toFixed(1)} ms`);
}
