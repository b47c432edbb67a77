import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { INFO } from "../../src/dtype/table.js";

const rows = Object.values(INFO);

test("each dtype's code is its place in the table", () => {
  expect(rows.map(({ code }) => code)).toEqual(rows.map((_, place) => place));
});

test("the addon has the table's dtypes, in its order and with its sizes", () => {
  const source = readFileSync(new URL("../../addon/crates/core/src/dtype.rs", import.meta.url), "utf8");
  const wordsIn = (list: RegExp) => list.exec(source)?.[1].match(/\w+/g);
  // Rust names a complex type by the bits of one part.
  const names = rows.map(({ kind, bytes }) =>
    kind === "b" ? "Bool" : `${kind.toUpperCase()}${(kind === "c" ? 4 : 8) * bytes}`,
  );
  expect(wordsIn(/pub enum DType \{([^}]*)\}/)).toEqual(names);
  expect(wordsIn(/pub const ALL[^{]*\{[^[]*\[([^\]]*)\]/)).toEqual(names);
  expect(wordsIn(/fn bytes\(self\)[^[]*\[([^\]]*)\]/)?.map(Number)).toEqual(rows.map(({ bytes }) => bytes));
});
