// Replays what scripts/fixtures/recorder.py recorded, on every memory layout.
import { readFileSync } from "node:fs";
import * as np from "ndstack";
import { expect, test } from "vitest";
import { LAYOUTS } from "./arrays.js";
import { expectArray, expectError } from "./expect.js";

const mapValues = (object, f) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, f(value)]));

/** A fixture's cases, and a function that decodes its values, passing each array through `lay`. */
export function loadFixture(name) {
  const { arrays, cases } = JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), "utf8"));
  const decode = (value, lay = (x) => x) => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => decode(item, lay));
    if ("i" in value) return BigInt(value.i);
    if ("f" in value) return Number(value.f.replace("inf", "Infinity"));
    if ("c" in value) return np.complex(...decode(value.c));
    if ("s" in value) return np.slice(...value.s);
    if ("o" in value) return mapValues(value.o, (field) => decode(field, lay));
    const [dtype, shape, base64] = arrays[value.a];
    const x = np.zeros(shape, { dtype });
    new Uint8Array(x.toTypedArray().buffer).set(Buffer.from(base64, "base64"));
    return lay(x);
  };
  return { cases, decode };
}

function expectValue(actual, expected, options) {
  if (expected instanceof np.NDArray) expectArray(actual, expected, options);
  else if (Array.isArray(expected)) {
    const items = [...actual];
    expect(items.length, options.label).toBe(expected.length);
    for (const [i, item] of expected.entries()) expectValue(items[i], item, options);
  } else if (typeof expected === "object" && expected !== null) {
    for (const [key, field] of Object.entries(expected)) expectValue(actual[key], field, options);
  } else {
    // Python's int comes back as a number where it is a count.
    const count = typeof expected === "bigint" && typeof actual === "number";
    expect(actual ?? null, options.label).toBe(count ? Number(expected) : expected);
  }
}

/** Declares one test for each function in a fixture. Names are looked up in `namespace`. */
export function replay(name, namespace = np) {
  const { cases, decode } = loadFixture(name);
  const invoke = (fn, args) =>
    fn.startsWith(".")
      ? args[0][fn.slice(1)](...args.slice(1))
      : fn.split(".").reduce((space, key) => space[key], namespace)(...args);

  test.each([...new Set(cases.map(({ fn }) => fn))])(`${name}: %s answers as NumPy does`, (fn) => {
    for (const { args, options, result, error, tol } of cases.filter((c) => c.fn === fn)) {
      const encoded = options ? [...args, { o: options }] : args;
      for (const [layout, lay] of Object.entries(LAYOUTS)) {
        const inputs = [];
        const given = decode(encoded, (x) => {
          inputs.push([lay(x), x]);
          return inputs.at(-1)[0];
        });
        const label = `${fn}(${JSON.stringify(encoded).slice(1, -1)}) on ${layout} ${inputs.map(([x]) => `${x.dtype}[${x.shape}]`)}`;
        if (error) expectError(() => invoke(fn, given), error, /./, label);
        else expectValue(invoke(fn, given), decode(result), { tol, label });
        for (const [after, before] of inputs) expectArray(after, before, { label: `${label} changed its input` });
      }
    }
  });
}
