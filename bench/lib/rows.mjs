// Finds the rows, and who competes in each.
import { readdirSync } from "node:fs";

export async function loadRows() {
  const folder = new URL("../rows/", import.meta.url);
  const files = readdirSync(folder)
    .filter((file) => file.endsWith(".mjs"))
    .sort();
  const lists = await Promise.all(
    files.map(async (file) => (await import(new URL(file, folder))).default.map((row) => ({ ...row, file }))),
  );
  return lists.flat();
}

export const UNDISPOSED = "numpy-ts, no dispose";

export function contestantsOf(row) {
  return [
    "ndstack",
    ...Object.keys(row.variants ?? {}),
    ...(row.numpy ? ["numpy"] : []),
    ...(row["numpy-ts"] === null ? [] : ["numpy-ts", UNDISPOSED]),
    ...Object.keys(row.peers ?? {}),
  ];
}
