// How much work each step gets. `effort` is the caller's multiple of the default, and infinite when only the clock counts.
import { toDouble } from "../platform/math";
import { Budget } from "./budget";
import { Kernel } from "./kernel";
import { Problem } from "./problem";
import { roomToSearch } from "./route";

/** The work for each box of the swaps that give the search its start. Piercing gains from them for longer. */
const BRIEF_SWAPS: f64 = 300;
const BRIEF_SLIDES: f64 = 1200;
/** The same where they have to stand in for the search. */
const LONG_SWAPS: f64 = 5000;

/** The search's work at effort 1 grows fast with the boxes of the kernel up to about a second, and slowly from there. */
const WORK_PER_BOX: f64 = 200000;
const BASE_WORK: f64 = 1e9;
const WORK_PER_FURTHER_BOX: f64 = 4300;
const WORK_PER_FURTHER_BOX_IN_SPACE: f64 = 13000;
/** That for further boxes grows, up to a limit, with the root of the boxes for each one of the answer, once those are this many. */
const BOXES_PER_CHOSEN: f64 = 3.2;
const MAX_FACTOR: f64 = 3.5;
/** With weights or groups the search nears its best sooner, and gets this share of that work, with a lower limit. */
const CONSTRAINED_SHARE: f64 = 0.47;
const CONSTRAINED_MAX_FACTOR: f64 = 1.7;

/** The swaps are brief where the time limit leaves room for the search, going by their own pace. Otherwise they go on. */
export class SwapBudget extends Budget {
  private brief: f64;
  private room: f64;

  constructor(problem: Problem, effort: f64, pierces: bool) {
    // The swaps are a small part of a call, so they shrink only with a low effort.
    super(problem.meter, Math.min(4 * effort, 1) * LONG_SWAPS * problem.count, 1 - problem.meter.time);
    this.brief = Math.min(4 * effort, 1) * (pierces ? BRIEF_SLIDES : BRIEF_SWAPS) * problem.count;
    this.room = roomToSearch(problem, pierces);
    problem.meter.start(this.brief);
  }

  override get used(): f64 {
    const meter = this.meter;
    const done = meter.work - this.workFrom;
    const hasRoom = done * (1 - meter.time) >= this.room * (meter.time - this.timeFrom);
    return hasRoom ? Math.max(super.used, done / this.brief) : super.used;
  }
}

export function searchBudget(kernel: Kernel, effort: f64): Budget {
  const meter = kernel.problem.meter;
  const size = toDouble(kernel.components.members.length + 1);
  const plain = kernel.problem.plain;
  const crowding = Math.sqrt(size / toDouble(kernel.chosen + 1) / BOXES_PER_CHOSEN);
  const factor = Math.min(Math.max(crowding, 1), plain ? MAX_FACTOR : CONSTRAINED_MAX_FACTOR);
  const further = kernel.problem.dimensions > 2 ? WORK_PER_FURTHER_BOX_IN_SPACE : WORK_PER_FURTHER_BOX;
  const work =
    (plain ? effort : CONSTRAINED_SHARE * effort) *
    Math.min(WORK_PER_BOX * size, BASE_WORK + factor * further * size);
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
