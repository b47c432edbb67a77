// The `ndstack` entry point: the core, the sub-namespaces, and chainable methods on arrays.
import "./methods/elementwise.js";
import "./methods/diagonals.js";
import "./methods/manipulation.js";
import "./methods/reductions.js";
import "./methods/numpy.js";
import "./methods/namespace.js";
// The build leaves this import of itself alone: a bundled one would give a look-alike object.
import * as self from "./index.js";
import { installNamespace } from "./methods/namespace.js";

export * from "./namespace.js";

installNamespace(self);
