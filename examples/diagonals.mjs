// Diagonals and traces of a large stack, products of stacks, and a sparse Laplacian. Run with `npm start`.
import * as np from "ndstack";

function timed(label, compute) {
  const start = performance.now();
  const result = compute();
  console.log(`\n${label} (${(performance.now() - start).toFixed(2)} ms)`);
  console.log(result);
  return result;
}

const stack = np.arange(1_600_000, { dtype: "int32" }).reshape([100_000, 4, 4]);
timed("Diagonals of 100,000 4×4 matrices: a read-only view", () => np.linalg.diagonal(stack));
timed("Their traces, widened to int64", () => np.linalg.trace(stack));
timed("The traces one above the main diagonal", () => stack.trace({ offset: 1, axis1: 1, axis2: 2 }));

const floats = stack.multiply(1e-6);
timed("Squared Frobenius norms, as trace(A @ A.mT)", () => np.linalg.trace(floats.matmul(floats.mT)));

const n = 1_000_000;
const laplacian = timed("A million-row Laplacian", () => np.sparse.diags([1, -2, 1], [-1, 0, 1], { shape: [n, n] }));
const x = np.arange(n);
timed("Applied to x², it gives 2 except at the ends", () => np.matmul(laplacian, x.multiply(x)));
