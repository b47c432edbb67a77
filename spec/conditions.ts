// The grammar of a special case's condition. It reads from the left and gives up on any word that it does not know.
import type { Condition } from "./schema.js";

export class Unparsed extends Error {}

/** What is left of a sentence. */
export class Cursor {
  constructor(public rest: string) {}

  /** Consumes `pattern` if the text goes on with it, and gives its groups. */
  take(pattern: RegExp): string[] | undefined {
    const match = new RegExp(`^(?:${pattern.source})`).exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match?.slice(1);
  }

  sees(pattern: RegExp): boolean {
    return new Cursor(this.rest).take(pattern) !== undefined;
  }
}

const group = (op: "all" | "any", of: Condition[]): Condition => (of.length === 1 ? of[0] : { op, of });
export const all = (...of: Condition[]) => group("all", of);
const none = (...of: Condition[]): Condition => ({ op: "none", of });
const CONSTANT = /`([+-]?(?:infinity|NaN|True|False|\d+(?:\.\d+)?))`/;

type Predicate = (subject: string) => Condition;

function compare(op: "is" | "equal" | "less" | "greater", value: string): Predicate {
  return (subject) => ({ op, subject, value });
}

const nonzero: Predicate = (subject) => none(compare("equal", "0")(subject));
const SIGNS: Record<string, Predicate> = { positive: compare("greater", "0"), negative: compare("less", "0"), nonzero };

function predicate(text: Cursor): Predicate {
  if (text.take(/not /)) {
    const inner = predicate(text);
    return (subject) => none(inner(subject));
  }
  let m = text.take(CONSTANT) ?? text.take(/`(-x\d_i)`/);
  if (m) return compare(m[0] === "0" ? "equal" : "is", m[0]);
  m = text.take(/(less than or equal to|greater than|less than|equal to) `([^`]+)`/);
  if (m) {
    const [words, value] = m;
    const ops = (["less", "greater", "equal"] as const).filter((op) => words.includes(op));
    return (subject) =>
      group(
        "any",
        ops.map((op) => compare(op, value)(subject)),
      );
  }
  m = text.take(/a (?:(positive|negative|nonzero) )?(?:\(i\.e\., (?:greater|less) than `0`\) )?(finite )?number/);
  if (m) {
    const [sign, finite] = m;
    return (subject) =>
      all(
        ...(sign ? [SIGNS[sign](subject)] : []),
        finite ? { op: "finite", subject } : none(compare("is", "NaN")(subject)),
      );
  }
  if (text.take(/any value(?: \(including `NaN`\)|, including `NaN`)?/)) return () => all();
  if (text.take(/an odd integer value/)) return (subject) => ({ op: "odd", subject });
  if (text.take(/an integer value|already integer-valued/)) return (subject) => ({ op: "integer", subject });
  throw new Unparsed("unknown predicate");
}

const OPERAND = /`(?:abs\(\w+\)|M - correction|N - correction|x\d?_i|m(?:in|ax)_i|self|[a-dMN])`/;

function clause(text: Cursor): Condition {
  let m = text.take(/the sign bit of `(\w+)` is `([01])`/);
  if (m) return m[1] === "1" ? { op: "sign bit", subject: m[0] } : none({ op: "sign bit", subject: m[0] });
  m = text.take(/two integers are equally close to `(\w+)`/);
  if (m) return { op: "halfway", subject: m[0] };
  m = text.take(/`(\w+)` (equals|does not equal) `(\w+)`/);
  if (m) return m[1] === "equals" ? compare("equal", m[2])(m[0]) : none(compare("equal", m[2])(m[0]));
  m = text.take(
    /`(\w+)` and `(\w+)` have (the same|different) mathematical signs?( and are both nonzero finite numbers)?/,
  );
  if (m) {
    const same: Condition = { op: "same sign", subject: m[0], value: m[1] };
    const ordinary = m[3]
      ? m.slice(0, 2).flatMap((subject): Condition[] => [nonzero(subject), { op: "finite", subject }])
      : [];
    return all(m[2] === "different" ? none(same) : same, ...ordinary);
  }

  // Some bullets leave out the verb.
  const one = OPERAND.source;
  m = text.take(
    new RegExp(`(?:either )?(${one}(?:(?:, ${one})*,? (or|and) ${one})?) (?:is |are all |(?=\`))(?:either )?`),
  );
  m ??= text.take(/(the determinant) is /);
  if (!m) throw new Unparsed("unknown subject");
  const subjects = m[0].match(new RegExp(one, "g"))?.map((name) => name.slice(1, -1)) ?? ["determinant"];
  const predicates = [predicate(text)];
  while (text.sees(/ or /) && !text.sees(new RegExp(` or ${one}`))) {
    text.take(/ or /);
    predicates.push(predicate(text));
  }
  return group(
    m[1] === "and" ? "all" : "any",
    subjects.map((subject) =>
      group(
        "any",
        predicates.map((test) => test(subject)),
      ),
    ),
  );
}

/** Reads a bullet up to the start of its result. */
export function parseCondition(text: Cursor): Condition {
  if (text.take(/In the remaining cases, /)) {
    const m = text.take(
      /whe(?:n|re) neither (.*?) is involved, (and the operands have the same mathematical sign or have different magnitudes, )?/,
    );
    if (!m) return { op: "remaining" };
    const values = [...m[0].matchAll(new RegExp(CONSTANT, "g"))].flatMap(([, value]) =>
      value === "infinity" ? ["+infinity", "-infinity"] : value,
    );
    const involved = values.flatMap((value) => ["x1_i", "x2_i"].map(compare("is", value)));
    const uncancelled = group("any", [
      { op: "same sign", subject: "x1_i", value: "x2_i" },
      none(compare("equal", "abs(x2_i)")("abs(x1_i)")),
    ]);
    return all({ op: "remaining" }, none(...involved), ...(m[1] ? [uncancelled] : []));
  }
  if (!text.take(/If |Similarly, if /)) throw new Unparsed("states no condition");
  const clauses = [clause(text)];
  const joints = new Set<string>();
  while (!text.take(/, (?=the (?!sign bit)|raise )/)) {
    const m = text.take(/,? (and|or) |, /);
    if (!m) throw new Unparsed("words are left over in the condition");
    if (m[0]) joints.add(m[0]);
    clauses.push(clause(text));
  }
  if (joints.size > 1) throw new Unparsed('mixes "and" with "or"');
  return group(joints.has("or") ? "any" : "all", clauses);
}
