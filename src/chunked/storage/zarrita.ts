// Imports zarrita, which is an ES module only. The CommonJS build keeps this file apart, so that `import()` stays one.

export function importZarrita(): Promise<typeof import("zarrita")> {
  return import("zarrita");
}
