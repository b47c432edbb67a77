// Reports for the terminal and in Markdown.
import { countsOf, type Report, type Verdict } from "../suite.js";

export function summary({ passed, failed, missing }: Report["counts"]): string {
  return `${passed} passed, ${failed} failed, ${missing} missing`;
}

/** For each function, each report's verdicts on it. */
export function byFunction(reports: readonly Report[]): [fn: string, verdicts: Verdict[][]][] {
  const grid = new Map<string, Verdict[][]>();
  for (const [k, { verdicts }] of reports.entries()) {
    for (const verdict of verdicts) {
      const row = grid.get(verdict.fn) ?? reports.map((): Verdict[] => []);
      row[k].push(verdict);
      grid.set(verdict.fn, row);
    }
  }
  return [...grid].sort(([a], [b]) => Number(a.includes(".")) - Number(b.includes(".")) || a.localeCompare(b, "en"));
}

/** A failure in lines, without control characters, which could rewrite a terminal. */
export function details({ call, expected, actual }: Verdict): string[] {
  return [`call:     ${call}`, `expected: ${expected}`, `actual:   ${actual}`].map((line) =>
    line.replace(/\p{Cc}/gu, " "),
  );
}

const failures = ({ verdicts }: Report) => verdicts.filter(({ status }) => status === "failed");

/** The first failures, the functions with missing cases, and the counts. */
export function toText(report: Report, most = 20): string {
  const failed = failures(report);
  const missing = new Set(report.verdicts.filter(({ status }) => status === "missing").map(({ fn }) => fn));
  return [
    ...failed
      .slice(0, most)
      .map((verdict) => [`FAILED ${verdict.fn}: ${verdict.title}`, ...details(verdict), verdict.clause].join("\n  ")),
    ...(failed.length > most ? [`… and ${failed.length - most} more failures`] : []),
    ...(missing.size > 0 ? [`Missing, wholly or in part: ${[...missing].join(", ")}`] : []),
    `${report.library} against ${report.revision}: ${summary(report.counts)}`,
  ].join("\n");
}

/** A function × library table, then every failure. */
export function toMarkdown(reports: readonly Report[]): string {
  const row = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const name = ({ library }: Report) => library.replace(/[^\w./@ -]/g, "_");
  return [
    `# Conformance to the Array API standard ${reports[0].revision}\n`,
    row(["function", ...reports.map(name)]),
    row(["---", ...reports.map(() => "---")]),
    row(["**all**", ...reports.map(({ counts }) => summary(counts))]),
    ...byFunction(reports).map(([fn, cells]) =>
      row([`\`${fn}\``, ...cells.map((verdicts) => summary(countsOf(verdicts)))]),
    ),
    ...reports.flatMap((report) =>
      failures(report).map(
        (verdict) =>
          `\n### ${name(report)}: [\`${verdict.fn}\`, ${verdict.title}](${verdict.clause})\n\n    ${details(verdict).join("\n    ")}`,
      ),
    ),
    "",
  ].join("\n");
}
