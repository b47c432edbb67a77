// The state of O'Neill's PCG64 (XSL RR 128/64). The kernels step it. It is seeded and advanced as in NumPy's
// numpy/random/src/pcg64/pcg64.h and pcg64.c, and jumps as in its _pcg64.pyx.
import { type Args, type Int, unwrap } from "../base/args.js";
import { called } from "../base/caller.js";
import { show, ValueError } from "../base/errors.js";
import { type Reader, signature } from "../base/signature.js";
import * as arg from "../engine/parameters.js";
import { elementsOf } from "../memory/strided.js";
import { BitGenerator, type Seed, toField } from "./bit-generator.js";

/** The state of a `PCG64`, with the fields that NumPy's has. */
export interface PCG64State<Word = bigint> {
  bit_generator: "PCG64";
  state: { state: Word; inc: Word };
  has_uint32: number;
  uinteger: number;
}

const MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;
/** The steps in one jump: the period divided by the golden ratio. */
const JUMP = 0x9e3779b97f4a7c15f39cc0605cedc835n;

const toSteps: Reader<bigint> = (fn, name, value) => {
  const steps = unwrap(value);
  return typeof steps === "bigint" ? steps : BigInt(arg.int(fn, name, steps));
};
const ADVANCE = /* @__PURE__ */ signature({ delta: toSteps });
const JUMPED = /* @__PURE__ */ signature({ "jumps?": toSteps });

/**
 * NumPy's default source of random bits.
 * @example
 * new np.random.Generator(new np.random.PCG64(7)).random(); // array(0.62509547)
 */
export class PCG64 extends BitGenerator {
  /**
   * @param seed - Whole numbers or a `SeedSequence`. Without it, the system gives one.
   * @throws ValueError if a seed is negative, and TypeError if it is no integer.
   */
  constructor(...args: [seed?: Seed | { seed?: Seed }]) {
    super("PCG64", 10, args);
    const [a, b, c, d] = elementsOf(this.seed_seq.generate_state(4, "uint64"));
    const inc = (((c << 64n) | d) << 1n) | 1n;
    this.#set((inc + ((a << 64n) | b)) * MULTIPLIER + inc, inc, 0n);
  }

  #set(state: bigint, inc: bigint, spare: bigint): void {
    new BigUint64Array(this.words.buffer).set([state, state >> 64n, inc, inc >> 64n, spare]);
  }

  /** A copy of the state. Assign one to restore it; its two large integers may be decimal strings, as `toJSON` gives them. */
  get state(): PCG64State {
    const [low, high, incLow, incHigh] = new BigUint64Array(this.words.buffer);
    return {
      bit_generator: "PCG64",
      state: { state: (high << 64n) | low, inc: (incHigh << 64n) | incLow },
      has_uint32: this.words[9],
      uinteger: this.words[8],
    };
  }

  set state(value: PCG64State<bigint | string>) {
    const fn = called("PCG64");
    if (value?.bit_generator !== "PCG64") throw new ValueError(`${fn}: needs the state of a PCG64, got ${show(value)}`);
    const inc = toField(fn, "inc", value.state?.inc, 128);
    if (inc % 2n === 0n) throw new ValueError(`${fn}: the state's inc must be odd, got ${inc}`);
    this.#set(
      toField(fn, "state", value.state.state, 128),
      inc,
      (toField(fn, "has_uint32", value.has_uint32, 1) << 32n) | toField(fn, "uinteger", value.uinteger, 32),
    );
  }

  /** The state in a form that JSON holds. */
  toJSON(): PCG64State<string> {
    const saved = this.state;
    return { ...saved, state: { state: String(saved.state.state), inc: String(saved.state.inc) } };
  }

  /**
   * Moves on as if it had given `delta` outputs, and returns itself.
   * @param delta - How many. A negative number goes back.
   * @throws TypeError if that is no integer.
   * @example
   * new np.random.PCG64(7).advance(2).random_raw().item() === new np.random.PCG64(7).random_raw(3).item(2); // true
   */
  advance(...args: [delta: Int | { delta: Int }]): this {
    const { delta } = ADVANCE.read("advance", args);
    let { state, inc } = this.state.state;
    // A step is an affine map, which is squared once for each bit of the distance.
    let [times, plus] = [MULTIPLIER, inc];
    for (let left = BigInt.asUintN(128, delta); left > 0n; left >>= 1n) {
      if (left & 1n) state = BigInt.asUintN(128, state * times + plus);
      [times, plus] = [BigInt.asUintN(128, times * times), BigInt.asUintN(128, (times + 1n) * plus)];
    }
    this.#set(state, inc, 0n);
    return this;
  }

  /**
   * A new bit generator, far ahead of this one.
   * @param jumps - How many jumps ahead, each of about 2^127 outputs; 1 by default.
   * @throws TypeError if that is no integer.
   * @example
   * np.random.default_rng(new np.random.PCG64(7).jumped()).integers(0, 100, 3); // array([46, 73, 50])
   */
  jumped(...args: Args<[jumps: Int], { jumps?: Int }>): PCG64 {
    const { jumps = 1n } = JUMPED.read("jumped", args);
    const ahead = new PCG64();
    ahead.state = this.state;
    return ahead.advance(jumps * JUMP);
  }
}
