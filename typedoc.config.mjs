import { ENTRIES } from "./scripts/entries.mjs";

export default {
  entryPoints: Object.values(ENTRIES),
  out: "reference",
  readme: "none",
  disableSources: true,
  excludeInternal: true,
  excludePrivate: true,
  // Helper types stay out of the exports; a function with no summary is an error.
  validation: { notExported: false, notDocumented: true },
  requiredToBeDocumented: ["Function", "Class"],
  treatValidationWarningsAsErrors: true,
};
