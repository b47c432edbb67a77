// Runs a plan, stage by stage, on any executor.

import { show, showList, ValueError } from "../../base/errors.js";
import type { Reader } from "../../base/signature.js";
import { info } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import { type Dims, sizeOf } from "../../layout/shape.js";
import { boxOf } from "../blocks/grid.js";
import { perform, type Read, type Write } from "../blocks/perform.js";
import type { Stored, Task } from "../blocks/task.js";
import type { Lazy, OpenSource } from "../lazy/graph.js";
import { type Schedule, schedule } from "../lazy/plan.js";
import { hasFiles } from "../runtime.js";
import { chunkReader, chunkWriter } from "../storage/chunks.js";
import { reasonOf } from "../storage/store.js";
import type { Target } from "../storage/target.js";
import { Brake } from "./brake.js";
import { type Executor, in_process, type Session } from "./executor.js";
import { JOB_VERSION } from "./job.js";
import { directoryWorkspace, memoryWorkspace, resolveRoot } from "./workspace.js";

/** How far a run has come. */
export interface Progress {
  /** Tasks finished, of `total` in all the stages. */
  readonly done: number;
  readonly total: number;
  /** The stage that is running, from 0, of `stages`. */
  readonly stage: number;
  readonly stages: number;
}

/** The options of `compute` and `to_zarr`. */
export interface RunOptions {
  /** `in_process()` by default. */
  executor?: Executor | null;
  /** Called before the first task, and after each. If it throws, the run ends with that error. */
  onProgress?: ((progress: Progress) => void) | null;
  /** Cancels the run, which then rejects with the signal's reason. */
  signal?: AbortSignal | null;
}

const toExecutor: Reader<Executor> = (fn, _, value) => {
  const executor = value as Executor;
  if (typeof executor.kind === "string" && executor.width >= 1) return executor;
  throw new TypeError(`${fn}: executor must come from in_process(), threads() or cluster(), got ${show(value)}`);
};

const toSignal: Reader<AbortSignal> = (fn, _, value) => {
  const signal = value as AbortSignal;
  if (typeof signal.aborted !== "boolean" || typeof signal.addEventListener !== "function") {
    throw new TypeError(`${fn}: signal must be an AbortSignal, got ${show(value)}`);
  }
  if (signal.aborted) throw signal.reason;
  return signal;
};

/** `RunOptions` as a parameter list. */
export const RUN_OPTIONS = { "executor?": toExecutor, "onProgress?": arg.callback, "signal?": toSignal };

/** A task failed. The message names its chunk, and the chunk that it could not read if that is why. */
export class ChunkError extends Error {
  override name = "ChunkError";
  /** The chunk's place in the grid of the array that was being made. */
  readonly chunk: readonly number[];

  constructor(message: string, chunk: readonly number[], options?: ErrorOptions) {
    super(message, options);
    this.chunk = chunk;
  }
}

/** Working arrays that add up to no more than this stay in memory, if tasks run in this thread. */
const MEMORY_BYTES = 2 ** 26;

function workingBytes({ stages }: Schedule): number {
  return stages
    .slice(0, -1)
    .reduce((total, { tasks, output }) => total + tasks.length * sizeOf(output.chunks) * info(output.dtype).bytes, 0);
}

function failing(fn: string, of: string, chunk: Dims): (cause: unknown) => never {
  return (cause) => {
    throw new ChunkError(`${fn}: chunk ${showList(chunk)} of ${of} failed: ${reasonOf(cause)}`, chunk, { cause });
  };
}

async function runPlan(fn: string, x: Lazy, target: Target, options: RunOptions, brake: Brake): Promise<void> {
  const executor = options.executor ?? in_process();
  const remote = executor.open !== undefined;
  const plan = schedule(fn, x, ({ path }) => remote && path === undefined);
  const { stages, result } = plan;
  const [directory, local] = "path" in target ? [target] : [undefined, target];

  const { root, spell } = await resolveRoot(fn, executor.root);
  const sources: Record<string, string> = {};
  const opened = new Map<string, OpenSource>();
  for (const { source } of plan.sources) {
    opened.set(source.array.name, await brake.during(() => source.open(fn, brake.signal)));
    if (source.path !== undefined) sources[source.array.name] = spell(source.path);
  }
  if (directory && spell(directory.path) === ".") {
    throw new ValueError(`${fn}: needs a path under the root, got the root itself`);
  }

  const onDisk = remote || directory || (hasFiles() && workingBytes(plan) > MEMORY_BYTES);
  const workspace = onDisk ? await directoryWorkspace(fn, directory, root) : memoryWorkspace();
  const readerOf = (array: Stored): Read => {
    const read = opened.get(array.name)?.read ?? chunkReader(workspace.folder(array.name), array);
    return (chunk) => brake.breathe().then(() => brake.during(() => read(chunk)));
  };
  const encodingOf = ({ name }: Stored) => (directory && name === result.name ? directory.encoding : null);
  const writerOf = (array: Stored): Write => {
    if (local && array.name === result.name) return local.write;
    return chunkWriter(fn, workspace.folder(array.name), array, encodingOf(array) ?? {});
  };
  // Workers cannot reach this process's memory or stores, so what they need of those, or make for them, is relayed.
  const relay = (array: Stored, chunks: readonly Dims[], of: string) =>
    brake.each(chunks, 2, (chunk) =>
      readerOf(array)(chunk)
        .then((values) =>
          writerOf(array)(
            chunk,
            values.withLayout({ dims: boxOf(array, chunk).dims, steps: values.steps, offset: values.offset }),
          ),
        )
        .catch(failing(fn, of, chunk)),
    );

  let session: Session | undefined;
  let complete = false;
  const runTask = (task: Task) => {
    if (!session) return perform(task, readerOf, writerOf(task.output));
    const { run } = session;
    const work = spell(workspace.path as string);
    return brake.during(() => run({ version: JOB_VERSION, task, work, sources, result: encodingOf(task.output) }));
  };
  try {
    const total = stages.reduce((count, { tasks }) => count + tasks.length, 0);
    let done = 0;
    const report = (stage: number) => {
      if (!brake.signal.aborted) options.onProgress?.({ done, total, stage, stages: stages.length });
    };
    report(0);
    if (total > 0) session = await executor.open?.(fn);
    for (const { source, chunks } of plan.sources) await relay(source.array, chunks, "an input");
    for (const [index, { name, tasks, spent }] of stages.entries()) {
      const of = index === stages.length - 1 ? "the result" : `${name} (stage ${index})`;
      await brake.each(tasks, executor.width, async (task) => {
        await runTask(task).catch(failing(fn, of, task.chunk));
        done++;
        report(index);
      });
      for (const array of spent) await workspace.drop(array.name);
    }
    if (session && local)
      await relay(
        result,
        stages[stages.length - 1].tasks.map(({ chunk }) => chunk),
        "the result",
      );
    for (const { confirm } of opened.values()) if (confirm) await brake.during(confirm);
    brake.signal.throwIfAborted();
    complete = true;
    await (directory ? directory.commit(workspace.path as string, result.name) : local.commit?.());
  } finally {
    // What goes wrong in tidying up must not hide how the run ended.
    await session?.close().catch(() => {});
    if (!complete) await local?.discard?.();
    await workspace.remove().catch(() => {});
  }
}

/** Computes `x` into `target`. */
export async function run(fn: string, x: Lazy, target: Target, options: RunOptions): Promise<void> {
  const { signal } = options;
  const brake = new Brake();
  const cancel = () => brake.stop(signal?.reason);
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  try {
    await runPlan(fn, x, target, options, brake);
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
}
