// Passes along rows that carry a value: running results, updates in turn, and the place of the extreme.
import { ADD, MULTIPLY } from "./lib/codes";
import { element, setElement } from "./lib/elements";
import { extremeOf } from "./lib/extremes";
import { multiplyComplex, multiplyLanes } from "./lib/lanes";
import { complexBefore, nanClass } from "./lib/order";

/**
 * The sum, product or difference, as `operation` is `ADD`, `MULTIPLY` or `SUBTRACT`. Only the low element of a vector counts.
 * @inline
 */
function combined<T, E>(operation: i32, a: v128, b: v128): v128 {
  if (operation !== MULTIPLY) return operation === ADD ? v128.add<T>(a, b) : v128.sub<T>(a, b);
  return sizeof<E>() > sizeof<T>() ? multiplyComplex<T>(a, b) : multiplyLanes<T>(a, b);
}

/**
 * Replaces each of `count` rows of `n` ≥ 1 by its running results.
 * @kernel raw accumulate integer float complex
 */
export function accumulate<T, E>(count: i32, n: i32, data: usize, operation: i32): void {
  for (; count > 0; count--) {
    const end = data + <usize>n * sizeof<E>();
    let total = element<E>(data);
    for (data += sizeof<E>(); data < end; data += sizeof<E>()) {
      total = combined<T, E>(operation, total, element<E>(data));
      setElement<E>(data, total);
    }
  }
}

/**
 * Combines each of `n` values, in turn, into the element of `data` that its int32 place names.
 * @kernel raw update integer float complex
 */
export function update<T, E>(n: i32, data: usize, places: usize, values: usize, operation: i32): void {
  for (; n > 0; n--, places += 4, values += sizeof<E>()) {
    const at = data + <usize>load<i32>(places) * sizeof<E>();
    setElement<E>(at, combined<T, E>(operation, element<E>(at), element<E>(values)));
  }
}

/**
 * How many bytes come before the first element that equals `value` or is NaN. There must be one.
 * @inline
 */
function firstOf<T>(data: usize, value: v128): usize {
  let at: usize = 0;
  let hits = 0;
  for (; hits === 0; at += 32)
    hits = hitsIn<T>(v128.load(data + at), value) | (hitsIn<T>(v128.load(data + at, 16), value) << 16);
  return at - 32 + ctz(hits);
}

/** @inline */
function hitsIn<T>(x: v128, value: v128): i32 {
  return i8x16.bitmask(isFloat<T>() ? v128.or(v128.eq<T>(x, value), v128.ne<T>(x, x)) : v128.eq<T>(x, value));
}

/**
 * Writes as int64 where each row first has its greatest or least element, or its first NaN.
 * @kernel raw find_extreme all
 */
export function findExtreme<T, E>(count: i32, n: i32, data: usize, out: usize, greatest: bool): void {
  for (; count > 0; count--, data += n * sizeof<E>(), out += 8) {
    let place = 0;
    if (sizeof<E>() > sizeof<T>()) {
      let best = f64x2(<f64>load<T>(data), <f64>load<T>(data, sizeof<T>()));
      for (let i = 1, p = data + sizeof<E>(); i < n && nanClass(best) === 0; i++, p += sizeof<E>()) {
        const z = f64x2(<f64>load<T>(p), <f64>load<T>(p, sizeof<T>()));
        if (nanClass(z) === 0 && !(greatest ? complexBefore(best, z) : complexBefore(z, best))) continue;
        best = z;
        place = i;
      }
    } else {
      const end = data + <usize>n * sizeof<T>();
      place = <i32>(
        (firstOf<T>(data, greatest ? extremeOf<T>(data, end, true) : extremeOf<T>(data, end, false)) / sizeof<T>())
      );
    }
    store<i64>(out, place);
  }
}
