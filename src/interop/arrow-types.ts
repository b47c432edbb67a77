// The parts of Apache Arrow's objects that are used here, so that no declaration needs the package.
import type { DTypeOf } from "../array/types.js";
import type { DType } from "../dtype/dtypes.js";

/** Arrow's numbers for its types, which its format fixes. */
export const TYPE = { null: 1, int: 2, float: 3, bool: 6, fixedSizeList: 16, dictionary: -1 } as const;

export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly listSize?: number;
  readonly children?: readonly { readonly type: ArrowType }[] | null;
  readonly dictionary?: ArrowType;
  readonly indices?: ArrowType;
}

/** One chunk of a vector. Slicing has already cut `values` and `children`; `offset` applies to bitmaps. */
export interface ArrowChunk {
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: unknown;
  readonly children: readonly ArrowChunk[];
  readonly dictionary?: ArrowVector;
}

/** An Arrow `Vector` of the type `T`. */
export interface ArrowVector<T = ArrowType> {
  readonly type: T;
  readonly data: readonly ArrowChunk[];
}

/** An Arrow `Table` or `RecordBatch`. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  getChildAt(index: number): ArrowVector | null;
}

/** The dtype of the array for the Arrow type `T`. */
export type ArrowDType<T> = 0 extends 1 & T
  ? DType
  : T extends { readonly dictionary: infer Values }
    ? ArrowDType<Values>
    : T extends { readonly listSize: number; readonly valueType: infer Values }
      ? ArrowDType<Values>
      : T extends { readonly TValue: boolean }
        ? "bool"
        : T extends { readonly precision: unknown; readonly TArray: Uint16Array }
          ? "float32"
          : T extends { readonly TArray: infer Held }
            ? DTypeOf<Held>
            : DType;

/** The `apache-arrow` module, whose vectors are `V` and tables `T`. */
export interface ArrowLibrary<V = unknown, T = unknown> {
  readonly Vector: { readonly prototype: V };
  readonly Table: { readonly prototype: T };
  readonly makeData: unknown;
}
