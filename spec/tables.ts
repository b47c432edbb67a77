// The standard's promotion tables and constants.
import type { Facts } from "./schema.js";

const FAMILIES: Record<string, string> = { i: "int", u: "uint", f: "float", c: "complex" };
const dtypeOf = (code: string) => `${FAMILIES[code[0]]}${8 * Number(code.slice(1))}`;

/** Every cell of the grid tables in type_promotion.rst. */
export function readPromotions(file: string, rst: string): Facts["promotions"] {
  let columns: string[] = [];
  return rst.split("\n").flatMap((text, i) => {
    const codes = text.startsWith("|") ? (text.match(/\b[iufc]\d+\b/g) ?? []).map(dtypeOf) : [];
    if (/^\| +\|/.test(text)) columns = codes.splice(0);
    return codes
      .slice(1)
      .map((result, k) => ({ left: codes[0], right: columns[k], result, source: { file, line: i + 1 } }));
  });
}

/** The names that constants.py assigns. */
export function readConstants(file: string, python: string): Facts["constants"] {
  return python.split("\n").flatMap((text, i) => {
    const name = /^([a-z]+) = /.exec(text)?.[1];
    return name ? [{ name, source: { file, line: i + 1 } }] : [];
  });
}
