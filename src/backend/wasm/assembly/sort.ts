// Sorting, selection and binary search. The sort is a stable most-significant-digit radix sort on order-preserving keys,
// with insertion sort for small buckets, as in Sedgewick and Wayne's MSD.java (Algorithms, 4th edition, section 5.1), so it
// has no quadratic case. Selection is quickselect on a median of three with a limit on its depth, as in NumPy's
// npysort/selection.hpp.
// A record `R` is an element itself, or for argsort a v128 of a key and an index.
import { complexBefore, keyOf, nanClass } from "./lib/order";

/** The widest digit. Its table of counts is 8 kB, which leaves most of the nearest cache to the records. */
const MAX_BITS = 11;
/** One table of counts for each level. A level takes at least 4 bits, but for a first one by value. */
const TABLE_BYTES = 4 << MAX_BITS;
const LEVELS = 17;
/**
 * Up to this many records take an insertion sort, which spares them a level's table and four passes. Only speed depends on
 * it, as long as it is at least 7: a level then takes the 4 bits that `LEVELS` counts on.
 */
const SMALL = 24;

/**
 * The bytes of `tables` that the sorts and partitions need.
 * @kernel raw tables_space
 */
export function tablesSpace(): i32 {
  return LEVELS * TABLE_BYTES;
}

/**
 * The bytes of `spare`, or if the sort is `indirect` of `records`, that they need for rows of `n`.
 * @kernel raw spare_space all
 */
export function spareSpace<E>(n: f64, indirect: bool): f64 {
  return n * <f64>(indirect ? 2 * sizeof<v128>() : sizeof<E>());
}

/** @inline */
function keyAt<R>(at: usize, flip: u64): u64 {
  if (isVector<R>()) return load<u64>(at);
  else return keyOf<R>(load<R>(at), flip);
}

function insertionSort<R>(data: usize, end: usize, flip: u64): void {
  for (let next = data + sizeof<R>(); next < end; next += sizeof<R>()) {
    const record = load<R>(next);
    const key = keyAt<R>(next, flip);
    let at = next;
    for (; at > data && keyAt<R>(at - sizeof<R>(), flip) > key; at -= sizeof<R>())
      store<R>(at, load<R>(at - sizeof<R>()));
    store<R>(at, record);
  }
}

/**
 * The float that has a key, which is that of a float32 if it is `narrow`.
 * @inline
 */
function floatOf(key: u64, narrow: bool): f64 {
  if (narrow) return <f64>reinterpret<f32>(<i32>key ^ ((~(<i32>key) >> 31) | i32.MIN_VALUE));
  return reinterpret<f64>(<i64>key ^ ((~(<i64>key) >> 63) | i64.MIN_VALUE));
}

/**
 * The bucket of a record: by the leading bits of its key, or `byValue`.
 * @inline
 */
function bucketOf<R>(at: usize, flip: u64, low: u64, shift: u64, least: f64, scale: f64, byValue: bool): usize {
  const key = keyAt<R>(at, flip);
  if (!byValue) return <usize>((key - low) >> shift);
  // Adding 2^52 leaves the nearest whole number in the low bits.
  return <usize>reinterpret<u64>((floatOf(key, sizeof<R>() === 4) - least) * scale + 4503599627370496.0);
}

/**
 * Copies the records to `spare`, bucket by bucket, and leaves in the table where each bucket ends.
 * @inline
 */
function distribute<R>(
  data: usize,
  end: usize,
  spare: usize,
  table: usize,
  tableEnd: usize,
  flip: u64,
  low: u64,
  shift: u64,
  least: f64,
  scale: f64,
  byValue: bool,
): void {
  memory.fill(table, 0, tableEnd - table);
  for (let p = data; p < end; p += sizeof<R>()) {
    const cell = table + 4 * bucketOf<R>(p, flip, low, shift, least, scale, byValue);
    store<usize>(cell, load<usize>(cell) + sizeof<R>());
  }
  for (let cell = table, start = spare; cell < tableEnd; cell += 4) {
    const bytes = load<usize>(cell);
    store<usize>(cell, start);
    start += bytes;
  }
  for (let p = data; p < end; p += sizeof<R>()) {
    const cell = table + 4 * bucketOf<R>(p, flip, low, shift, least, scale, byValue);
    const to = load<usize>(cell);
    store<R>(to, load<R>(p));
    store<usize>(cell, to + sizeof<R>());
  }
}

