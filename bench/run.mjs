// Runs every cell of the benchmark in its own process, one at a time, and prints the tables. See README.md.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { agree } from "./lib/data.mjs";
import { PYTHON_ENV } from "./lib/python.mjs";
import { contestantsOf, loadRows } from "./lib/rows.mjs";
import { formatGroup } from "./lib/table.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: options } = parseArgs({
  options: {
    filter: { type: "string", default: "" },
    only: { type: "string" },
    node: { type: "string", default: here("node_modules/.bin/node") },
    json: { type: "string" },
    quick: { type: "boolean", default: false },
  },
});
const seconds = options.quick ? 0.2 : 1;

function measure(row, contestant) {
  const python = typeof row.numpy === "string" ? { run: row.numpy } : row.numpy;
  const [command, ...args] =
    contestant === "numpy"
      ? [
          "python3",
          here("lib/cell.py"),
          JSON.stringify({ ...python, inputs: row.inputs ?? {}, signless: !!row.signless, seconds }),
        ]
      : [options.node, here("lib/cell.mjs"), row.file, row.name, contestant, seconds];
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    env: PYTHON_ENV,
    encoding: "utf8",
    timeout: 120_000,
  });
  if (status === 0) return JSON.parse(stdout.trim().split("\n").at(-1));
  console.error(`${row.name}, ${contestant}: ${error ?? stderr.slice(-1500)}`);
  return { problem: error?.code === "ETIMEDOUT" ? "over 2 min" : "failed" };
}

const results = [];
const filter = new RegExp(options.filter);
for (const row of (await loadRows()).filter(({ group, name }) => filter.test(group) || filter.test(name))) {
  if (process.stderr.isTTY) console.error(row.name);
  const names = contestantsOf(row).filter((name) => options.only?.split(",").includes(name) ?? true);
  const cells = Object.fromEntries(names.map((name) => [name, measure(row, name)]));
  const reference = cells.numpy?.digest ?? cells.ndstack?.digest;
  const tolerance = JSON.stringify(row.inputs ?? {}).includes("float32") ? 1e-3 : 1e-6;
  const times = {};
  for (const [name, { problem, digest, seconds }] of Object.entries(cells)) {
    times[name] = problem ?? (!reference || agree(digest, reference, tolerance) ? seconds : "disagrees");
  }
  if (typeof times.ndstack === "string") process.exitCode = 1;
  results.push({ group: row.group, name: row.name, times });
}

const machine = `${cpus()[0].model}, Node.js ${execFileSync(options.node, ["-v"], { encoding: "utf8" }).trim()}, one thread`;
console.log(`${machine}. In brackets: how many times faster ndstack is.`);
for (const group of new Set(results.map((result) => result.group))) {
  console.log(
    `\n${formatGroup(
      group,
      results.filter((result) => result.group === group),
    )}`,
  );
}
if (options.json) writeFileSync(options.json, `${JSON.stringify({ machine, results }, null, 2)}\n`);
