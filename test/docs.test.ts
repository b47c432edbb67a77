// Runs every TypeScript block of the manual, and the small examples.
import { readdirSync, readFileSync } from "node:fs";
import * as np from "ndstack";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const pages = ["README.md", ...readdirSync(new URL("../docs", import.meta.url)).map((name) => `docs/${name}`)];

function printedBy(code) {
  const lines = [];
  new Function("np", "console", code.replace(/^import .*/m, ""))(np, {
    log: (...parts) => lines.push(parts.join(" ")),
  });
  return lines;
}

test.each(pages.flatMap((page) => [...read(page).matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => [page, code])))(
  "%s",
  (_, code) => {
    expect(printedBy(code).length).toBeGreaterThan(0);
  },
);

test("the batch of graphs has one triangle", () => {
  expect(printedBy(read("examples/graph-batch.mjs")).at(-1)).toBe("triangles: 1");
});
