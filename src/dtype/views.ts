// One buffer read as any dtype. Arrays share these views, so that making an array need not make a typed array.
import { type DType, info, type TypedArray, type TypedArrayOf } from "./dtypes.js";

/** Typed arrays over the whole of one buffer, each made on first use. */
export class Views {
  readonly buffer: ArrayBufferLike;
  /** Its length in bytes, when these views were made. */
  readonly size: number;
  private asDoubles: Float64Array | undefined = undefined;
  private readonly made: (TypedArray | undefined)[] = [];

  constructor(buffer: ArrayBufferLike) {
    this.buffer = buffer;
    this.size = buffer.byteLength;
  }

  as<D extends DType>(dtype: D): TypedArrayOf[D] {
    const { code, array } = info(dtype);
    this.made[code] ??= new array(this.buffer, 0, Math.floor(this.buffer.byteLength / array.BYTES_PER_ELEMENT));
    return this.made[code] as TypedArrayOf[D];
  }

  /** `as("float64")`, which is short enough for the compiler to inline wherever small arithmetic asks for it. */
  get doubles(): Float64Array {
    this.asDoubles ??= this.as("float64");
    return this.asDoubles;
  }

  /** A typed array over `count` elements from a byte address. */
  range<D extends DType>(dtype: D, address: number, count: number): TypedArrayOf[D] {
    const { bytes, array } = info(dtype);
    return new array(this.buffer, address, (count * bytes) / array.BYTES_PER_ELEMENT) as TypedArrayOf[D];
  }
}
