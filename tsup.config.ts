import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig, type Options } from "tsup";
import { ENTRIES } from "./scripts/entries.mjs";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Files, and the entry points that are made to import all of them. Namespace objects are in none. */
const GROUPS = [
  [
    /^(core|base|dtype|layout|kernels\/(?!assembly)|memory|array|engine|standard|numpy|fuse|(linalg|fft|random)\/(?!index)).*(?<!testing|namespace)\.ts$/,
    /^src/,
  ],
  [/^sparse\/(?!index).*\.ts$/, /^src\/(index|sparse|compat|io)/],
];

/**
 * esbuild makes a chunk for each set of entry points that share code: some forty, which doubles the time to import.
 * This makes one chunk of each group. What a bundler cannot drop, such as the sparse classes, must stay out of the first.
 */
const fewChunks: Plugin = {
  name: "few-chunks",
  setup(build) {
    const files = readdirSync("src", { recursive: true, encoding: "utf8" }).map((file) => file.replaceAll("\\", "/"));
    build.onResolve({ filter: /^group:/ }, ({ path }) => ({ path: resolve("src", path.slice(6)), sideEffects: true }));
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const entry = Object.values(build.initialOptions.entryPoints ?? {}).find((source) => resolve(source) === path);
      const grouped = GROUPS.flatMap(([members, users]) =>
        entry && users.test(entry) ? files.filter((file) => members.test(file)) : [],
      );
      return (
        entry && {
          contents: readFileSync(path, "utf8") + grouped.map((file) => `import "group:${file}";`).join(""),
          loader: "ts",
        }
      );
    });
  },
};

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
    fewChunks,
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
const zarritaApart: Plugin = {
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
  { ...commonjs, entry: { zarrita: "src/chunked/storage/zarrita.ts" }, splitting: false, esbuildPlugins: [] },
]);
