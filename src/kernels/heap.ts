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

/**
 * One Wasm memory, with `bytes` usable from `HEAP_BASE`. It never grows: that would detach its buffer, and once any
 * buffer has been detached, V8 checks for it on every access to a typed array in the whole program.
 */
export class Heap {
  readonly views: Views;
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

/** The size of the workspace that is kept, of which only the pages in use are resident. A larger one serves one call. */
const KEPT_BYTES = 32 * 2 ** 20;
let idle: Heap | undefined;

/** Lends `use` a heap with `bytes` of undefined content from `HEAP_BASE`. Calls may nest. */
export function withWorkspace<T>(fn: string, bytes: number, use: (heap: Heap) => T): T {
  if (bytes > KEPT_BYTES) return use(new Heap(fn, bytes));
  const heap = idle ?? new Heap(fn, KEPT_BYTES);
  idle = undefined;
  try {
    return use(heap);
  } finally {
    idle = heap;
  }
}

/** `bytes` rounded up so that what follows starts on a cache line. */
export function aligned(bytes: number): number {
  return Math.ceil(bytes / 64) * 64;
}
