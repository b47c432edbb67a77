// What the conditions and results of special cases mean for given operands.
import type { Condition, Outcome, Term } from "../../spec/schema.js";

/** A number with its sign bit, which JavaScript does not keep for NaN. */
export interface Signed {
  readonly value: number;
  readonly negative: boolean;
}

/** Operands by the names that the standard gives them. */
export type Operands = Readonly<Record<string, Signed>>;

export const signed = (value: number): Signed => ({ value, negative: value < 0 || Object.is(value, -0) });

function resolve(name: string, operands: Operands): Signed {
  const inner = /^abs\((\w+)\)$/.exec(name)?.[1];
  if (inner) return signed(Math.abs(operands[inner].value));
  if (name.startsWith("-x")) return signed(-operands[name.slice(1)].value);
  const angle = /^(\d?)π(?:\/(\d))?$/.exec(name);
  if (angle) return signed((Number(angle[1] || 1) * Math.PI) / Number(angle[2] ?? 1));
  const constant = Number(name.replace("infinity", "Infinity").replace("True", "1").replace("False", "0"));
  if (!operands[name] && Number.isNaN(constant) && name !== "NaN") throw new Error(`the suite has no operand ${name}`);
  return operands[name] ?? signed(constant);
}

/** Whether a condition holds. `remaining` says whether no earlier special case applies. */
export function holds(condition: Condition, operands: Operands, remaining: () => boolean): boolean {
  if (condition.op === "remaining") return remaining();
  if ("of" in condition) {
    const test = (part: Condition) => holds(part, operands, remaining);
    return condition.op === "all" ? condition.of.every(test) : condition.of.some(test) === (condition.op === "any");
  }
  const { value, negative } = resolve(condition.subject, operands);
  const other = "value" in condition ? resolve(condition.value, operands) : signed(0);
  const fraction = Math.abs(value % 1);
  return {
    is: Object.is(value, other.value),
    equal: value === other.value,
    less: value < other.value,
    greater: value > other.value,
    "same sign": negative === other.negative,
    finite: Number.isFinite(value),
    integer: fraction === 0,
    odd: Math.abs(value % 2) === 1,
    halfway: fraction === 0.5,
    "sign bit": negative,
  }[condition.op];
}

/** A test of one part of a result, and its account for the report. */
export interface Expectation {
  readonly text: string;
  test(actual: Signed): boolean;
}

const ANYTHING: Expectation = { text: "anything", test: () => true };

function near(
  value: number,
  slack = 0,
  negative: boolean | null = Number.isNaN(value) ? null : signed(value).negative,
): Expectation {
  const size = Math.abs(value);
  return {
    text: `${negative === null ? "±" : negative ? "-" : "+"}${size}`,
    test: (actual) =>
      (negative === null || actual.negative === negative) &&
      (Object.is(Math.abs(actual.value), size) ||
        (Number.isFinite(size) && Math.abs(Math.abs(actual.value) - size) <= slack * size)),
  };
}

function ofTerm(term: Term | undefined, operands: Operands, slack: number): Expectation {
  if (!term) return ANYTHING;
  const { value } = resolve(term.of, operands);
  const negative =
    term.sign === "product" ? operands.x1_i.negative !== operands.x2_i.negative : term.sign && term.sign === "-";
  return near(value, term.of.includes("π") ? slack : 0, term.sign === "any" ? null : negative);
}

function ofRule(
  rule: Extract<Outcome, { kind: "rule" }>["rule"],
  operands: Operands,
  round: (value: number) => number,
  slack: number,
): Expectation[] {
  const [x, y, a, b, c, d] = [
    operands.x1_i ?? operands.x_i ?? operands.self,
    operands.x2_i,
    operands.a,
    operands.b,
    operands.c,
    operands.d,
  ].map((operand) => operand?.value);
  if (rule === "unspecified") return [];
  if (rule === "complex sign")
    return [a, b].map((part) =>
      Number.isFinite(Math.hypot(a, b))
        ? near(part / Math.hypot(a, b), slack, part === 0 ? null : undefined)
        : ANYTHING,
    );
  if (rule === "python remainder")
    return [near(x % y === 0 ? 0 * y : round(x % y < 0 === y < 0 ? x % y : (x % y) + y))];
  const results = {
    sum: x + y,
    product: x * y,
    quotient: x / y,
    "floor quotient": Math.floor(x / y),
    "nearest even": 2 * Math.round(x / 2),
    "integer part": Math.trunc(x),
    "parts equal": Number(a === c && b === d),
    "parts differ": Number(a !== c || b !== d),
  };
  return [near(round(results[rule]))];
}

/** What the real part, and any imaginary part, of a result must be. `slack` is the relative error of an approximation. */
export function expectations(
  outcome: Outcome,
  operands: Operands,
  round: (value: number) => number,
  slack: number,
): Expectation[] {
  switch (outcome.kind) {
    case "real": {
      const options = [outcome.value, ...(outcome.allowed ? [outcome.allowed] : [])].map((term) =>
        ofTerm(term, operands, slack),
      );
      return [
        {
          text: options.map(({ text }) => text).join(" or "),
          test: (actual) => options.some(({ test }) => test(actual)),
        },
      ];
    }
    case "complex":
      return [outcome.re, outcome.im].map((term) => ofTerm(term, operands, slack));
    case "cis": {
      const [scale, angle] = [resolve(outcome.scale, operands).value, operands.b.value];
      return [
        near(outcome.plus ? scale * Math.cos(angle) + outcome.plus : scale * Math.cos(angle)),
        near(scale * Math.sin(angle)),
      ];
    }
    case "boolean":
      return [near(Number(outcome.value))];
    case "sign":
      return [
        {
          text: outcome.negative ? "a negative sign" : "a positive sign",
          test: ({ value, negative }) => Number.isNaN(value) || negative === outcome.negative,
        },
      ];
    case "rule":
      return ofRule(outcome.rule, operands, round, slack);
    case "raises":
      return [];
  }
}
