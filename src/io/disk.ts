// Whole files, on runtimes that have Node.js's file system. Its errors, such as ENOENT, pass as they are.
import { show, ValueError } from "../base/errors.js";
import { newBytes } from "./input.js";

type FileSystem = typeof import("node:fs/promises");

async function fileSystem(fn: string): Promise<FileSystem> {
  try {
    // In a try block and with these comments, bundlers for browsers leave the import alone.
    const fs = await import(/* webpackIgnore: true */ /* @vite-ignore */ "node:fs/promises");
    if (typeof fs.open === "function") return fs;
  } catch {
    // Reported below.
  }
  throw new TypeError(`${fn}: needs a runtime with files; elsewhere, pass bytes to load, loadtxt and the like`);
}

/** A path argument as a string. */
export async function toPath(fn: string, value: unknown): Promise<string> {
  if (typeof value === "string" && value !== "" && !value.includes("\0")) return value;
  if (!(value instanceof URL) || value.protocol !== "file:") {
    throw new TypeError(`${fn}: needs a path or a file: URL, got ${show(value instanceof URL ? value.href : value)}`);
  }
  try {
    return (await import(/* webpackIgnore: true */ /* @vite-ignore */ "node:url")).fileURLToPath(value);
  } catch (cause) {
    throw new TypeError(`${fn}: ${show(value.href)} is no path on this runtime`, { cause });
  }
}

/** The most bytes in one read or write. */
const PIECE = 2 ** 22;
/** Reads at once. Most of their time goes to faulting in fresh pages, which threads can do side by side. */
const READERS = 3;

/** A file's content in a buffer of its own. */
export async function readWhole(fn: string, path: string): Promise<Uint8Array> {
  const file = await (await fileSystem(fn)).open(path, "r");
  try {
    const status = await file.stat();
    // A pipe has no size.
    if (!status.isFile() || status.size === 0) return new Uint8Array(await file.readFile());
    const bytes = newBytes(fn, status.size);
    let next = 0;
    const work = async () => {
      while (next < bytes.length) {
        const end = Math.min(next + PIECE, bytes.length);
        let at = next;
        for (next = end; at < end; ) {
          const { bytesRead } = await file.read(bytes.subarray(at, end), 0, end - at, at);
          if (bytesRead === 0)
            throw new ValueError(`${fn}: the file ends at byte ${at}, though its size was ${bytes.length}`);
          at += bytesRead;
        }
      }
    };
    await Promise.all(Array.from({ length: READERS }, work));
    return bytes;
  } finally {
    await file.close();
  }
}

/** Writes a new file beside `path` and renames it, so that a reader or a crash sees all the old content or all the new. */
export async function replaceWhole(fn: string, path: string, parts: readonly Uint8Array[]): Promise<void> {
  const fs = await fileSystem(fn);
  const target = await fs.realpath(path).catch(() => path);
  const old = await fs.stat(target).catch(() => undefined);
  if (old && !old.isFile()) throw new TypeError(`${fn}: needs the path of a regular file, got ${show(path)}`);
  const temporary = target.replace(/[^/\\]*$/, `.ndstack-${crypto.randomUUID()}.tmp`);
  const file = await fs.open(temporary, "wx", old?.mode);
  try {
    try {
      if (old) await file.chmod(old.mode);
      for (const part of parts) {
        for (let at = 0; at < part.length; ) at += (await file.write(part.subarray(at, at + PIECE))).bytesWritten;
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await fs.rename(temporary, target);
  } catch (error) {
    await fs.rm(temporary, { force: true });
    throw error;
  }
}
