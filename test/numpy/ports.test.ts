// The ported programs give the numbers of their Python originals.
import { vi } from "vitest";
import { replay } from "../support/replay.js";

vi.spyOn(console, "log").mockImplementation(() => {});
const [pca, softmax, heat] = await Promise.all([
  import("../../examples/pca.mjs"),
  import("../../examples/softmax.mjs"),
  import("../../examples/heat.mjs"),
]);
replay("ports", { pca: () => pca, softmax: () => softmax, heat: () => heat });
