// Wasm memory, and the kernels instantiated on it. Arrays never live here: data is copied in and out.
import { MemoryError } from "../base/errors.js";
import type { DType } from "../dtype/dtypes.js";
import { Views } from "../dtype/views.js";
import { compile, type Kernel, type KernelModule } from "./module.js";

const PAGE = 65536;
/** The first free address. Below it are the kernels' constant tables; scripts/build-kernels.mjs checks that they fit. */
export const HEAP_BASE = 131072;
/** Kernels may read this far past an operand. */
export const OVERRUN = 256;

interface Instance {
  readonly exports: WebAssembly.Exports;
  /** Name, then dtype. Saves building `name$dtype` on every call. */
  readonly kernels: Map<string, Map<string | undefined, Kernel>>;
}

/** One Wasm memory. */
export class Heap {
  /** Replaced when the memory grows. */
  views: Views;
  private readonly memory: WebAssembly.Memory;
  private readonly instances = new Map<KernelModule, Instance>();
  private pages = HEAP_BASE / PAGE;

  constructor() {
    this.memory = new WebAssembly.Memory({ initial: this.pages });
    this.views = new Views(this.memory.buffer);
  }

  /** Makes `bytes` usable from `HEAP_BASE`, keeping what is there. */
  reserve(fn: string, bytes: number): void {
    const pages = Math.ceil((HEAP_BASE + bytes + OVERRUN) / PAGE);
    if (pages <= this.pages) return;
    try {
      this.memory.grow(pages - this.pages);
    } catch (cause) {
      throw new MemoryError(`${fn}: cannot get a workspace of ${bytes} bytes; Wasm addresses at most 4 GiB`, { cause });
    }
    this.pages = pages;
    this.views = new Views(this.memory.buffer);
  }

  get bytes(): number {
    return this.pages * PAGE;
  }

  /** A kernel, if the module has it for that dtype. */
  find(module: KernelModule, name: string, dtype?: DType): Kernel | undefined {
    return this.instance(module).kernels.get(name)?.get(dtype);
  }

  /** A kernel that the module must have. */
  kernel(module: KernelModule, name: string, dtype?: DType): Kernel {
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

/** Wasm memory never shrinks, so a workspace that has grown past this is left to the garbage collector. */
const KEPT_BYTES = 32 * 2 ** 20;
let idle: Heap | undefined;

/** Lends `use` a heap with `bytes` of undefined content from `HEAP_BASE`. Calls may nest. */
export function withWorkspace<T>(fn: string, bytes: number, use: (heap: Heap) => T): T {
  const heap = idle ?? new Heap();
  idle = undefined;
  try {
    heap.reserve(fn, bytes);
    return use(heap);
  } finally {
    if (heap.bytes <= KEPT_BYTES) idle = heap;
  }
}

/** `bytes` rounded up so that what follows starts on a cache line. */
export function aligned(bytes: number): number {
  return Math.ceil(bytes / 64) * 64;
}
