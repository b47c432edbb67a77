// The standard's constants and dtype names.

/** The revision of the Python Array API standard that is implemented. */
export const __array_api_version__ = "2025.12";

/** The version of ndstack. */
export const __version__: string = "0.1.0";

/** The base of natural logarithms. */
export const e: number = Math.E;
/** The ratio of a circle's circumference to its diameter. */
export const pi: number = Math.PI;
/** Positive infinity. */
export const inf: number = Infinity;
/** Not a number. */
export const nan: number = NaN;
/** In an index, a new axis of length 1. */
export const newaxis = null;

/** The dtype of true or false, in one byte. */
export const bool = "bool" as const;
/** The dtype of signed 8-bit integers. */
export const int8 = "int8" as const;
/** The dtype of signed 16-bit integers. */
export const int16 = "int16" as const;
/** The dtype of signed 32-bit integers. */
export const int32 = "int32" as const;
/** The dtype of signed 64-bit integers, which come out as `bigint`. */
export const int64 = "int64" as const;
/** The dtype of unsigned 8-bit integers. */
export const uint8 = "uint8" as const;
/** The dtype of unsigned 16-bit integers. */
export const uint16 = "uint16" as const;
/** The dtype of unsigned 32-bit integers. */
export const uint32 = "uint32" as const;
/** The dtype of unsigned 64-bit integers, which come out as `bigint`. */
export const uint64 = "uint64" as const;
/** The dtype of single-precision floating-point numbers. */
export const float32 = "float32" as const;
/** The dtype of double-precision floating-point numbers, which a `number` is. */
export const float64 = "float64" as const;
/** The dtype of complex numbers with two float32 parts. */
export const complex64 = "complex64" as const;
/** The dtype of complex numbers with two float64 parts. */
export const complex128 = "complex128" as const;

// NumPy's names after C's types, as they are on 64-bit Linux and macOS.
export {
  bool as bool_,
  complex64 as csingle,
  complex128 as cdouble,
  float32 as single,
  float64 as double,
  int8 as byte,
  int16 as short,
  int32 as intc,
  int64 as int_,
  int64 as intp,
  int64 as long,
  int64 as longlong,
  uint8 as ubyte,
  uint16 as ushort,
  uint32 as uintc,
  uint64 as uint,
  uint64 as uintp,
  uint64 as ulong,
  uint64 as ulonglong,
};
