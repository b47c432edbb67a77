// Generates the cases from the facts, and runs them.
import standard from "../spec/facts/2025.12.json" with { type: "json" };
import { Facts } from "../spec/schema.js";
import { type Adapter, Missing } from "./adapter.js";
import { asIfCases } from "./cases/as-if.js";
import { specialCases } from "./cases/special.js";
import { structureCases } from "./cases/structure.js";
import { valueCases } from "./cases/values.js";
import recorded from "./fixtures/values.json" with { type: "json" };
import { decodeFixtures } from "./fixtures.js";
import { type Case, Mismatch, Subject } from "./subject.js";

export type Status = "passed" | "failed" | "missing";

/** The verdict on one case. */
export interface Verdict {
  readonly fn: string;
  readonly title: string;
  readonly status: Status;
  /** Unless it passed: a link to the clause, the call, and what came of it. */
  readonly clause?: string;
  readonly call?: string;
  readonly expected?: string;
  readonly actual?: string;
}

/** The verdicts on one library. */
export interface Report {
  readonly library: string;
  readonly revision: string;
  readonly counts: Readonly<Record<Status, number>>;
  readonly verdicts: readonly Verdict[];
}

/** The facts of revision 2025.12. */
export function loadFacts(): Facts {
  return Facts.parse(standard);
}

/** Every case that follows from `facts`. */
export function generateCases(facts: Facts): Case[] {
  return [
    ...structureCases(facts),
    ...facts.functions.flatMap((f) => [...specialCases(f), ...asIfCases(f)]),
    ...valueCases(facts, decodeFixtures(recorded)),
  ];
}

/** The cases that an adapter can run and whose `"fn: title"` contains `filter`. */
export function selectCases(cases: readonly Case[], adapter: Pick<Adapter, "hasArrayObject">, filter = ""): Case[] {
  return cases.filter(
    ({ fn, title }) => `${fn}: ${title}`.includes(filter) && (adapter.hasArrayObject || !/^(array|info)\./.test(fn)),
  );
}

export function verdictOf(
  { fn, title, source }: Case,
  commit: string,
  status: Status,
  details: Partial<Verdict>,
): Verdict {
  return {
    fn,
    title,
    status,
    clause: `https://github.com/data-apis/array-api/blob/${commit}/${source.file}#L${source.line}`,
    ...details,
  };
}

/** Whether a result has 32 bits where 64 were expected though the call did not ask for them. */
function isNarrowed({ expected, actual }: Mismatch, call: string): boolean {
  const dtype = /^dtype (\w+64)$/.exec(expected)?.[1];
  return dtype !== undefined && actual === expected.replace("64", "32") && !call.includes(dtype);
}

export function runCase(check: Case, adapter: Adapter, commit: string): Verdict {
  const subject = new Subject(adapter);
  try {
    check.run(subject);
    return { fn: check.fn, title: check.title, status: "passed" };
  } catch (error) {
    const call = subject.latest();
    if (error instanceof Missing) return verdictOf(check, commit, "missing", { call, actual: error.message });
    if (error instanceof Mismatch && adapter.narrowDefaults && isNarrowed(error, call)) {
      return verdictOf(check, commit, "missing", { call, actual: "no 64-bit default dtype" });
    }
    if (error instanceof Mismatch)
      return verdictOf(check, commit, "failed", { call, expected: error.expected, actual: error.actual });
    const thrown = error instanceof Error ? `${error.name}: ${error.message}` : Object.prototype.toString.call(error);
    return verdictOf(check, commit, "failed", { call, expected: "a result", actual: `threw ${thrown.slice(0, 300)}` });
  }
}

export function countsOf(verdicts: readonly Verdict[]): Report["counts"] {
  const counts = { passed: 0, failed: 0, missing: 0 };
  for (const { status } of verdicts) counts[status]++;
  return counts;
}

/** The options of `runConformance`. */
export interface RunOptions {
  /** Runs only the cases whose `"fn: title"` contains this. */
  filter?: string;
  facts?: Facts;
  onProgress?: (done: number, total: number) => void;
}

/** Checks a library in this thread. A throw costs one case; to survive hangs and crashes too, use the command. */
export function runConformance(adapter: Adapter, { filter, facts = loadFacts(), onProgress }: RunOptions = {}): Report {
  const verdicts = selectCases(generateCases(facts), adapter, filter).map((check, i, cases) => {
    const verdict = runCase(check, adapter, facts.commit);
    onProgress?.(i + 1, cases.length);
    return verdict;
  });
  return { library: adapter.name, revision: facts.revision, counts: countsOf(verdicts), verdicts };
}
