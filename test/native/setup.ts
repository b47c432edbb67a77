// Sends every matrix, however small, to the system library.
import { enable } from "ndstack/native";
import { beforeEach } from "vitest";

beforeEach(() => {
  enable({ threshold: 1 });
});
