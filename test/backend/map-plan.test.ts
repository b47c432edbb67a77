import * as np from "ndstack";
import { expect, test } from "vitest";
import { Expression, single } from "../../src/backend/expression.js";
import { add, exp } from "../../src/backend/primitives.js";
import { planOf } from "../../src/backend/wasm/map-plan.js";
import { programOf } from "../../src/backend/wasm/program.js";

const sumOf = (dtype) => single(add, dtype, [dtype, dtype], dtype);
const EXP = single(exp, "float64", ["float64"], "float64");

/** `a + b`, and then `b` added again until there are that many steps. */
function chain(steps) {
  const step = (k) => ({ primitive: add, dtype: "float64", result: "float64", operands: [k > 0 ? k + 1 : 0, 1] });
  return new Expression(
    ["float64", "float64"],
    Array.from({ length: steps }, (_, k) => step(k)),
  );
}

const ones = (...shape) => np.ones(shape);

test.each([
  ["direct line", "arithmetic on float64", sumOf("float64"), [ones(100, 100), ones()]],
  ["direct rows", "a broadcast row", sumOf("float64"), [ones(100, 100), ones(100)]],
  ["direct rows", "a transposed operand", sumOf("float64"), [ones(100, 100), ones(100, 100).T]],
  ["tiles", "many short rows", sumOf("float64"), [ones(1000, 3), ones(3)]],
  ["tiles", "a long reversed line", sumOf("float64"), [ones(5000), ones(5000).get("::-1")]],
  ["tiles", "an operand to convert", sumOf("float64"), [ones(9), np.ones(9, "int8")]],
  ["one block", "another dtype", sumOf("int8"), [np.ones(9, "int8"), np.ones(9, "int8")]],
  ["one block", "another primitive", EXP, [ones(4096)]],
  ["tiles", "more than a block", EXP, [ones(4097)]],
  ["direct line", "a short chain", chain(3), [ones(3000), ones(3000)]],
  ["direct rows", "a chain on a few rows", chain(3), [ones(8, 16), ones(16)]],
  ["tiles", "a chain on more rows", chain(3), [ones(9, 16), ones(16)]],
  ["direct line", "a long chain on few elements", chain(9), [ones(128), ones(128)]],
  ["one block", "a long chain", chain(9), [ones(129), ones(129)]],
])("%s is the plan for %s", (name, _, expression, inputs) => {
  const out = np.empty(np.broadcast_shapes(...inputs.map((x) => x.shape)), expression.result);
  expect(planOf("test", out, inputs, programOf("test", expression), out.size).name).toBe(name);
});
