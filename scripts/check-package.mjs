// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it as a consumer would.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { ENTRIES } from "./entries.mjs";

const work = mkdtempSync(join(tmpdir(), "ndstack-"));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8" });

function install(name, spec) {
  const folder = join(work, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--silent", spec);
  const uses = `
    import assert from "node:assert/strict";
    import { createRequire } from "node:module";
    const [imported, required] = [(name) => import(name), createRequire(import.meta.url)];
    for (const load of [imported, required]) {
      for (const entry of ${JSON.stringify(Object.keys(ENTRIES).slice(1))}) await load("ndstack/" + entry);
      const [np, core] = [await load("ndstack"), await load("ndstack/core")];
      assert.equal(core.eye(3).trace().item(), 3);
      assert.equal(np.eye(1).__array_namespace__(), np);
    }
    assert.equal((await imported("ndstack")).sum(required("ndstack").eye(2)).item(), 2);`;
  writeFileSync(join(folder, "use.mjs"), uses);
  run(folder, process.execPath, "use.mjs");
  console.log(`installed from ${name}: every entry point loads by import and by require`);
  return folder;
}

function checkTypes(folder) {
  const source =
    'import * as np from "ndstack";\nexport const t: np.NDArray<"uint64"> = np.eye(2, { dtype: "uint8" }).add(1).trace();\n';
  for (const file of ["use.mts", "use.cts"]) writeFileSync(join(folder, file), source);
  run(
    folder,
    process.execPath,
    resolve("node_modules/typescript/bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "use.mts",
    "use.cts",
  );
  console.log("its types compile from ESM and from CommonJS");
}

function checkCommand(folder) {
  const command = (...args) =>
    spawnSync(join(folder, "node_modules/.bin/ndstack-conformance"), args, { cwd: folder, encoding: "utf8" }).status;
  assert.equal(command("--filter", "linalg.trace"), 0);
  assert.equal(command("--module", "absent.mjs"), 2);
  const unruly = `
    import * as np from "ndstack";
    export * from "ndstack";
    export function ceil(x) {
      while (x.dtype === "int8" && x.ndim === 1);
      if (x.dtype === "int16" && x.ndim === 1) process.kill(process.pid, "SIGKILL");
      return np.ceil(x);
    }`;
  writeFileSync(join(folder, "unruly.mjs"), unruly);
  assert.equal(command("--module", "unruly.mjs", "--filter", "ceil:", "--timeout", "3", "--json", "report.json"), 1);
  const [{ verdicts }] = JSON.parse(readFileSync(join(folder, "report.json"), "utf8")).reports;
  assert.deepEqual(
    verdicts.filter(({ status }) => status !== "passed").map(({ actual }) => actual),
    ["no answer in 3 s", "the process ended with SIGKILL"],
  );
  console.log("its command runs, and a hang or a crash costs one case");
}

try {
  const tarball = run(".", "npm", "pack", "--silent", "--pack-destination", work).trim().split("\n").at(-1);
  const folder = install("tarball", join(work, tarball));
  checkTypes(folder);
  checkCommand(folder);
  install("git", `git+file://${resolve(".")}`);
} finally {
  rmSync(work, { recursive: true, force: true });
}
