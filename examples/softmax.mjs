// Softmax regression by minibatches, with a gradient for each example. scripts/fixtures/ports.py has it in NumPy.
import * as np from "ndstack";

const rng = np.random.default_rng(1);
const labels = rng.integers(0, 3, 600);
const X = np.column_stack([
  rng
    .normal(0, 1.5, [3, 4])
    .get(labels)
    .add(rng.standard_normal([600, 4])),
  np.ones(600),
]);
const targets = np.eye(3).get(labels);

function softmax(z) {
  const e = np.exp(z.subtract(z.max(1, { keepdims: true })));
  return e.divide(e.sum(1, { keepdims: true }));
}

export const W = np.zeros([5, 3]);
for (let epoch = 0; epoch < 20; epoch++) {
  for (const batch of np.array_split(rng.permutation(600), 10)) {
    const errors = softmax(X.get(batch).matmul(W)).subtract(targets.get(batch));
    const gradients = np.einsum("bi,bk->bik", X.get(batch), errors);
    const norms = np.linalg.norm(gradients, { axis: [1, 2], keepdims: true });
    np.subtract(W, gradients.divide(np.maximum(norms, 1)).mean(0).multiply(0.5), { out: W });
  }
}

const chances = softmax(X.matmul(W));
export const loss = np
  .log(chances.get(np.arange(600), labels))
  .mean()
  .negative();
export const confusion = np.zeros([3, 3], "int64");
np.add.at(confusion, [labels, chances.argmax(1)], 1);
console.log(`loss ${np.round(loss, 4)}, ${np.trace(confusion)} of 600 right`);
