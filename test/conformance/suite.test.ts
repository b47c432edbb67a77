import * as np from "ndstack";
import { loadFacts, moduleAdapter, runConformance, toHtml, toMarkdown, toText } from "ndstack/conformance";
import { expect, test } from "vitest";
import recorded from "../../conformance/fixtures/values.json";

const adapter = moduleAdapter(np, "ndstack");
const isExtension = (name) => /^(linalg|fft)\./.test(name);

test("ndstack passes every case", () => {
  const report = runConformance(adapter);
  expect(report.counts, toText(report)).toMatchObject({ failed: 0, missing: 0 });
  expect(report.counts.passed).toBeGreaterThan(7000);
});

test("every function, and each of its options, has a recorded value", () => {
  const functions = loadFacts().functions.filter(
    ({ name }) => adapter.lookup(name) && name !== "__array_namespace_info__",
  );
  expect(functions.filter(({ name }) => !isExtension(name))).toHaveLength(135);
  const unchecked = functions.flatMap(({ name, parameters }) => {
    const calls = recorded.cases.filter(({ fn }) => fn === name);
    const passes = (parameter, i) =>
      calls.some(
        ({ args, options = {} }) => parameter.name in options || (parameter.kind !== "keyword" && i < args.length),
      );
    return parameters.filter((parameter, i) => !passes(parameter, i)).map((parameter) => `${name} ${parameter.name}`);
  });
  expect(unchecked).toEqual([]);
});

test.each([
  [
    "a promotion",
    "add",
    (_, facts) =>
      Object.assign(
        facts.promotions.find(({ left, right }) => left === "int8" && right === "uint8"),
        { result: "int64" },
      ),
  ],
  ["a special case", "sqrt", (f) => Object.assign(f.specialCases[0].outcome, { value: { of: "1" } })],
  ["a default", "flip", (f) => Object.assign(f.parameters[1], { default: 0 })],
  ["a result rule", "abs", (f) => Object.assign(f, { result: "same" })],
  ["a category", "ceil", (f) => Object.assign(f.parameters[0], { category: "numeric" })],
  ["a formula", "sin", (f) => Object.assign(f.asIf[0], { formula: "cosh(x*1j)" })],
])("changing %s in the facts changes the verdict on %s", (_, name, change) => {
  const facts = loadFacts();
  change(
    facts.functions.find((f) => f.name === name),
    facts,
  );
  expect(runConformance(adapter, { facts, filter: `${name}:` }).counts.failed).toBeGreaterThan(0);
});

test("reports count what is missing apart, and keep a library's words as text", () => {
  const attack = "<script>alert(1)</script>\u001b[2J\n# title";
  const broken = {
    ...np,
    tril: undefined,
    triu() {
      throw new Error(attack);
    },
  };
  const report = runConformance(moduleAdapter(broken, attack), { filter: "tri" });
  expect(new Set(report.verdicts.filter(({ fn }) => fn === "tril").map(({ status }) => status))).toEqual(
    new Set(["missing"]),
  );
  expect(report.verdicts.find(({ status }) => status === "failed")).toMatchObject({
    call: expect.stringMatching(/^triu\(/),
    clause: expect.stringMatching(/\/blob\/8884c40\w+\/src\/.*creation_functions\.py#L\d+$/),
  });
  expect(toHtml([report])).toContain("&#60;script&#62;");
  expect(toHtml([report])).not.toContain("<script");
  expect(toMarkdown([report])).not.toMatch(/^# title|^[^ ].*<script/m);
});
