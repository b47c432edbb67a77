// Passes along rows that carry a value: running sums and products, and the place of the extreme.
import { multiplyComplex, multiplyLanes } from "./lib/lanes";
import { complexBefore, nanClass } from "./lib/order";

/**
 * Replaces each of `count` rows of `n` ≥ 1 by its running sums or products. Only the low element of a vector counts.
 * @kernel raw accumulate integer float complex
 */
export function accumulate<T, E>(count: i32, n: i32, data: usize, multiplies: bool): void {
  for (; count > 0; count--) {
    const end = data + <usize>n * sizeof<E>();
    let total = element<E>(data);
    for (data += sizeof<E>(); data < end; data += sizeof<E>()) {
      const next = element<E>(data);
      if (!multiplies) total = v128.add<T>(total, next);
      else total = sizeof<E>() > sizeof<T>() ? multiplyComplex<T>(total, next) : multiplyLanes<T>(total, next);
      if (sizeof<E>() === 16) v128.store(data, total);
      else v128.store_lane<E>(data, total, 0);
    }
  }
}

/** @inline */
function element<E>(at: usize): v128 {
  if (sizeof<E>() === 16) return v128.load(at);
  else return v128.load_splat<E>(at);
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
      let best = load<T>(data);
      const end = data + <usize>n * sizeof<T>();
      for (let p = data + sizeof<T>(); best === best; p += sizeof<T>()) {
        if (greatest) while (p < end && load<T>(p) <= best) p += sizeof<T>();
        else while (p < end && load<T>(p) >= best) p += sizeof<T>();
        if (p >= end) break;
        best = load<T>(p);
        place = <i32>((p - data) / sizeof<T>());
      }
    }
    store<i64>(out, place);
  }
}
