import { defineConfig, type Options } from "tsup";
import { ENTRIES } from "./scripts/entries.mjs";

// Splitting gives every entry point the same NDArray. Declarations come from scripts/build-types.mjs.
const shared: Options = {
  entry: ENTRIES,
  target: "es2022",
  platform: "neutral",
  splitting: true,
  silent: true,
  removeNodeProtocol: false,
  external: [/^node:/],
  esbuildPlugins: [
    {
      name: "self-import",
      setup(build) {
        build.onResolve({ filter: /^\.\/index\.js$/ }, ({ path, importer }) =>
          /src[\\/]index\.ts$/.test(importer) ? { path, external: true } : undefined,
        );
      },
    },
  ],
};

export default defineConfig([
  {
    ...shared,
    format: "esm",
    outDir: "dist",
    entry: {
      ...ENTRIES,
      "conformance-cli": "conformance/cli/main.ts",
      "conformance-child": "conformance/cli/child.ts",
    },
  },
  {
    ...shared,
    format: "cjs",
    define: { "import.meta.url": "__filename" },
    outDir: "dist/cjs",
    outExtension: () => ({ js: ".js" }),
  },
]);
