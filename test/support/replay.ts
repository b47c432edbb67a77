// Replays what scripts/fixtures/recorder.py recorded, on every memory layout.
import { readFileSync } from "node:fs";
import * as np from "ndstack";
import { expect, test } from "vitest";
import { ArrayData, mapDeep, SliceData, show } from "../../conformance/data.js";
import { decodeFixtures } from "../../conformance/fixtures.js";
import { LAYOUTS } from "./arrays.js";
import { expectArray, expectError } from "./expect.js";

/** A fixture's cases, and a function that turns their values into ndstack's, passing each array through `lay`. */
export function loadFixture(name) {
  const cases = decodeFixtures(JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), "utf8")));
  const decode = (value, lay = (x) => x) =>
    mapDeep(value, (item) => {
      if (item instanceof SliceData) return np.slice(...item.parts);
      if (!(item instanceof ArrayData)) return undefined;
      const x = np.zeros(item.shape, { dtype: item.dtype });
      x.toTypedArray().set(item.values);
      return lay(x);
    });
  return { cases, decode };
}

/** Compares arrays, lists, records and scalars. */
export function expectValue(actual, expected, options) {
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
      const encoded = options ? [...args, options] : args;
      for (const [layout, lay] of Object.entries(LAYOUTS)) {
        const inputs = [];
        const given = decode(encoded, (x) => {
          inputs.push([lay(x), x]);
          return inputs.at(-1)[0];
        });
        const label = `${fn}(${show(encoded).slice(1, -1)}) on ${layout} arrays`;
        if (error) expectError(() => invoke(fn, given), error, /./, label);
        else expectValue(invoke(fn, given), decode(result), { tol, label });
        for (const [after, before] of inputs) expectArray(after, before, { label: `${label} changed its input` });
      }
    }
  });
}
