// Chains of elementwise calls, fused and not.
const inputs = (shape, dtype) => Object.fromEntries([..."abcd"].map((name) => [name, { shape, dtype }]));

function row(name, given, chain, numpy) {
  return {
    group: "fuse",
    name,
    inputs: given,
    js: { setup: (np, arrays) => [np.fuse(chain), Object.values(arrays)], run: (_, [f, arrays]) => f(...arrays) },
    variants: { unfused: (_, { a, b, c, d }) => chain(a, b, c, d) },
    "numpy-ts": null,
    numpy,
  };
}

const products = (a, b, c, d) => a.multiply(b).add(c.multiply(d)).subtract(1);

export default [
  row("a*b + c*d - 1 on 1M", inputs([1e6]), products, "a*b + c*d - 1"),
  row("the same on 300k float32", inputs([3e5], "float32"), products, "a*b + c*d - 1"),
  row("sum of (a - b)² on 1M", inputs([1e6]), (a, b) => a.subtract(b).square().sum(), "((a - b)**2).sum()"),
];
