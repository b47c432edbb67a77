// The elementwise functions, for `import * as`. That makes an object which keeps them all in a bundle, so it is made here.
export * from "./index.js";
