import { expect, test } from "vitest";
import * as operations from "../../src/backend/operations.js";

test("each operation is exported under the name by which accelerators offer it", () => {
  const functions = Object.entries(operations).filter(([, value]) => typeof value === "function");
  expect(functions.map(([, { name }]) => name)).toEqual(functions.map(([name]) => name));
});
