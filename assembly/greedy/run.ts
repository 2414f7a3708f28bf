import { Ints } from "../platform/arrays";
import { filled, List, NONE } from "../support/list";

/** What one run of a greedy algorithm did. */
export class Run {
  /** The simplicial boxes, in the order taken. They are an independent set. */
  selected: List = new List(16);
  /** The points, in the order placed. */
  points: List = new List(16);
  /** For each box, the step that removed it. */
  steps: Ints;
  /** Φ counts the steps that took a simplicial box, Θ the others. */
  phi: i32 = 0;
  theta: i32 = 0;

  constructor(count: i32) {
    this.steps = filled(count, NONE);
  }

  get step(): i32 {
    return this.phi + this.theta;
  }
}
