export { asarray as asanyarray } from "../standard/creation/index.js";
export {
  abs as absolute,
  acos as arccos,
  acosh as arccosh,
  asin as arcsin,
  asinh as arcsinh,
  atan as arctan,
  atan2 as arctan2,
  atanh as arctanh,
  bitwise_invert as bitwise_not,
  bitwise_invert as invert,
  bitwise_left_shift as left_shift,
  bitwise_right_shift as right_shift,
  conj as conjugate,
  divide as true_divide,
  pow as power,
  remainder as mod,
  round as around,
  trunc as fix,
} from "../standard/elementwise/index.js";
export { concat as concatenate, permute_dims as transpose } from "../standard/manipulation/index.js";
export { max as amax, min as amin } from "../standard/statistics/index.js";
export { deg2rad as radians, rad2deg as degrees } from "./elementwise/further.js";
export { vstack as row_stack } from "./shapes/join.js";
