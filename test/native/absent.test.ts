import * as np from "ndstack";
import * as native from "ndstack/native";
import { expect, test } from "vitest";
import { expectArray, expectError } from "../support/expect.js";

test("with no library, enable says what to install, and the portable code goes on", () => {
  expectError(
    () => native.enable({ library: "./no-such-library.so" }),
    "Error",
    /^native.enable: .*libopenblas0-pthread.*\n {2}\.\/no-such-library\.so: /,
  );
  expectError(() => native.enable({ library: 5 }), "TypeError");
  expectError(() => native.enable({ libary: "x" }), "TypeError", /did you mean "library"/);
  expect(native.status()).toEqual({ enabled: false, library: null });
  expectArray(np.matmul(np.eye(100), np.ones([100, 100])), np.ones([100, 100]));
});
