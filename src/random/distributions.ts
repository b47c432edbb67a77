// The methods that `Generator` and `RandomState` share. Where their streams differ, the kernels tell them apart.
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { Draw, Stream } from "../backend/operations.js";
import type { Args, Int } from "../base/args.js";
import { called, withCaller } from "../base/caller.js";
import { OverflowError } from "../base/errors.js";
import { invoke, type Signature, signature } from "../base/signature.js";
import * as arg from "../engine/parameters.js";
import type { Dims } from "../layout/shape.js";
import { fromScalar } from "../memory/element.js";
import { exp } from "../standard/elementwise/exponential.js";
import { SIZE } from "./bit-generator.js";
import { sample } from "./draw.js";
import { drawBytes } from "./integers.js";
import { drawDirichlet, drawMultinomial, MAX_ITEMS } from "./multivariate.js";
import {
  chance,
  checkTogether,
  MAX_MEAN,
  nonNegative,
  overOne,
  type Parameter,
  poissonMean,
  positive,
  real,
  someChance,
  uncertainChance,
  whole,
} from "./parameters.js";
import type { Keywords, Size } from "./types.js";

const UNIFORM = /* @__PURE__ */ signature({ "low?": real, "high?": real, "size?": arg.shape });
const LOC_SCALE = /* @__PURE__ */ signature({ "loc?": real, "scale?": nonNegative, "size?": arg.shape });
const LOGNORMAL = /* @__PURE__ */ signature({ "mean?": real, "sigma?": nonNegative, "size?": arg.shape });
const SCALE = /* @__PURE__ */ signature({ "scale?": nonNegative, "size?": arg.shape });
const GAMMA = /* @__PURE__ */ signature({ shape: nonNegative, "scale?": nonNegative, "size?": arg.shape });
const BETA = /* @__PURE__ */ signature({ a: positive, b: positive, "size?": arg.shape });
const DF = /* @__PURE__ */ signature({ df: positive, "size?": arg.shape });
const DF_NONC = /* @__PURE__ */ signature({ df: positive, nonc: nonNegative, "size?": arg.shape });
const F = /* @__PURE__ */ signature({ dfnum: positive, dfden: positive, "size?": arg.shape });
const F_NONC = /* @__PURE__ */ signature({ dfnum: positive, dfden: positive, nonc: nonNegative, "size?": arg.shape });
const EXPONENT = /* @__PURE__ */ signature({ a: positive, "size?": arg.shape });
const WEIBULL = /* @__PURE__ */ signature({ a: nonNegative, "size?": arg.shape });
const TRIANGULAR = /* @__PURE__ */ signature({ left: real, mode: real, right: real, "size?": arg.shape });
const VONMISES = /* @__PURE__ */ signature({ mu: real, kappa: nonNegative, "size?": arg.shape });
const WALD = /* @__PURE__ */ signature({ mean: positive, scale: positive, "size?": arg.shape });
const BINOMIAL = /* @__PURE__ */ signature({ n: whole, p: chance, "size?": arg.shape });
const NEGATIVE_BINOMIAL = /* @__PURE__ */ signature({ n: positive, p: someChance, "size?": arg.shape });
const POISSON = /* @__PURE__ */ signature({ "lam?": poissonMean, "size?": arg.shape });
const GEOMETRIC = /* @__PURE__ */ signature({ p: someChance, "size?": arg.shape });
const HYPERGEOMETRIC = /* @__PURE__ */ signature({ ngood: whole, nbad: whole, nsample: whole, "size?": arg.shape });
const LOGSERIES = /* @__PURE__ */ signature({ p: uncertainChance, "size?": arg.shape });
const ZIPF = /* @__PURE__ */ signature({ a: overOne, "size?": arg.shape });
const MULTINOMIAL = /* @__PURE__ */ signature({ n: whole, pvals: chance, "size?": arg.shape });
const DIRICHLET = /* @__PURE__ */ signature({ alpha: nonNegative, "size?": arg.shape });
const LEGACY_DIRICHLET = /* @__PURE__ */ signature({ alpha: positive, "size?": arg.shape });
const BYTES = /* @__PURE__ */ signature({ length: arg.count });

