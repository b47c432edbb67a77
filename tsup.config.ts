import { defineConfig, type Options } from "tsup";
import { ENTRIES } from "./scripts/entries.mjs";

// Splitting gives every entry point the same NDArray. Declarations come from scripts/build-types.mjs.
const shared: Options = { entry: ENTRIES, target: "es2022", platform: "neutral", splitting: true, silent: true };

export default defineConfig([
  { ...shared, format: "esm", outDir: "dist" },
  { ...shared, format: "cjs", outDir: "dist/cjs", outExtension: () => ({ js: ".js" }) },
]);
