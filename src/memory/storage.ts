// The bytes behind an array, and where they come from.
import { checkAttached } from "../base/args.js";
import { MemoryError, showList, ValueError } from "../base/errors.js";
import { type DType, info } from "../dtype/dtypes.js";
import { Views } from "../dtype/views.js";
import { type Dims, sizeOf } from "../layout/shape.js";
import { allocateBuffer } from "./allocator.js";

/** `pooled` bytes share a slab with unrelated arrays; `exposed` ones are in a buffer that the user can reach. */
type Tenure = "pooled" | "private" | "exposed";

/** A range of bytes in a buffer. All the views of one array hold the same `Storage`. */
export class Storage {
  views: Views;
  /** The byte address in the buffer. */
  start: number;
  readonly bytes: number;
  private tenure: Tenure;

  constructor(views: Views, start: number, bytes: number, tenure: Tenure) {
    this.views = views;
    this.start = start;
    this.bytes = bytes;
    this.tenure = tenure;
  }

  /** Readies the buffer to be handed out. Pooled bytes move to their own: transferring a slab would destroy other arrays. */
  expose(): void {
    if (this.tenure === "pooled") {
      this.views = new Views(this.views.buffer.slice(this.start, this.start + this.bytes));
      this.start = 0;
    }
    this.tenure = "exposed";
  }

  /** Refuses a buffer that has been transferred or shrunk, which would read as `undefined`. */
  check(fn: string): void {
    if (this.tenure === "exposed" && this.bytes > 0 && this.views.buffer.byteLength < this.start + this.bytes) {
      throw new ValueError(`${fn}: the array's buffer has been detached or shrunk`);
    }
  }
}

/** Storage that shares a typed array's memory. */
export function borrow(fn: string, data: ArrayBufferView): Storage {
  checkAttached(fn, data);
  return new Storage(new Views(data.buffer), data.byteOffset, data.byteLength, "exposed");
}

// A new ArrayBuffer costs microseconds however small it is, so small arrays are cut from a slab. A slab is never
// reused, so its bytes start as zeros; it lives as long as any array in it, which is why it is small.
const SLAB_BYTES = 32768;
const POOLED_BYTES = 8192;
let slab: Views;
let slabUsed = Number.POSITIVE_INFINITY;

/** New storage for an array. Unless it is `zeroed`, the caller must write every element. */
export function allocateStorage(fn: string, dtype: DType, dims: Dims, zeroed: boolean): Storage {
  const bytes = sizeOf(dims) * info(dtype).bytes;
  if (bytes <= POOLED_BYTES) {
    if (slabUsed + bytes > SLAB_BYTES) {
      slab = new Views(new ArrayBuffer(SLAB_BYTES));
      slabUsed = 0;
    }
    const storage = new Storage(slab, slabUsed, bytes, "pooled");
    slabUsed += (bytes + 15) & -16;
    return storage;
  }
  try {
    const views = new Views(allocateBuffer(bytes, zeroed));
    // Node.js 20 allocates buffers that are longer than its typed arrays can be.
    if (bytes >= 2 ** 32) views.as(info(dtype).bytes >= 4 ? "int32" : dtype);
    return new Storage(views, 0, bytes, "private");
  } catch (cause) {
    throw new MemoryError(`${fn}: cannot allocate ${bytes} bytes for ${dtype} with shape ${showList(dims)}`, { cause });
  }
}