/**
 * Keys that are those `ofFloats` begin with the sign and the exponent, which few buckets would share out. So their first
 * level divides the range of values evenly.
 */
function radixSort<R>(n: i32, data: usize, spare: usize, table: usize, flip: u64, ofFloats: bool = false): void {
  const end = data + <usize>n * sizeof<R>();
  if (n <= SMALL) {
    insertionSort<R>(data, end, flip);
    return;
  }
  let low = u64.MAX_VALUE;
  let high: u64 = 0;
  for (let p = data; p < end; p += sizeof<R>()) {
    const key = keyAt<R>(p, flip);
    low = min(low, key);
    high = max(high, key);
  }
  if (low === high) return;
  const bits = min(MAX_BITS, 32 - clz(n));
  const shift = <u64>max(0, 64 - <i32>clz(high - low) - bits);
  const least = floatOf(low, sizeof<R>() === 4);
  const scale = <f64>((1 << bits) - 1) / (floatOf(high, sizeof<R>() === 4) - least);
  const mayBeFloat = isVector<R>() || (isInteger<R>() && !isSigned<R>() && sizeof<R>() >= 4);
  const byValue = mayBeFloat && ofFloats && shift > 0 && scale > 0 && scale < Infinity;
  const tableEnd = table + 4 * (byValue ? 1 << bits : <usize>((high - low) >> shift) + 1);
  if (byValue) distribute<R>(data, end, spare, table, tableEnd, flip, low, shift, least, scale, true);
  else distribute<R>(data, end, spare, table, tableEnd, flip, low, shift, least, scale, false);
  memory.copy(data, spare, end - data);
  if (shift === 0) return;
  // Each run of small buckets is nearly in order already, and takes one insertion sort.
  let run = data;
  for (let cell = table, start = data; cell < tableEnd; cell += 4) {
    const stop = load<usize>(cell) - spare + data;
    if (stop - start > <usize>SMALL * sizeof<R>()) {
      insertionSort<R>(run, start, flip);
      radixSort<R>(<i32>((stop - start) / sizeof<R>()), start, spare, table + TABLE_BYTES, flip);
      run = stop;
    }
    start = stop;
  }
  insertionSort<R>(run, end, flip);
}

/** Whether a row of floats, of at least one vector, has a NaN or -0: one that ties with a value whose bits differ. */
function hasTies<T>(n: i32, data: usize): bool {
  const last = data + <usize>n * sizeof<T>() - 16;
  const negativeZero = sizeof<T>() === 8 ? i64x2.splat(i64.MIN_VALUE) : i32x4.splat(i32.MIN_VALUE);
  let found = i32x4.splat(0);
  for (let p = data; p < last + 16; p += 16) {
    const x = v128.load(min(p, last));
    found = v128.or(
      found,
      v128.or(v128.ne<T>(x, x), sizeof<T>() === 8 ? i64x2.eq(x, negativeZero) : i32x4.eq(x, negativeZero)),
    );
  }
  return v128.any_true(found);
}

/** Turns a row of floats into keys of their own width, or back. */
function exchangeKeys<T>(n: i32, data: usize, flip: u64, forth: bool): void {
  const end = data + <usize>n * sizeof<T>();
  const after = v128.load(end);
  const top = sizeof<T>() === 8 ? i64x2.splat(i64.MIN_VALUE) : i32x4.splat(i32.MIN_VALUE);
  const mask = v128.xor(top, i64x2.splat(flip));
  const first = forth ? i32x4.splat(0) : mask;
  const last = forth ? mask : i32x4.splat(0);
  for (; data < end; data += 16) {
    const x = v128.xor(v128.load(data), first);
    const negative = sizeof<T>() === 8 ? i64x2.shr_s(x, 63) : i32x4.shr_s(x, 31);
    v128.store(data, v128.xor(v128.xor(x, v128.andnot(negative, top)), last));
  }
  v128.store(end, after);
}

/**
 * Sorts `count` rows of `n` in place. `spare` holds a row.
 * @kernel raw sort bool integer float
 */
