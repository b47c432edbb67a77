// Axis arguments, and layouts with their axes rearranged.
import { toInt, toInts } from "../base/args.js";
import { AxisError, showList, ValueError } from "../base/errors.js";
import type { Dims, Layout } from "./shape.js";

/** An axis argument, counted from the front. Without a `fallback` it is required. */
export function toAxis(fn: string, value: unknown, ndim: number, fallback?: number, name = "axis"): number {
  const axis = toInt(fn, name, value, fallback);
  if (axis < -ndim || axis >= ndim) {
    throw new AxisError(`${fn}: ${name} ${axis} is out of range for an array with ${ndim} axes`);
  }
  return axis < 0 ? axis + ndim : axis;
}

export function allAxes(ndim: number): number[] {
  const axes: number[] = [];
  for (let axis = 0; axis < ndim; axis++) axes.push(axis);
  return axes;
}

/** An argument of one axis or several distinct ones, in the order given; `null` is all of them. */
export function toAxes(fn: string, value: unknown, ndim: number, name = "axis"): number[] {
  if (value == null) return allAxes(ndim);
  const given = toInts(fn, name, value);
  const axes = given.map((axis) => toAxis(fn, axis, ndim, undefined, name));
  if (axes.some((axis, i) => axes.indexOf(axis) !== i)) {
    throw new ValueError(`${fn}: ${name} names an axis twice: ${showList(given)}`);
  }
  return axes;
}

/** The axes that are not in `axes`, ascending. */
export function otherAxes(axes: Dims, ndim: number): number[] {
  return allAxes(ndim).filter((axis) => !axes.includes(axis));
}

export function pick(list: Dims, axes: Dims): number[] {
  return axes.map((axis) => list[axis]);
}

/** The layout whose axis `i` is `axes[i]`. */
export function permuted({ dims, steps, offset }: Layout, axes: Dims): Layout {
  return { dims: pick(dims, axes), steps: pick(steps, axes), offset };
}

export function reversedAxes({ dims, steps, offset }: Layout): Layout {
  return { dims: dims.toReversed(), steps: steps.toReversed(), offset };
}

export function swapped(layout: Layout, a: number, b: number): Layout {
  return permuted(layout, allAxes(layout.dims.length).with(a, b).with(b, a));
}

/** The layout with the axis `from` at the place `to`. */
export function moved(layout: Layout, from: number, to: number): Layout {
  return permuted(layout, otherAxes([from], layout.dims.length).toSpliced(to, 0, from));
}

/** The layout with a new axis of length 1 at `axis`. */
export function withAxis({ dims, steps, offset }: Layout, axis: number): Layout {
  return { dims: dims.toSpliced(axis, 0, 1), steps: steps.toSpliced(axis, 0, 0), offset };
}

/** The part of a layout that has `length` places along `axis`, from `start`. */
export function narrowed({ dims, steps, offset }: Layout, axis: number, start: number, length: number): Layout {
  return { dims: dims.with(axis, length), steps, offset: length > 0 ? offset + start * steps[axis] : offset };
}

/** Refuses an array that is not a matrix or a stack of them. */
export function checkMatrix(fn: string, { dims }: Pick<Layout, "dims">): void {
  if (dims.length < 2) throw new ValueError(`${fn}: needs at least 2 axes, got shape ${showList(dims)}`);
}
