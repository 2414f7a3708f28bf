import { copyDoubles, copyInts, Doubles, Ints, ints, mark, rawDoubles, release } from "../platform/arrays";
import { WHOLE } from "../support/codes";
import { List } from "../support/list";
import { Random } from "../support/random";
import { descendingOrder } from "../support/sort";
import { Cliques } from "./bounds/cliques";
import { addCliques } from "./bounds/enumerate";
import { packingBound } from "./bounds/packing";
import { payGreedily } from "./bounds/payments";
import { Relaxation } from "./bounds/relaxation";
import { Budget } from "./budget";
import { placeAmong } from "./classes";
import { slidePoints } from "./local/slide";
import { Model, Part } from "./part";
import { Problem } from "./problem";
import { lpBudget, slidingBudget } from "./route";

/** The most that a dive may take of what the LP leaves. */
const DIVE_SHARE: f64 = 0.85;

/** A part of the piercing problem. */
export class Cover extends Part {
  /** The best points, and the fractional independent set behind the bound. Both are improved in place. */
  points: List;
  packing: Doubles;
  private problem: Problem;

  constructor(problem: Problem, points: List, packing: Doubles) {
    super(problem);
    this.points = points;
    this.packing = packing;
    this.problem = problem;
    this.value = points.length / problem.dimensions;
    this.bound = packingBound(packing);
  }

  override search(budget: Budget, random: Random): void {
    const problem = this.problem;
    if (budget.spent || !this.open) return;
    const position = mark();

    // 1. The LP gives the bound.
    const relaxation = new Relaxation(problem, payGreedily(problem, descendingOrder(problem.weights)), true);
    this.relax(relaxation, lpBudget(problem, budget, true));

    // 2. Its payments are rounded to a cover. A dive beforehand saves up to 2.5% of the points.
    if (this.open && !relaxation.diffuse) relaxation.dive(budget.part(DIVE_SHARE, Infinity));
    if (this.open && !problem.meter.stopped) this.offer(relaxation.cliques, byPayment(relaxation.cliques));

    // 3. The points slide, until they meet the bound.
    this.keepIfFewer(
      slidePoints(problem, this.points, this.bound, slidingBudget(relaxation, budget), random),
    );
    release(position);
  }

  protected override follow(relaxation: Relaxation): void {
    const packing = relaxation.packing.best;
    if (packingBound(packing) <= this.bound) return;
    copyDoubles(packing, this.packing, packing.length);
    this.bound = packingBound(packing);
  }

  protected override settled(relaxation: Relaxation): bool {
    return relaxation.settled(this.value * WHOLE, WHOLE);
  }

  /** Drops the needless ones of some cliques, from the last. Each of the rest gives a point, as does a box that is in none. */
  private offer(cliques: Cliques, chosen: Ints): void {
    const problem = this.problem;
    const starts = cliques.starts.items;
    const members = cliques.members.items;
    const covers = ints(problem.count);
    const points = new List(this.points.length);
    const region = problem.boxes.newRegion();
    for (let i = 0; i < chosen.length; i++)
      for (let k = starts[chosen[i]], end = starts[chosen[i] + 1]; k < end; k++) covers[members[k]]++;
    for (let box = 0; box < problem.count; box++) {
      problem.members[0] = box;
      if (covers[box] == 0) placeAmong(problem.boxes, problem.members, 0, 1, region, points);
    }
    for (let i = chosen.length - 1; i >= 0; i--) {
      const begin = starts[chosen[i]];
      const end = starts[chosen[i] + 1];
      let needed = false;
      for (let k = begin; k < end && !needed; k++) needed = covers[members[k]] == 1;
      if (needed) placeAmong(problem.boxes, members, begin, end, region, points);
      else for (let k = begin; k < end; k++) covers[members[k]]--;
    }
    problem.meter.spend(3.0 * cliques.members.length);
    this.keepIfFewer(points);
  }

  private keepIfFewer(points: List): void {
    if (points.length >= this.points.length) return;
    copyInts(points.items, this.points.items, points.length);
    this.points.length = points.length;
    this.value = points.length / this.problem.dimensions;
  }

  override model(): Model | null {
    const cliques = new Cliques(this.problem);
    if (!addCliques(this.problem, cliques)) return null;
    const start = new List(this.points.length);
    for (let at = 0; at < this.points.length; at += this.problem.dimensions)
      start.push(cliques.addAt(this.points.items, at));
    return new Model(cliques, start.toInts());
  }

  protected override adopt(model: Model, chosen: Ints): void {
    this.offer(model.cliques, chosen);
  }
}

/** The cliques of a pool, from the one that the LP pays most. */
function byPayment(cliques: Cliques): Ints {
  const payments = rawDoubles(cliques.count);
  copyDoubles(cliques.values, payments, cliques.count);
  return descendingOrder(payments);
}
