// Where a run keeps the arrays between its stages: in memory if they are small, else in a directory.
import { ValueError } from "../../base/errors.js";
import { nodeModules } from "../runtime.js";
import { directoryStore, pathWithin, realRoot, WORK_PREFIX } from "../storage/directory.js";
import { reasonOf, type Store, under } from "../storage/store.js";
import type { DirectoryTarget } from "../storage/target.js";

export interface Workspace {
  /** The directory, if it is one. */
  readonly path?: string;
  /** The store of the array of this name. */
  folder(name: string): Store;
  /** Frees that array. */
  drop(name: string): Promise<unknown>;
  remove(): Promise<unknown>;
}

export function memoryWorkspace(): Workspace {
  const folders = new Map<string, Map<string, Uint8Array>>();
  return {
    folder(name) {
      if (!folders.has(name)) folders.set(name, new Map());
      return folders.get(name) as Store;
    },
    drop: async (name) => folders.delete(name),
    remove: async () => folders.clear(),
  };
}

/** A new directory: beside the target, so that a rename reaches it, or else in `root` or the temporary one. */
export async function directoryWorkspace(fn: string, target?: DirectoryTarget, root?: string): Promise<Workspace> {
  const node = await nodeModules(fn);
  const { fs, os, paths } = node;
  const parent = target === undefined ? (root ?? paths.resolve(os.tmpdir())) : paths.dirname(target.path);
  const path = paths.join(parent, WORK_PREFIX + crypto.randomUUID());
  let made: string | undefined;
  try {
    made = await fs.mkdir(parent, { recursive: true });
    // A cluster's workers may be other users, who are let in as far as the array that is replaced lets them.
    await fs.mkdir(path, { mode: root === undefined ? 0o700 : 0o700 | ((target?.mode ?? 0o777) & 0o077) });
  } catch (cause) {
    throw new ValueError(`${fn}: cannot make a working directory in "${parent}": ${reasonOf(cause)}`, { cause });
  }
  const store = directoryStore(node, fn, path);
  return {
    path,
    folder: (name) => under(store, name),
    drop: async (name) => store.delete(`/${name}`),
    async remove() {
      await store.delete("/");
      // The folders that were made for it go too, unless a result is in them.
      for (let folder = parent; made && folder.length >= made.length; folder = paths.dirname(folder))
        await fs.rmdir(folder);
    },
  };
}

/** The real path of an executor's root, and the function that spells a real path as its workers do. */
export async function resolveRoot(fn: string, given?: string): Promise<{ root?: string; spell(path: string): string }> {
  if (given === undefined) return { spell: (path) => path };
  const node = await nodeModules(fn);
  const root = await realRoot(node, fn, given);
  return { root, spell: (path) => pathWithin(node, fn, root, path) };
}
