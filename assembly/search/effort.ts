// How much work each step gets. `effort` is the caller's multiple of the default, and infinite when only the clock counts.
import { toDouble } from "../platform/math";
import { Budget } from "./budget";
import { Kernel } from "./kernel";
import { Problem } from "./problem";

/** The swaps' work for each box. Where boxes are not crowded, the reductions that follow gain more. */
const SPARSE_SWAPS: f64 = 200;
const CROWDED_SWAPS: f64 = 2500;
/** With weights or groups they gain so fast that this much in all is enough. */
const MAX_CONSTRAINED_SWAPS: f64 = 2.5e8;
/** Up to this much work for each box, swaps gain more than all later steps would. A short time limit is spent so. */
const LONG_SWAPS: f64 = 5000;
/** A time limit is short unless it leaves room for this many times as much. */
const SHORT_LIMIT: f64 = 8;

/** The search's work at effort 1 grows fast with the boxes of the kernel up to about a second, and slowly from there. */
const WORK_PER_BOX: f64 = 200000;
const BASE_WORK: f64 = 1e9;
const WORK_PER_FURTHER_BOX: f64 = 8000;
/** It is more, up to a limit, where the kernel has over this many boxes for each one of the answer. */
const BOXES_PER_CHOSEN: f64 = 4.5;
const MAX_FACTOR: f64 = 2.25;
/** With weights or groups the search nears its best sooner, and gets this share of that work. */
const CONSTRAINED_SHARE: f64 = 0.47;

export function swapBudget(problem: Problem, effort: f64): Budget {
  const meter = problem.meter;
  const size = toDouble(problem.count);
  const short = effort == Infinity && meter.affordable < SHORT_LIMIT * LONG_SWAPS * size;
  // The swaps are a small part of a call, so they shrink only with a low effort, and grow only a little with a high one.
  const scale = effort < 1 ? Math.min(4 * effort, 1) : Math.min(effort, 2);
  const crowded = Math.min(size * CROWDED_SWAPS, problem.plain ? Infinity : MAX_CONSTRAINED_SWAPS);
  const usual = problem.crowded ? scale * crowded : Math.min(scale, 1) * size * SPARSE_SWAPS;
  const work = short ? size * LONG_SWAPS : usual;
  meter.start(work);
  return new Budget(meter, work, 1 - meter.time);
}

export function searchBudget(kernel: Kernel, effort: f64): Budget {
  const meter = kernel.problem.meter;
  const size = toDouble(kernel.components.members.length + 1);
  const factor = Math.min(Math.max(size / toDouble(kernel.chosen + 1) / BOXES_PER_CHOSEN, 1), MAX_FACTOR);

  const work =
    (kernel.problem.plain ? effort : CONSTRAINED_SHARE * effort) *
    Math.min(WORK_PER_BOX * size, BASE_WORK + factor * WORK_PER_FURTHER_BOX * size);
  meter.start(work);
  return new Budget(meter, work, 1 - meter.time);
}

/**
 * The share of a budget for `size` of the `left` boxes that it still has to serve. That of a few boxes is capped,
 * since more work would not change their answer; what they leave goes to the others.
 */
export function shareOf(size: f64, left: f64, whole: Budget, effort: f64): Budget {
  const cap = size * size * Math.max(2000, 100 * size) * (effort < Infinity ? Math.max(effort, 1) : 4);
  return whole.part(size / left, cap);
}