export function sort<T>(count: i32, n: i32, data: usize, descending: i32, tables: usize, spare: usize): void {
  const flip = <u64>-(<i64>descending);
  for (; count > 0; count--, data += n * sizeof<T>()) {
    if (isFloat<T>() && n > SMALL && !hasTies<T>(n, data)) {
      exchangeKeys<T>(n, data, flip, true);
      if (sizeof<T>() === 8) radixSort<u64>(n, data, spare, tables, 0, true);
      else radixSort<u32>(n, data, spare, tables, 0, true);
      exchangeKeys<T>(n, data, flip, false);
    } else radixSort<T>(n, data, spare, tables, flip);
  }
}

/**
 * Writes the int64 positions that sort each row. `records` holds 2n of them. A complex row takes three stable passes.
 * @kernel raw argsort all
 */
export function argsort<T, E>(
  count: i32,
  n: i32,
  data: usize,
  out: usize,
  descending: i32,
  tables: usize,
  records: usize,
): void {
  const flip = <u64>-(<i64>descending);
  const end = records + <usize>n * 16;
  for (; count > 0; count--, data += n * sizeof<E>()) {
    for (let i = 0; i < n; i++) store<u64>(records + i * 16, i, 8);
    for (let part = <i32>(sizeof<E>() / sizeof<T>()) - 1; part >= (sizeof<E>() > sizeof<T>() ? -1 : 0); part--) {
      for (let p = records; p < end; p += 16) {
        const at = data + load<usize>(p, 8) * sizeof<E>();
        if (sizeof<E>() > sizeof<T>() && part < 0)
          store<u64>(p, nanClass(f64x2(<f64>load<T>(at), <f64>load<T>(at, sizeof<T>()))));
        else store<u64>(p, keyOf<T>(load<T>(at + part * sizeof<T>()), flip));
      }
      radixSort<v128>(n, records, end, tables, 0, isFloat<T>() && part >= 0);
    }
    for (let p = records; p < end; p += 16, out += 8) store<u64>(out, load<u64>(p, 8));
  }
}

/** Moves the records whose keys are below `limit` to the front, with no branch, and gives where the others start. */
function split<R>(data: usize, end: usize, limit: u64): usize {
  for (let p = data; p < end; p += sizeof<R>()) {
    const record = load<R>(p);
    const below = keyAt<R>(p, 0) < limit;
    store<R>(p, load<R>(data));
    store<R>(data, record);
    data += <usize>below * sizeof<R>();
  }
  return data;
}

/**
 * Puts in place each record whose offset from `base` is among the ascending i32 from `first` to `last`. It is
 * quickselect, until `budget` rounds have passed; then it sorts, so that no input is quadratic. Callers allow three
 * times the log2(n) rounds that exact halving would take.
 */
function quickselect<R>(
  base: usize,
  data: usize,
  end: usize,
  first: usize,
  last: usize,
  budget: i32,
  table: usize,
  spare: usize,
): void {
  while (first < last) {
    const n = (end - data) / sizeof<R>();
    if (n <= <usize>SMALL || budget-- === 0) {
      radixSort<R>(<i32>n, data, spare, table, 0);
      return;
    }
    const a = keyAt<R>(data + (n >> 2) * sizeof<R>(), 0);
    const b = keyAt<R>(data + (n >> 1) * sizeof<R>(), 0);
    const c = keyAt<R>(end - (n >> 2) * sizeof<R>(), 0);
    const pivot = max(min(a, b), min(max(a, b), c));
    let middle = split<R>(data, end, pivot);
    const tied = middle === data;
    // The pivot was the least key: all its equals are in place once they are at the front.
    if (tied) middle = pivot === u64.MAX_VALUE ? end : split<R>(data, end, pivot + 1);
    let cut = first;
    while (cut < last && base + load<usize>(cut) * sizeof<R>() < middle) cut += 4;
    if (!tied) quickselect<R>(base, data, middle, first, cut, budget, table, spare);
    data = middle;
    first = cut;
  }
}

/**
 * Partitions `count` rows of `n` in place, about the `k` ascending positions at `kth`. `spare` holds a row.
 * @kernel raw partition bool integer float
 */
export function partition<T>(count: i32, n: i32, data: usize, k: i32, kth: usize, tables: usize, spare: usize): void {
  for (; count > 0; count--, data += n * sizeof<T>()) {
    quickselect<T>(data, data, data + n * sizeof<T>(), kth, kth + 4 * k, 3 * (32 - clz(n)), tables, spare);
  }
}

