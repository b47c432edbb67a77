#!/usr/bin/env node
// The ndstack-conformance command.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { toHtml } from "../report/html.js";
import { toMarkdown, toText } from "../report/text.js";
import type { Report } from "../suite.js";
import { runIsolated, type Target } from "./isolate.js";

const USAGE = `usage: ndstack-conformance [--module FILE | --adapter NAME]... [--filter TEXT] [--timeout SECONDS]
                           [--json FILE] [--html FILE] [--markdown FILE]
Checks ndstack, an ES module spelt as ndstack is, or a library with an adapter: ndstack, numpy-ts, jax-js, or a file
that exports one by default. Exit status: 0 all passed, 1 something failed or is missing, 2 it could not run.`;

function showProgress(done: number, total: number): void {
  const { isTTY } = process.stderr;
  if (done === total || done % (isTTY ? 50 : 2000) === 0) {
    process.stderr.write(`${done} of ${total} cases${isTTY && done < total ? "\r" : "\n"}`);
  }
}

async function main(): Promise<number> {
  const [text, list] = [{ type: "string" }, { type: "string", multiple: true }] as const;
  const { values } = parseArgs({
    options: {
      module: list,
      adapter: list,
      filter: text,
      timeout: text,
      json: text,
      html: text,
      markdown: text,
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const seconds = Number(values.timeout ?? 10);
  if (!(seconds > 0 && seconds <= 86400)) throw new Error(`--timeout needs a number of seconds, got ${values.timeout}`);
  const targets: Target[] = [
    ...(values.module ?? []).map((module) => ({ module })),
    ...(values.adapter ?? []).map((adapter) => ({ adapter })),
  ];
  const reports: Report[] = [];
  for (const target of targets.length > 0 ? targets : [{}]) {
    reports.push(await runIsolated(target, values.filter ?? "", seconds, showProgress));
    console.log(toText(reports[reports.length - 1]));
  }
  if (values.json) writeFileSync(values.json, `${JSON.stringify({ version: 1, reports }, null, 1)}\n`);
  if (values.html) writeFileSync(values.html, toHtml(reports));
  if (values.markdown) writeFileSync(values.markdown, toMarkdown(reports));
  return reports.some(({ counts }) => counts.failed + counts.missing > 0) ? 1 : 0;
}

process.exitCode = await main().catch((error: Error) => {
  console.error(`ndstack-conformance: ${error.message}\n${USAGE}`);
  return 2;
});
