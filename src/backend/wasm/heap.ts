// Wasm memory, and the kernels instantiated on it. Arrays never live here: data is copied in and out.
import { MemoryError } from "../../base/errors.js";
import { type DType, info } from "../../dtype/dtypes.js";
import { Views } from "../../dtype/views.js";
import { type Dims, sizeOf } from "../../layout/shape.js";
import { Storage } from "../../memory/storage.js";
import { packed, type Strided } from "../../memory/strided.js";
import { compile, type KernelModule } from "./module.js";

const PAGE = 65536;
/**
 * The first free address. Below it are the kernels' constant tables; scripts/build/kernels.mjs checks that they fit.
 * It is in the middle of a page: large buffers start 16 bytes into one, and AMD's processors can take several times as
 * long over a copy whose target is just ahead of its source within the page.
 */
export const HEAP_BASE = 133120;
/** Kernels may read this far past an operand. */
const OVERRUN = 256;

interface Instance {
  readonly exports: WebAssembly.Exports;
  /** Name, then dtype. Saves building `name$dtype` on every call. */
  readonly kernels: Map<string, Map<string | undefined, unknown>>;
}

/**
 * One Wasm memory, with `bytes` usable from `HEAP_BASE`. It never grows: that would detach its buffer, and once any
 * buffer has been detached, V8 checks for it on every access to a typed array in the whole program.
 */
export class Heap {
  readonly views: Views;
  /** Whether a call is using it as its workspace. */
  lent = false;
  private readonly memory: WebAssembly.Memory;
  private readonly instances = new Map<KernelModule, Instance>();

  constructor(fn: string, bytes: number) {
    const pages = Math.ceil((HEAP_BASE + bytes + OVERRUN) / PAGE);
    try {
      this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    } catch (cause) {
      throw new MemoryError(`${fn}: cannot get a workspace of ${bytes} bytes; Wasm addresses at most 4 GiB`, { cause });
    }
    this.views = new Views(this.memory.buffer);
  }

  /** A kernel, if the module has it for that dtype. */
  find<K, Name extends keyof K & string>(module: KernelModule<K>, name: Name, dtype?: DType): K[Name] | undefined {
    return this.instance(module).kernels.get(name)?.get(dtype) as K[Name] | undefined;
  }

  /** A kernel that the module must have. */
  kernel<K, Name extends keyof K & string>(module: KernelModule<K>, name: Name, dtype?: DType): K[Name] {
    const kernel = this.find(module, name, dtype);
    if (!kernel) throw new TypeError(`${name}: not defined for ${dtype}`);
    return kernel;
  }

  private instance(module: KernelModule): Instance {
    const known = this.instances.get(module);
    if (known) return known;
    const imports: WebAssembly.Imports = { env: { memory: this.memory } };
    for (const [name, other] of Object.entries(module.imports)) imports[name] = this.instance(other).exports;
    const compiled = compile(module);
    const instance: Instance = { exports: new WebAssembly.Instance(compiled, imports).exports, kernels: new Map() };
    for (const [key, kernel] of Object.entries(instance.exports)) {
      const [name, dtype] = key.split("$");
      instance.kernels.set(name, (instance.kernels.get(name) ?? new Map()).set(dtype, kernel));
    }
    this.instances.set(module, instance);
    return instance;
  }
}

/** The size of the workspace that is kept, of which only the pages in use are resident. */
const KEPT_BYTES = 33554432;
let kept: Heap | undefined;

/** A larger one that is asked for again gets this size and is held weakly, so that a loop can use it again. */
const REUSED_BYTES = 268435456;
let large: WeakRef<Heap> | undefined;
/** The last few sizes of those, since one call may ask for several in turn. */
let lastLarge: number[] = [];

/** Lends `use` a heap with `bytes` of undefined content from `HEAP_BASE`. Calls may nest. */
export function withWorkspace<T>(fn: string, bytes: number, use: (heap: Heap) => T): T {
  let heap: Heap | undefined;
  if (bytes <= KEPT_BYTES) {
    kept ??= new Heap(fn, KEPT_BYTES);
    heap = kept;
  } else if (bytes <= REUSED_BYTES) {
    if (lastLarge.includes(bytes) && !large?.deref()) large = new WeakRef(new Heap(fn, REUSED_BYTES));
    lastLarge = [bytes, ...lastLarge.slice(0, 3)];
    heap = large?.deref();
  }
  if (!heap || heap.lent) return use(new Heap(fn, bytes));
  heap.lent = true;
  try {
    return use(heap);
  } finally {
    heap.lent = false;
  }
}

/** The kernel that reports how much workspace another needs, and so must run before there is one. */
export function sizer<K, Name extends keyof K & string>(module: KernelModule<K>, name: Name, dtype?: DType): K[Name] {
  kept ??= new Heap("ndstack", KEPT_BYTES);
  return kept.kernel(module, name, dtype);
}

/** Part of a heap as data in C order, for `copy` to fill or read. */
export function inHeap<D extends DType>(heap: Heap, address: number, dtype: D, dims: Dims): Strided<D> {
  return packed(new Storage(heap.views, address, sizeOf(dims) * info(dtype).bytes, "private"), dtype, dims);
}

/** `bytes` rounded up so that what follows starts on a cache line. */
export function aligned(bytes: number): number {
  return Math.ceil(bytes / 64) * 64;
}