/** Refuses parameters that are each valid, but not together. */
type Check = (fn: string, parameters: readonly Parameter[], stream: Stream) => void;

const checkRange: Check = (fn, bounds, { legacy }) => {
  if (legacy) checkTogether(fn, bounds, "a finite high - low", (a, b) => Number.isFinite(b - a), OverflowError);
  else checkTogether(fn, bounds, "high - low to be finite and not negative", (a, b) => a <= b && b - a < Infinity);
};

const checkTriangle: Check = (fn, corners) =>
  checkTogether(fn, corners, "left <= mode <= right and left < right", (a, b, c) => !(a > b || b > c || a === c));

/** The Poisson mean is a gamma deviate, which must stay in range for ten standard deviations. */
const checkFailures: Check = (fn, parameters) =>
  checkTogether(
    fn,
    parameters,
    "n small enough, or p large enough, for int64",
    (n, p) => ((1 - p) / p) * (n + 10 * Math.sqrt(n)) <= MAX_MEAN,
  );

const checkUrn: Check = (fn, counts, { legacy }) => {
  checkTogether(fn, counts, "ngood + nbad >= nsample", (good, bad, taken) => good + bad >= taken);
  if (legacy) checkTogether(fn, counts, "nsample >= 1", (_good, _bad, taken) => taken >= 1);
  else checkTogether(fn, counts, `ngood and nbad under ${MAX_ITEMS}`, (good, bad) => Math.max(good, bad) < MAX_ITEMS);
};

/** The distributions of both generators. Parameters may be arrays, which broadcast to `size`. */
export abstract class Distributions {
  /** @internal */
  abstract readonly stream: Stream;

