// Finds the special cases in a docstring, and the operands that each is about.
import { all, Cursor, parseCondition, Unparsed } from "./conditions.js";
import { parseOutcome } from "./outcomes.js";
import type { Condition, Domain, FunctionFacts, Source } from "./schema.js";

/** A line of a docstring, without emphasis and with single backquotes. */
export interface Line {
  readonly text: string;
  readonly source: Source;
}

function domainOf(text: string): Domain | undefined {
  const kind = /(?:^|\. )For ([a-z -]+?) operands/.exec(text)?.[1];
  // A remark that the list applies to each part as well does not make it a list about complex operands.
  if (!kind || kind === "all" || text.includes("following special cases apply to real and imaginary")) return undefined;
  if (kind.startsWith("both") || kind === "floating-point") return "floating";
  return kind.startsWith("complex") ? "complex" : kind === "boolean" ? "boolean" : "real";
}

export function readSpecialCases(lines: readonly Line[]): Pick<FunctionFacts, "specialCases" | "asIf" | "unparsed"> {
  const found: ReturnType<typeof readSpecialCases> = { specialCases: [], asIf: [], unparsed: [] };
  const start = lines.findIndex(({ text }) => /^special cases$/i.test(text));
  let domain: Domain = "floating";
  // A sentence that leads into a list may state a condition for all of it.
  let premise: Condition[] = [];
  for (let i = start + 1; start >= 0 && i < lines.length && !/^(-{3,}|\.\. version.*)$/.test(lines[i].text); i++) {
    const { text, source } = lines[i];
    if (text.startsWith("- ")) {
      try {
        const cursor = new Cursor(text.slice(1).trim());
        const condition = all(...premise, parseCondition(cursor));
        found.specialCases.push({ source, domain, condition, outcome: parseOutcome(cursor) });
      } catch (error) {
        if (!(error instanceof Unparsed)) throw error;
        found.unparsed.push({ source, reason: error.message });
      }
      if (!lines[i + 1]?.text.startsWith("- ")) premise = [];
      continue;
    }
    domain = domainOf(text) ?? domain;
    const lead = /^For .*, and if (`\w+` is [^,]*),$/.exec(text);
    if (lead) premise = [parseCondition(new Cursor(`If ${lead[1]}, the `))];
    const m =
      /as if the operation is implemented (?:as `([^`]+)`|by successive application of :func:`~array_api\.(\w+)`|(using the standard change of base))/.exec(
        text,
      );
    const base =
      m?.[3] &&
      /\\log_\{(\d+)\}/.exec(
        lines
          .slice(i)
          .map((line) => line.text)
          .join(""),
      );
    if (m) found.asIf.push({ source, domain, formula: base ? `log(x) / log(${base[1]})` : m[1], folds: m[2] });
  }
  return found;
}
