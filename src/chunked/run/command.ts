#!/usr/bin/env node
// The ndstack-worker command.
import { parseArgs } from "node:util";
import { start_worker } from "./worker.js";

const USAGE = `usage: ndstack-worker --redis redis://HOST:PORT --root DIRECTORY [--queue NAME] [--lease SECONDS]
Runs the tasks of ndstack/chunked's cluster executor, one at a time, touching only files under the root.
The URL may be given in NDSTACK_REDIS instead, which keeps a password out of the list of processes.
SIGINT or SIGTERM ends it after the task in hand. Exit status: 0 it was told to stop, 2 it could not start.`;

const report = ({ message }: Error) => console.error(`ndstack-worker: ${message.replace(/^(start_)?worker: /, "")}`);

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const { values } = parseArgs({
    options: { redis: text, root: text, queue: text, lease: text, help: { type: "boolean" } },
  });
  if (values.help) return console.log(USAGE);
  const { redis = process.env.NDSTACK_REDIS, root, queue, lease } = values;
  if (!redis || !root) throw new Error(`needs --${redis ? "root" : "redis"}`);
  if (lease !== undefined && !/^\d+$/.test(lease)) throw new Error(`--lease needs whole seconds, got ${lease}`);
  const worker = await start_worker({ redis, root, queue, lease: lease ? Number(lease) : undefined, onError: report });
  // A second signal finds no listener, and ends the process at once.
  const stop = () => {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    worker
      .close()
      .catch(report)
      .finally(() => process.exit());
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
  console.log(`ndstack-worker: ready, in ${root}`);
}

await main().catch((error: Error) => {
  report(error);
  console.error(USAGE);
  process.exitCode = 2;
});
