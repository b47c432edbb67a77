// Principal components of correlated measurements. scripts/fixtures/ports.py has the same program in NumPy.
import * as np from "ndstack";

const rng = np.random.default_rng(0);
const X = rng
  .normal({ size: [500, 2] })
  .matmul(rng.uniform(-2, 2, [2, 6]))
  .add(rng.normal(0, 0.1, [500, 6]));

const centred = X.subtract(X.mean(0));
const { eigenvalues, eigenvectors } = np.linalg.eigh(np.cov(centred, { rowvar: false }));
const order = np.argsort(eigenvalues).get("::-1");
let components = eigenvectors.get(":", order.get(":2"));
// An eigenvector's sign is arbitrary: make each one's largest entry positive.
components = components.multiply(np.sign(components.get(np.abs(components).argmax(0), np.arange(2))));

export const explained = eigenvalues.get(order).cumsum().divide(eigenvalues.sum());
export const scores = centred.matmul(components);
export const quartiles = np.percentile(scores, [25, 50, 75], 0);
console.log(`variance explained: ${np.round(explained, 4)}`);
