// Elementary functions and sorting.
const row = (group, fn, name, a) => ({
  group,
  name: `${fn} ${name}`,
  inputs: { a },
  js: (np, { a }) => np[fn](a),
  numpy: `np.${fn}(a)`,
});

export default [
  row("dense", "exp", "1M", { shape: [1e6] }),
  row("dense", "sort", "1M", { shape: [1e6] }),
  row("neighbours", "exp", "300k float32", { shape: [3e5], dtype: "float32" }),
  row("neighbours", "sort", "1000×300 float32", { shape: [1000, 300], dtype: "float32" }),
];
