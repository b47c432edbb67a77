// Heat spreading on a square plate, by Crank-Nicolson on a sparse Laplacian. scripts/fixtures/ports.py has it in SciPy.
import * as np from "ndstack";

const n = 24;
const [x, h] = np.linspace(0, 1, n + 2, { retstep: true });
const second = np.sparse.diags([1, -2, 1], [-1, 0, 1], { shape: [n, n] });
const identity = np.sparse.eye(n);
const laplacian = np.sparse.kron(identity, second).add(np.sparse.kron(second, identity));
const half = laplacian.multiply(0.0005 / Number(h) ** 2);
const [forward, backward] = [np.sparse.eye(n * n).add(half), np.sparse.eye(n * n).subtract(half)];

const [X, Y] = np.meshgrid(x.get("1:-1"), x.get("1:-1"));
let u = np.exp(np.hypot(X.subtract(0.3), Y.subtract(0.6)).square().multiply(-50)).ravel();
for (let step = 0; step < 20; step++) u = np.linalg.solve(backward, forward.matmul(u));

export const plate = np.pad(u.reshape(n, n), 1);
export const heat = np.trapezoid(np.trapezoid(plate, x), x);
export const flux = np.gradient(plate, h, { axis: 1 }).get(":", 0);
console.log(`heat left: ${np.round(heat, 6)}; hottest at ${np.unravel_index(plate.argmax(), plate.shape).join(", ")}`);
