// How the search of a part divides its budget between the LP and local search, and how it anneals.
import { isUniform } from "../support/list";
import { Relaxation } from "./bounds/relaxation";
import { Budget } from "./budget";
import { Graph } from "./graph";
import { HOTTEST } from "./local/anneal";

/** The LP nears its optimum after this much work for each box, without groups and with them. */
const LP_WORK_PER_BOX: f64 = 1000;
const LP_WORK_PER_GROUPED_BOX: f64 = 1900;
/** It needs this much more for each word of a box's row, and far more in space, where no sweep can find the overfull points. */
const LP_WORK_PER_WORD: f64 = 85;
const LP_WORK_PER_WORD_IN_SPACE: f64 = 600;
/** It gets that work, but no less and no more than these shares of a budget. */
const MIN_LP_SHARE: f64 = 0.28;
const MAX_LP_SHARE: f64 = 0.6;
/** The least share is higher for piercing, which gains more from the LP, and where a LARGE part has little work for each box. */
const HIGHER_MIN_LP_SHARE: f64 = 0.42;
const LARGE: i32 = 50000;
/** To give anything, the search needs this share of that work, plus a base that keeps it out of frame-sized limits. */
const ROOM_PER_LP_WORK: f64 = 0.5;
const BASE_ROOM: f64 = 5e7;
/** Piercing needs more, since an unfinished LP rounds to far more points than sliding leaves. */
const PIERCING_ROOM_PER_LP_WORK: f64 = 1;
/** Sliding gets this share of the work that is left. It has more to gain where the LP is diffuse, and so rounds badly. */
const SLIDING_SHARE: f64 = 0.4;
const DIFFUSE_SLIDING_SHARE: f64 = 0.75;

/** Annealing leaves out a box that the LP pays more than its weight by this share, which is lower with groups or in a LARGE part. */
const MAX_SURPLUS: f64 = 0.3;
const LOWER_MAX_SURPLUS: f64 = 0.12;
/** With unequal weights, annealing treats a box with a full share in the LP as this much heavier. That gains 0.1 to 0.5%. */
const LP_BONUS: f64 = 0.15;
/** Annealing cools this many times over, or once for a crystal. */
const CYCLES: i32 = 3;
/** For a crystal, the highest temperature is this times the fourth root of the LP's typical share. */
const CRYSTAL_HEAT: f64 = 0.092;

function lpWork(graph: Graph): f64 {
  const perBox = graph.groups.count > 0 ? LP_WORK_PER_GROUPED_BOX : LP_WORK_PER_BOX;
  const perWord = graph.dimensions > 2 ? LP_WORK_PER_WORD_IN_SPACE : LP_WORK_PER_WORD;
  return (perBox + perWord * graph.rows.rowWords) * graph.count;
}

/** The least work for which the search gains more than swaps do. */
export function roomToSearch(graph: Graph, pierces: bool): f64 {
  return BASE_ROOM + (pierces ? PIERCING_ROOM_PER_LP_WORK : ROOM_PER_LP_WORK) * lpWork(graph);
}

export function lpBudget(graph: Graph, budget: Budget, pierces: bool): Budget {
  const large = graph.count > LARGE;
  const share = Math.max(
    lpWork(graph) / Math.max(budget.expected, 1),
    pierces || large ? HIGHER_MIN_LP_SHARE : MIN_LP_SHARE,
  );
  return budget.part(Math.min(share, MAX_LP_SHARE), Infinity);
}

export function slidingBudget(relaxation: Relaxation, budget: Budget): Budget {
  return budget.part(1, (relaxation.diffuse ? DIFFUSE_SLIDING_SHARE : SLIDING_SHARE) * budget.workLeft);
}

/** How to anneal an independent set, given its LP. */
export class AnnealingRoute {
  maxSurplus: f64;
  bonus: f64;
  cycles: i32;
  hottest: f64;

  constructor(graph: Graph, relaxation: Relaxation) {
    const uniform = isUniform(graph.weights);
    // With equal weights and a diffuse LP, good answers are regular packings, like a crystal. Heat destroys those, and
    // a lower temperature gains up to 0.8%.
    const crystal = uniform && relaxation.diffuse;
    this.maxSurplus = graph.groups.count > 0 || graph.count > LARGE ? LOWER_MAX_SURPLUS : MAX_SURPLUS;
    this.bonus = uniform ? 0 : LP_BONUS;
    this.cycles = crystal ? 1 : CYCLES;
    this.hottest = crystal ? CRYSTAL_HEAT * Math.sqrt(Math.sqrt(relaxation.typicalShare)) : HOTTEST;
  }
}
