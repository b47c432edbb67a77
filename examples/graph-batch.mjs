// Batches graphs as one block-diagonal adjacency matrix, so that one product passes messages in all of them.
import * as np from "ndstack";

const ring = (n) => np.sparse.diags([1, 1, 1, 1], [1, -1, n - 1, 1 - n], { shape: [n, n] });
const path = (n) => np.sparse.diags([1, 1], [1, -1], { shape: [n, n] });

const adjacency = np.sparse.block_diag([ring(3), path(4), ring(5)], { format: "csr" });
const features = np.arange(adjacency.shape[0]);
console.log("degrees:", adjacency.sum(1));
console.log("mean of each node's neighbours:", adjacency.matmul(features).divide(adjacency.sum(1)));
console.log("triangles:", Number(adjacency.matmul(adjacency).matmul(adjacency).trace()) / 6);
