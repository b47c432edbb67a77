// The grammar of a special case's result. It must account for the whole of the rest of the bullet.
import { type Cursor, Unparsed } from "./conditions.js";
import type { Outcome, Term } from "./schema.js";

type Rule = Extract<Outcome, { kind: "rule" }>["rule"];

/** Results that are a rule of arithmetic, known by their opening words. What follows those describes IEEE 754 rounding. */
const RULES: [RegExp, Rule][] = [
  [/the quotient must be computed and rounded to the greatest.*/, "floor quotient"],
  [/the sum must be computed and rounded to the nearest.*/, "sum"],
  [/the product must be computed and rounded to the nearest.*/, "product"],
  [/the quotient must be computed and rounded to the nearest.*/, "quotient"],
  [/the result must match that of the Python `%` operator\./, "python remainder"],
  [/the result is the even integer closest to `x_i`\./, "nearest even"],
  [/the result is the integer part of `self`\./, "integer part"],
  [/the result is the logical AND of the equality comparison.*/, "parts equal"],
  [/the result is the logical OR of the equality comparison.*/, "parts differ"],
  [/special cases must be handled according to the rules of complex number division.*/, "complex sign"],
  [/the result is implementation dependent\./, "unspecified"],
];

function term(expression: string): Term {
  const m = /^([+\-±])?(infinity|NaN|\d+(?:\.\d+)?|\d?π(?:\/\d)?|\|\w+\||abs\(\w+\)|x\d?_i)$/.exec(expression);
  if (!m) throw new Unparsed("unknown expression in the result");
  const of = m[2].replace(/^\|(\w+)\|$/, "abs($1)");
  if (m[1] === "±" || (!m[1] && of === "0")) return { of, sign: "any" };
  return m[1] && of !== "NaN" ? { of, sign: m[1] as "+" | "-" } : { of };
}

function value(expression: string, text: Cursor): Outcome {
  if (expression === "True" || expression === "False") return { kind: "boolean", value: expression === "True" };
  const bare = expression.replaceAll(" ", "");
  const cis = /^(\+0|\+infinity)\*cis\(b\)(-1\.0)?$/.exec(bare);
  if (cis) return { kind: "cis", scale: cis[1], plus: Number(cis[2] ?? 0) };
  const pair = /^(.[^+\-±]*)([+\-±].*j.*)$/.exec(bare);
  if (pair) {
    const [re, im] = [term(pair[1]), term(pair[2].replace("j", ""))];
    const [free = ""] =
      text.take(/ \(signs? of (?:the )?(real|imaginary|real and imaginary) components? (?:is|are) unspecified\)/) ?? [];
    return {
      kind: "complex",
      re: free.includes("real") ? { ...re, sign: "any" } : re,
      im: free.includes("imaginary") ? { ...im, sign: "any" } : im,
    };
  }
  const bit = text.take(/ with a sign bit of `([01])`/);
  const result = bit ? { ...term(bare), sign: bit[0] === "1" ? ("-" as const) : ("+" as const) } : term(bare);
  // Asides that add nothing to the result.
  text.take(/, even if `x1_i` is `NaN`| \(i\.e\., (?:the empty \w+|`NaN` values propagate)\)/);
  const other = text.take(/\. \(note: libraries may return `([^`]+)` to match Python behavior(?=\.\)$)/);
  if (other || text.take(/\. \(note: this results? matches Python behavior(?=\.\)$)/)) text.rest = ".";
  return { kind: "real", value: result, ...(other && { allowed: term(other[0]) }) };
}

function outcome(text: Cursor): Outcome {
  for (const [pattern, rule] of RULES) if (text.take(pattern)) return { kind: "rule", rule };
  let m = text.take(/raise `(\w+)`/);
  if (m) return { kind: "raises", error: m[0] };
  m = text.take(
    /the result has a (positive|negative) mathematical sign(?:, unless the result is `NaN`\. If the result is `NaN`.*implementation-defined)?/,
  );
  if (m) return { kind: "sign", negative: m[0] === "negative" };
  if (
    text.take(/the result is a signed infinity with the mathematical sign determined by the rule already stated above/)
  ) {
    return { kind: "real", value: { of: "infinity", sign: "product" } };
  }
  m = text.take(/the (real|imaginary) component of the result (?:is|must be) `([^`]+)`/);
  if (m) return { kind: "complex", [m[0] === "real" ? "re" : "im"]: term(m[1]) };
  m = text.take(
    /the [a-z ]+? (?:is|must be) (?:an implementation-dependent approximation to |equal to |equivalent to )?`([^`]+)`/,
  );
  if (m) return value(m[0], text);
  throw new Unparsed("unknown form of result");
}

/** Reads the rest of a bullet. */
export function parseOutcome(text: Cursor): Outcome {
  const result = outcome(text);
  if (!/^\.?$/.test(text.rest)) throw new Unparsed("words are left over in the result");
  return result;
}
