// `show_config` with NumPy's `mode`.

import { type Config, show_config as currentConfig } from "../backend/config.js";
import { define } from "../base/define.js";

/**
 * Which back end computes, with which vector instructions and on how many threads. If the package `ndstack-node` cannot
 * be used, `reason` says why.
 * @param mode - `"dicts"` returns that, and is the default here. `"stdout"`, which is NumPy's, prints it as JSON instead.
 * @throws ValueError if the environment asks for a back end that cannot be had.
 * @example
 * ["wasm", "addon"].includes(np.show_config().backend); // true
 */
export const show_config: {
  (mode: "stdout" | { mode: "stdout" }): undefined;
  (mode?: "dicts" | { mode?: "dicts" }): Config;
} = /* @__PURE__ */ define("show_config", { "mode?": ["dicts", "stdout"] }, ({ mode }) => {
  const config = currentConfig();
  if (mode !== "stdout") return config;
  console.log(JSON.stringify(config, null, 2));
  return undefined;
});
