// Large buffers. Writing to memory that has left the caches costs several times more than any arithmetic on it, and
// faulting in fresh pages more still. So the aim is that a new array takes the place of one that has just died.
import { builtinModule, environment } from "../base/runtime.js";

let prepare: ((buffer: ArrayBuffer) => void) | undefined;

/** Lets an accelerator see each new buffer before it is written, or with `undefined` stops that. */
export function setBufferPreparer(preparer: typeof prepare): void {
  prepare = preparer;
}

/**
 * V8 collects young objects when they fill its nursery, and there a buffer of any size counts for a few bytes. So dead
 * arrays pile up to 64 MB, and then cost a collection of the host's whole heap. Short-lived lists of a quarter of their
 * size bring on the cheap collection first. Less leaves it too late, and more costs more to write than it saves.
 */
const LITTER_SHARE = 0.25;
/** Collections between very large arrays would only move those that are still in use to the old generation. */
const MOST_LITTER = 1048576;
const LIST_BYTES = 65536;
const litter: unknown[] = [];
let owed = 0;

/**
 * In a long program Node.js 24 can grow the nursery's two halves past this. Litter then no longer fills one in time, and
 * only pushes arrays out of the caches, so none is made. The size is read once in `LISTS_PER_LOOK` lists.
 */
const MOST_NURSERY = 33554432;
const LISTS_PER_LOOK = 1024;
let lists = 0;
let isNurseryLarge = false;

function lookAtNursery(): void {
  try {
    isNurseryLarge = !!builtinModule<typeof import("node:v8")>("v8")
      ?.getHeapSpaceStatistics()
      .some((space) => space.space_name === "new_space" && space.space_size > MOST_NURSERY);
  } catch {
    // Other runtimes may lack these statistics.
  }
}

function hastenCollection(bytes: number): void {
  for (owed += Math.min(bytes * LITTER_SHARE, MOST_LITTER); owed >= LIST_BYTES; owed -= LIST_BYTES) {
    if (++lists % LISTS_PER_LOOK === 0) lookAtNursery();
    if (!isNurseryLarge) litter.length = LIST_BYTES / 8;
    litter.length = 0;
  }
}

/**
 * glibc maps each large block afresh, until it has freed a larger one. After that it serves such blocks from its heap,
 * and keeps up to twice their size when they are freed. So one is dropped, unwritten: just under the largest that counts.
 */
const BLOCK_BYTES = 33488896;
/** A program that has made less than this is left alone. */
const CHURN_BYTES = 1048576;
let requested = 0;

function keepPagesMapped(bytes: number): void {
  if (requested >= CHURN_BYTES) return;
  requested += bytes;
  try {
    if (requested >= CHURN_BYTES && process.platform === "linux") Buffer.allocUnsafeSlow(BLOCK_BYTES);
  } catch {
    // Address space is limited, and this was only a hint.
  }
}

let inNode: boolean | undefined;
/** Whether the measures above are taken. `NDSTACK_REUSE_MEMORY=0` turns them off. */
let reusing: boolean | undefined;

/** A new buffer. Unless it is `zeroed`, it may hold anything: Node.js can skip the zeroing. */
export function allocateBuffer(bytes: number, zeroed: boolean): ArrayBufferLike {
  inNode ??= Boolean(globalThis.process?.versions?.node && globalThis.Buffer);
  reusing ??= environment("NDSTACK_REUSE_MEMORY") !== "0";
  if (inNode && reusing && bytes <= BLOCK_BYTES) {
    keepPagesMapped(bytes);
    hastenCollection(bytes);
  }
  const buffer = zeroed || !inNode || bytes >= 2 ** 31 ? new ArrayBuffer(bytes) : Buffer.allocUnsafeSlow(bytes).buffer;
  if (reusing) prepare?.(buffer as ArrayBuffer);
  return buffer;
}
