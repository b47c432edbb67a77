// Runs a library in a child process, and starts another after the case that hangs or kills one.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import type { Case } from "../subject.js";
import { countsOf, generateCases, loadFacts, type Report, selectCases, type Verdict, verdictOf } from "../suite.js";

/** A module spelt as ndstack is, or an adapter's name or file; with neither, ndstack itself. */
export interface Target {
  readonly module?: string;
  readonly adapter?: string;
}

const CHILD = fileURLToPath(new URL("conformance-child.js", import.meta.url));
const LOAD_SECONDS = 60;

export async function runIsolated(
  target: Target,
  filter: string,
  seconds: number,
  onProgress: (done: number, total: number) => void,
): Promise<Report> {
  const facts = loadFacts();
  const verdicts: Verdict[] = [];
  let cases: Case[] | undefined;
  let library = "";
  do {
    const child = spawn(process.execPath, [CHILD, JSON.stringify(target), filter, String(verdicts.length)], {
      stdio: ["ignore", "ignore", "ignore", "pipe"],
    });
    const closed = new Promise<string>((done) =>
      child.on("close", (code, signal) => done(`the process ended with ${signal ?? `status ${code}`}`)),
    );
    let fate: string | undefined;
    const watch = (limit: number) =>
      setTimeout(() => {
        fate = `no answer in ${limit} s`;
        child.kill("SIGKILL");
      }, limit * 1000);
    let timer = watch(LOAD_SECONDS);
    let loaded = false;
    for await (const line of createInterface({ input: child.stdio[3] as Readable })) {
      const message = JSON.parse(line);
      if (message.verdict) onProgress(verdicts.push(message.verdict), cases?.length ?? 0);
      else if (message.problem) fate = message.problem;
      else {
        loaded = true;
        library = String(message.library);
        cases ??= selectCases(generateCases(facts), message, filter);
      }
      clearTimeout(timer);
      timer = watch(seconds);
    }
    const ending = await closed;
    clearTimeout(timer);
    if (!loaded || !cases)
      throw new Error(`cannot load ${target.module ?? target.adapter ?? "ndstack"}: ${fate ?? ending}`);
    const lost = cases[verdicts.length];
    if (lost)
      verdicts.push(
        verdictOf(lost, facts.commit, "failed", {
          call: `${lost.fn}(…)`,
          expected: "a result",
          actual: fate ?? ending,
        }),
      );
  } while (verdicts.length < cases.length);
  if (verdicts.length === 0) throw new Error(`no case matches "${filter}"`);
  return { library, revision: facts.revision, counts: countsOf(verdicts), verdicts };
}
