// The `ndstack/conformance` entry point.
export { type Adapter, Missing, moduleAdapter } from "./adapter.js";
export { ArrayData, arrayData } from "./data.js";
export { toHtml } from "./report/html.js";
export { toMarkdown, toText } from "./report/text.js";
export { loadFacts, type Report, type RunOptions, runConformance, type Status, type Verdict } from "./suite.js";
