export * from "./arithmetic.js";