/**
 * Writes the int64 positions that partition each row. `records` holds 2n of them.
 * @kernel raw argpartition bool integer float
 */
export function argpartition<T>(
  count: i32,
  n: i32,
  data: usize,
  out: usize,
  k: i32,
  kth: usize,
  tables: usize,
  records: usize,
): void {
  const end = records + <usize>n * 16;
  for (; count > 0; count--) {
    for (let i = 0; i < n; i++, data += sizeof<T>()) v128.store(records + i * 16, i64x2(keyOf<T>(load<T>(data), 0), i));
    quickselect<v128>(records, records, end, kth, kth + 4 * k, 3 * (32 - clz(n)), tables, end);
    for (let p = records; p < end; p += 16, out += 8) store<u64>(out, load<u64>(p, 8));
  }
}

/** @inline */
function sortsBefore<T, E>(a: usize, b: usize): bool {
  const x = load<T>(a);
  const y = load<T>(b);
  if (sizeof<E>() === sizeof<T>()) return <bool>(<i32>(x < y) | (<i32>(y !== y) & <i32>(x === x)));
  else return complexBefore(f64x2(<f64>x, <f64>load<T>(a, sizeof<T>())), f64x2(<f64>y, <f64>load<T>(b, sizeof<T>())));
}

function placeOf<T, E>(value: usize, n: i32, sorted: usize, right: bool): i32 {
  let low = 0;
  for (let length = n; length > 0; ) {
    const half = (length + 1) >> 1;
    const probe = sorted + <usize>(low + half - 1) * sizeof<E>();
    low += half * <i32>(right ? !sortsBefore<T, E>(value, probe) : sortsBefore<T, E>(probe, value));
    length -= half;
  }
  return low;
}

/**
 * `at`, advanced by `bytes` if `value` goes after the element that ends there.
 * @inline
 */
function advanced<T>(at: usize, bytes: usize, value: T, right: bool): usize {
  const probe = load<T>(at + bytes - sizeof<T>());
  return at + (bytes & (0 - <usize>(right ? value >= probe : value > probe)));
}

/**
 * Four searches in step, so that their loads overlap. It is right for all values but NaN.
 * @inline
 */
function searchFour<T>(values: usize, out: usize, n: i32, sorted: usize, right: bool): void {
  const a = load<T>(values);
  const b = load<T>(values, sizeof<T>());
  const c = load<T>(values, 2 * sizeof<T>());
  const d = load<T>(values, 3 * sizeof<T>());
  let p = sorted;
  let q = sorted;
  let r = sorted;
  let s = sorted;
  for (let length = n; length > 0; length >>= 1) {
    const bytes = <usize>((length + 1) >> 1) * sizeof<T>();
    p = advanced<T>(p, bytes, a, right);
    q = advanced<T>(q, bytes, b, right);
    r = advanced<T>(r, bytes, c, right);
    s = advanced<T>(s, bytes, d, right);
  }
  store<u64>(out, (p - sorted) / sizeof<T>());
  store<u64>(out, (q - sorted) / sizeof<T>(), 8);
  store<u64>(out, (r - sorted) / sizeof<T>(), 16);
  store<u64>(out, (s - sorted) / sizeof<T>(), 24);
}

/**
 * Writes as int64 where each of `count` values goes among the `n` sorted ones.
 * @kernel raw search all
 */
export function search<T, E>(count: i32, values: usize, out: usize, n: i32, sorted: usize, right: bool): void {
  const grouped = sizeof<E>() === sizeof<T>() ? count & ~3 : 0;
  for (let k = 0; k < grouped; k += 4) {
    if (right) searchFour<T>(values + k * sizeof<T>(), out + 8 * k, n, sorted, true);
    else searchFour<T>(values + k * sizeof<T>(), out + 8 * k, n, sorted, false);
  }
  for (let k = isFloat<T>() ? 0 : grouped; k < count; k++) {
    const value = values + k * sizeof<E>();
    if (k >= grouped || load<T>(value) !== load<T>(value))
      store<i64>(out + 8 * k, placeOf<T, E>(value, n, sorted, right));
  }
}
