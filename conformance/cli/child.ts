// The process in which a library runs: child.js TARGET FILTER FIRST. It writes one JSON line for each verdict to descriptor 3.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Adapter, moduleAdapter } from "../adapter.js";
import { jaxJs } from "../adapters/jax-js.js";
import { numpyTs } from "../adapters/numpy-ts.js";
import { generateCases, loadFacts, runCase, selectCases } from "../suite.js";
import type { Target } from "./isolate.js";

const importFile = (path: string) => import(pathToFileURL(resolve(path)).href);
/** Peers are looked for from the user's folder, not from ours. */
const importPeer = (name: string) => importFile(createRequire(resolve("index.js")).resolve(name));

async function load({ module, adapter }: Target): Promise<Adapter> {
  if (module) return moduleAdapter(await importFile(module), basename(module));
  if (adapter === "numpy-ts") return numpyTs(await importPeer(adapter));
  if (adapter === "jax-js") return jaxJs(await importPeer("@jax-js/jax"));
  if (adapter && adapter !== "ndstack") return (await importFile(adapter)).default;
  return moduleAdapter(await import(new URL("index.js", import.meta.url).href), "ndstack");
}

const send = (message: unknown) => writeSync(3, `${JSON.stringify(message)}\n`);
const [target, filter, first] = process.argv.slice(2);
try {
  const adapter = await load(JSON.parse(target));
  const facts = loadFacts();
  const cases = selectCases(generateCases(facts), adapter, filter);
  send({ library: adapter.name, hasArrayObject: adapter.hasArrayObject });
  for (const check of cases.slice(Number(first))) send({ verdict: runCase(check, adapter, facts.commit) });
} catch (error) {
  send({ problem: String(error).split("\n")[0] });
}
process.exit(0);