  /** Draws by the kernel of the method's name. A location that is left out is 0, and any other parameter 1. */
  #draw<D extends "float64" | "int64">(
    distribution: Draw["distribution"],
    declared: Signature,
    args: readonly unknown[],
    dtype: D,
    check?: Check,
  ): NDArray<D> {
    return invoke(distribution, declared, args, (given: Record<string, unknown>, fn) => {
      const parameters = declared.parameters
        .slice(0, -1)
        .map(
          ({ names, read }, k) =>
            (given[names[0]] as Parameter) ?? fromScalar(fn, k === 0 && read === real ? 0 : 1, "float64"),
        );
      const { stream } = this;
      check?.(fn, parameters, stream);
      return sample(fn, stream, dtype, given.size as Dims | undefined, { distribution, parameters });
    });
  }

  /**
   * Uniform from `low` up to `high`.
   * @param low - The lower bound; 0 by default.
   * @param high - The upper bound; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `high - low` is negative or not finite. `RandomState` allows the first, and throws
   * OverflowError for the second.
   * @example
   * np.random.default_rng(0).uniform(-1, 1, 3); // array([ 0.27392337, -0.46042657, -0.91805295])
   */
  uniform(...args: Args<[low: ArrayLike, high: ArrayLike, size: Size], Keywords<"low" | "high">>): NDArray<"float64"> {
    return this.#draw("uniform", UNIFORM, args, "float64", checkRange);
  }

  /**
   * Normal.
   * @param loc - The mean; 0 by default.
   * @param scale - The standard deviation; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `scale` is negative.
   * @example
   * np.random.default_rng(0).normal(10, 2, 3); // array([10.25146044,  9.73579027, 11.2808453 ])
   */
  normal(...args: Args<[loc: ArrayLike, scale: ArrayLike, size: Size], Keywords<"loc" | "scale">>): NDArray<"float64"> {
    return this.#draw("normal", LOC_SCALE, args, "float64");
  }

  /**
   * The exponential of a normal deviate.
   * @param mean - The normal's mean; 0 by default.
   * @param sigma - Its standard deviation; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `sigma` is negative.
   * @example
   * np.random.default_rng(0).lognormal(0, 0.5, 3); // array([1.06488319, 0.93608178, 1.37741882])
   */
  lognormal(
    ...args: Args<[mean: ArrayLike, sigma: ArrayLike, size: Size], Keywords<"mean" | "sigma">>
  ): NDArray<"float64"> {
    const normal = withCaller(called("lognormal"), () => this.#draw("normal", LOGNORMAL, args, "float64"));
    return exp(normal, { out: normal });
  }

  /**
   * Laplace, or double exponential.
   * @param loc - The peak; 0 by default.
   * @param scale - The mean distance from it; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `scale` is negative.
   * @example
   * np.random.default_rng(0).laplace(0, 2, 3); // array([ 0.64019945, -1.2339528 , -5.003364  ])
   */
  laplace(
    ...args: Args<[loc: ArrayLike, scale: ArrayLike, size: Size], Keywords<"loc" | "scale">>
  ): NDArray<"float64"> {
    return this.#draw("laplace", LOC_SCALE, args, "float64");
  }

  /**
   * Logistic, whose distribution function is the sigmoid.
   * @param loc - The mean; 0 by default.
   * @param scale - The width; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `scale` is negative.
   * @example
   * np.random.default_rng(0).logistic(0, 2, 3); // array([ 1.12440227, -1.99140993, -6.30598516])
   */
  logistic(
    ...args: Args<[loc: ArrayLike, scale: ArrayLike, size: Size], Keywords<"loc" | "scale">>
  ): NDArray<"float64"> {
    return this.#draw("logistic", LOC_SCALE, args, "float64");
  }

  /**
   * Gumbel, the limit of the greatest of many deviates.
   * @param loc - The mode; 0 by default.
   * @param scale - The width; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `scale` is negative.
   * @example
   * np.random.default_rng(0).gumbel(0, 2, 3); // array([-0.02631987,  2.31406003,  6.34796762])
   */
  gumbel(...args: Args<[loc: ArrayLike, scale: ArrayLike, size: Size], Keywords<"loc" | "scale">>): NDArray<"float64"> {
    return this.#draw("gumbel", LOC_SCALE, args, "float64");
  }

  /**
   * Exponential.
   * @param scale - The mean, which is one over the rate; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `scale` is negative.
   * @example
   * np.random.default_rng(0).exponential(2, 3); // array([1.35986381, 2.0391942 , 0.03961333])
   */
  exponential(...args: Args<[scale: ArrayLike, size: Size], Keywords<"scale">>): NDArray<"float64"> {
    return this.#draw("exponential", SCALE, args, "float64");
  }

  /**
   * Rayleigh, the length of a vector of two normal deviates.
   * @param scale - The mode; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `scale` is negative.
   * @example
   * np.random.default_rng(0).rayleigh(2, 3); // array([2.33226397, 2.85600714, 0.39806193])
   */
  rayleigh(...args: Args<[scale: ArrayLike, size: Size], Keywords<"scale">>): NDArray<"float64"> {
    return this.#draw("rayleigh", SCALE, args, "float64");
  }

  /**
   * Gamma, with the mean `shape * scale`.
   * @param shape - The shape parameter.
   * @param scale - One over the rate; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if either is negative.
   * @example
   * np.random.default_rng(0).gamma(2, 3, 3); // array([5.5029302 , 7.91309392, 3.19907422])
   */
  gamma(
    ...args: Args<[shape: ArrayLike, scale: ArrayLike, size: Size], Keywords<"shape" | "scale">>
  ): NDArray<"float64"> {
    return this.#draw("gamma", GAMMA, args, "float64");
  }

  /**
   * Beta, from 0 to 1 with the mean `a / (a + b)`.
   * @param a - The first shape parameter.
   * @param b - The second.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless both are positive.
   * @example
   * np.random.default_rng(0).beta(2, 5, 3); // array([0.22855553, 0.11648066, 0.2095138 ])
   */
  beta(...args: Args<[a: ArrayLike, b: ArrayLike, size: Size], Keywords<"a" | "b">>): NDArray<"float64"> {
    return this.#draw("beta", BETA, args, "float64");
  }

  /**
   * Chi-squared.
   * @param df - The degrees of freedom.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `df` is positive.
   * @example
   * np.random.default_rng(0).chisquare(3, 3); // array([2.61561668, 4.00824511, 1.35690865])
   */
  chisquare(...args: Args<[df: ArrayLike, size: Size], Keywords<"df">>): NDArray<"float64"> {
    return this.#draw("chisquare", DF, args, "float64");
  }

  /**
   * Noncentral chi-squared.
   * @param df - The degrees of freedom.
   * @param nonc - The sum of the squared means.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `df` is positive and `nonc` is 0 or more.
   * @example
   * np.random.default_rng(0).noncentral_chisquare(3, 2, 3); // array([3.00366652, 2.3473197 , 4.25418199])
   */
  noncentral_chisquare(
    ...args: Args<[df: ArrayLike, nonc: ArrayLike, size: Size], Keywords<"df" | "nonc">>
  ): NDArray<"float64"> {
    return this.#draw("noncentral_chisquare", DF_NONC, args, "float64");
  }

  /**
   * Fisher's F, the ratio of two sample variances.
   * @param dfnum - The numerator's degrees of freedom.
   * @param dfden - The denominator's.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless both are positive.
   * @example
   * np.random.default_rng(0).f(3, 10, 3); // array([0.70410456, 0.279598  , 0.54144377])
   */
  f(...args: Args<[dfnum: ArrayLike, dfden: ArrayLike, size: Size], Keywords<"dfnum" | "dfden">>): NDArray<"float64"> {
    return this.#draw("f", F, args, "float64");
  }

  /**
   * Noncentral F.
   * @param dfnum - The numerator's degrees of freedom.
   * @param dfden - The denominator's.
   * @param nonc - The numerator's sum of squared means.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless the degrees of freedom are positive and `nonc` is 0 or more.
   * @example
   * np.random.default_rng(0).noncentral_f(3, 10, 2, 3); // array([0.8085647 , 0.87659605, 2.73573317])
   */
  noncentral_f(
    ...args: Args<
      [dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: Size],
      Keywords<"dfnum" | "dfden" | "nonc">
    >
  ): NDArray<"float64"> {
    return this.#draw("noncentral_f", F_NONC, args, "float64");
  }

  /**
   * Student's t.
   * @param df - The degrees of freedom.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `df` is positive.
   * @example
   * np.random.default_rng(0).standard_t(5, 3); // array([0.14135121, 0.13680213, 1.04657538])
   */
  standard_t(...args: Args<[df: ArrayLike, size: Size], Keywords<"df">>): NDArray<"float64"> {
    return this.#draw("standard_t", DF, args, "float64");
  }

  /**
   * Cauchy, with its peak at 0 and its quartiles at -1 and 1.
   * @param size - The shape of the result; 0-d by default.
   * @throws ValueError if a length is negative.
   * @example
   * np.random.default_rng(0).standard_cauchy(3); // array([-0.95174559,  6.10507088, -1.4814068 ])
   */
  standard_cauchy(...args: Args<[size: Size], Keywords>): NDArray<"float64"> {
    return this.#draw("standard_cauchy", SIZE, args, "float64");
  }

  /**
   * Lomax, which is the classical Pareto distribution less 1.
   * @param a - The exponent of the tail.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `a` is positive.
   * @example
   * np.random.default_rng(0).pareto(3, 3); // array([0.25438319, 0.40475892, 0.00662406])
   */
  pareto(...args: Args<[a: ArrayLike, size: Size], Keywords<"a">>): NDArray<"float64"> {
    return this.#draw("pareto", EXPONENT, args, "float64");
  }

  /**
   * From 0 to 1, with the density `a * x ** (a - 1)`.
   * @param a - The shape parameter.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `a` is positive.
   * @example
   * np.random.default_rng(0).power(3, 3); // array([0.79016527, 0.86144149, 0.26967404])
   */
  power(...args: Args<[a: ArrayLike, size: Size], Keywords<"a">>): NDArray<"float64"> {
    return this.#draw("power", EXPONENT, args, "float64");
  }

  /**
   * Weibull, with a scale of 1.
   * @param a - The shape parameter.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `a` is negative.
   * @example
   * np.random.default_rng(0).weibull(2, 3); // array([0.82457983, 1.00975101, 0.14073615])
   */
  weibull(...args: Args<[a: ArrayLike, size: Size], Keywords<"a">>): NDArray<"float64"> {
    return this.#draw("weibull", WEIBULL, args, "float64");
  }

  /**
   * Triangular.
   * @param left - The lower bound.
   * @param mode - The peak.
   * @param right - The upper bound.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `mode` lies between bounds that differ.
   * @example
   * np.random.default_rng(0).triangular(0, 1, 4, 3); // array([1.91278661, 1.03983794, 0.40483836])
   */
  triangular(
    ...args: Args<[left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: Size], Keywords<"left" | "mode" | "right">>
  ): NDArray<"float64"> {
    return this.#draw("triangular", TRIANGULAR, args, "float64", checkTriangle);
  }

  /**
   * Von Mises: angles from -π to π.
   * @param mu - The mode.
   * @param kappa - The concentration about it.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError if `kappa` is negative.
   * @example
   * np.random.default_rng(0).vonmises(0, 4, 3); // array([-0.74207299,  0.01295832,  0.67524776])
   */
  vonmises(...args: Args<[mu: ArrayLike, kappa: ArrayLike, size: Size], Keywords<"mu" | "kappa">>): NDArray<"float64"> {
    return this.#draw("vonmises", VONMISES, args, "float64");
  }

  /**
   * Wald, or inverse Gaussian.
   * @param mean - The mean.
   * @param scale - The shape parameter, often called λ.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless both are positive.
   * @example
   * np.random.default_rng(0).wald(1, 3, 3); // array([0.92999651, 0.69234305, 1.36076821])
   */
  wald(...args: Args<[mean: ArrayLike, scale: ArrayLike, size: Size], Keywords<"mean" | "scale">>): NDArray<"float64"> {
    return this.#draw("wald", WALD, args, "float64");
  }

  /**
   * The successes in `n` trials.
   * @param n - The number of trials.
   * @param p - The chance of success in each.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `n` is a whole number from 0 to 2^53 and `p` is from 0 to 1.
   * @example
   * np.random.default_rng(0).binomial(10, 0.5, 3); // array([6, 4, 2])
   */
  binomial(...args: Args<[n: ArrayLike, p: ArrayLike, size: Size], Keywords<"n" | "p">>): NDArray<"int64"> {
    return this.#draw("binomial", BINOMIAL, args, "int64");
  }

  /**
   * The failures before the `n`th success.
   * @param n - The number of successes, which need not be whole.
   * @param p - The chance of success in each trial.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `n` is positive, `p` is over 0 and at most 1, and int64 can be expected to hold the
   * result.
   * @example
   * np.random.default_rng(0).negative_binomial(5, 0.5, 3); // array([1, 5, 1])
   */
  negative_binomial(...args: Args<[n: ArrayLike, p: ArrayLike, size: Size], Keywords<"n" | "p">>): NDArray<"int64"> {
    return this.#draw("negative_binomial", NEGATIVE_BINOMIAL, args, "int64", checkFailures);
  }

  /**
   * Poisson.
   * @param lam - The mean; 1 by default.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `lam` is from 0 to 9.2e18.
   * @example
   * np.random.default_rng(0).poisson(4, 3); // array([2, 0, 7])
   */
  poisson(...args: Args<[lam: ArrayLike, size: Size], Keywords<"lam">>): NDArray<"int64"> {
    return this.#draw("poisson", POISSON, args, "int64");
  }

  /**
   * The trials up to and including the first success.
   * @param p - The chance of success in each.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `p` is over 0 and at most 1.
   * @example
   * np.random.default_rng(0).geometric(0.25, 3); // array([3, 4, 1])
   */
  geometric(...args: Args<[p: ArrayLike, size: Size], Keywords<"p">>): NDArray<"int64"> {
    return this.#draw("geometric", GEOMETRIC, args, "int64");
  }

  /**
   * The good items in a sample taken without replacement.
   * @param ngood - The number of good items.
   * @param nbad - The number of bad ones.
   * @param nsample - How many are taken.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless these are whole numbers and there are enough items. `Generator` needs under 10^9 of each
   * kind, and `RandomState` a sample of at least 1.
   * @example
   * np.random.default_rng(0).hypergeometric(10, 20, 12, 3); // array([3, 5, 4])
   */
  hypergeometric(
    ...args: Args<
      [ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: Size],
      Keywords<"ngood" | "nbad" | "nsample">
    >
  ): NDArray<"int64"> {
    return this.#draw("hypergeometric", HYPERGEOMETRIC, args, "int64", checkUrn);
  }

  /**
   * Logarithmic: `k`, from 1 on, has a chance in proportion to `p ** k / k`.
   * @param p - The shape parameter.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `p` is 0 or more and under 1.
   * @example
   * np.random.default_rng(0).logseries(0.9, 3); // array([1, 1, 2])
   */
  logseries(...args: Args<[p: ArrayLike, size: Size], Keywords<"p">>): NDArray<"int64"> {
    return this.#draw("logseries", LOGSERIES, args, "int64");
  }

  /**
   * Zipf: `k`, from 1 on, has a chance in proportion to `k ** -a`.
   * @param a - The exponent.
   * @param size - The shape of the result; that of the parameters by default.
   * @throws ValueError unless `a` is over 1.
   * @example
   * np.random.default_rng(0).zipf(2, 3); // array([2, 1, 2])
   */
  zipf(...args: Args<[a: ArrayLike, size: Size], Keywords<"a">>): NDArray<"int64"> {
    return this.#draw("zipf", ZIPF, args, "int64");
  }

  /**
   * How often each outcome comes up in `n` trials, along a last axis.
   * @param n - The number of trials.
   * @param pvals - The chances of the outcomes; the last is taken to be what the others leave. `Generator` also takes a
   * stack of such rows, which broadcasts with `n`.
   * @param size - The shape of the result without its last axis.
   * @throws ValueError if a chance is not from 0 to 1, or if those before the last sum to over 1.
   * @example
   * np.random.default_rng(0).multinomial(20, [0.5, 0.3, 0.2]); // array([11,  6,  3])
   */
  multinomial(...args: Args<[n: ArrayLike, pvals: ArrayLike, size: Size], Keywords<"n" | "pvals">>): NDArray<"int64"> {
    return invoke("multinomial", MULTINOMIAL, args, ({ n, pvals, size }, fn) =>
      drawMultinomial(fn, this.stream, n, pvals, size),
    );
  }

  /**
   * Dirichlet: shares that sum to 1, along a last axis.
   * @param alpha - The concentration of each share.
   * @param size - The shape of the result without its last axis.
   * @throws ValueError if `alpha` is not 1-d or has a negative entry. `RandomState` also refuses 0.
   * @example
   * np.random.default_rng(0).dirichlet([1, 2, 3]); // array([0.13535118, 0.29897115, 0.56567768])
   */
  dirichlet(...args: Args<[alpha: ArrayLike, size: Size], Keywords<"alpha">>): NDArray<"float64"> {
    const { stream } = this;
    return invoke("dirichlet", stream.legacy ? LEGACY_DIRICHLET : DIRICHLET, args, ({ alpha, size }, fn) =>
      drawDirichlet(fn, stream, alpha, size),
    );
  }

  /**
   * Random bytes. They are predictable, so not for secrets.
   * @param length - How many.
   * @throws ValueError if that is negative.
   * @example
   * np.random.default_rng(0).bytes(3); // Uint8Array(3) [ 95, 130, 194 ]
   */
  bytes(...args: [length: Int | { length: Int }]): Uint8Array {
    return invoke("bytes", BYTES, args, ({ length }, fn) => drawBytes(fn, this.stream, length));
  }
}
