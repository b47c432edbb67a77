// Every public function, called with wrong kinds of argument, gives a result or one of our own errors.
import * as np from "ndstack";
import { matlab, r, wolfram } from "ndstack/compat";
import { afterEach, expect, test } from "vitest";
import { random } from "./support/arrays.js";
import { expectArray } from "./support/expect.js";

const matrix = () =>
  np.asarray([
    [2, 1],
    [1, 3],
  ]);
const ARGUMENTS = [
  () => np.sparse.csr_array(matrix()),
  ...[
    matrix,
    matrix,
    matrix,
    () => np.arange(3n),
    () => np.zeros([0, 2], "complex64"),
    () => np.asarray(true),
    () => [matrix(), matrix()],
  ],
  ...[
    undefined,
    null,
    "x",
    "int8",
    Number.NaN,
    0.5,
    -1,
    0,
    2,
    1e18,
    2n ** 70n,
    [],
    [1, 1],
    [[1], 2],
    { axis: 7 },
    { nope: 1 },
    Symbol.iterator,
  ].map((value) => () => value),
];
const functions = [np, np.linalg, np.fft, np.sparse, matlab, r, wolfram].flatMap((space) =>
  Object.entries(space).filter(([name, f]) => typeof f === "function" && /^[a-z]|Matrix$/.test(name)),
);

const printing = np.get_printoptions();
afterEach(() => np.set_printoptions(printing));

test.each(functions)("%s", (name, f) => {
  const next = random(name.length);
  const problems = new Set();
  for (let round = 0; round < 150; round++) {
    const makers = Array.from(
      { length: 1 + (round % 3) },
      (_, i) => ARGUMENTS[Math.floor(next() * (i === 0 && round % 2 ? 8 : ARGUMENTS.length))],
    );
    const args = makers.map((make) => make());
    try {
      f(...args);
    } catch (error) {
      if (!/^[\w.]+: /.test(error.message) || !/^(Type|Value|Index|Axis|Overflow|Memory|LinAlg)Error$/.test(error.name))
        problems.add(`${error}`);
      for (const [i, arg] of args.entries()) if (arg instanceof np.NDArray) expectArray(arg, makers[i]());
    }
  }
  expect([...problems]).toEqual([]);
});
