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

// Splitting turns `import()` into `require()`, which cannot load zarrita. So the file that imports it is built apart.
const zarritaApart: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "zarrita-apart",
  setup(build) {
    build.onResolve({ filter: /^\.\/zarrita\.js$/ }, ({ path }) => ({ path, external: true }));
  },
};

// The threads executor looks for this file beside its own.
const thread = { "chunked-thread": "src/chunked/run/thread.ts" };
const commonjs: Options = { ...shared, format: "cjs", outDir: "dist/cjs", outExtension: () => ({ js: ".js" }) };

export default defineConfig([
  {
    ...shared,
    format: "esm",
    outDir: "dist",
    entry: {
      ...ENTRIES,
      "conformance-cli": "conformance/cli/main.ts",
      "conformance-child": "conformance/cli/child.ts",
      "chunked-worker": "src/chunked/run/command.ts",
      ...thread,
    },
  },
  {
    ...commonjs,
    entry: { ...ENTRIES, ...thread },
    esbuildPlugins: [...(shared.esbuildPlugins ?? []), zarritaApart],
    define: { "import.meta.url": "__filename" },
  },
  { ...commonjs, entry: { zarrita: "src/chunked/storage/zarrita.ts" }, splitting: false },
]);
