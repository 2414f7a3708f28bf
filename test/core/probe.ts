// An entry into the core that lays its parts open to the tests. Boxes keep the order they are given in.
import { Boxes } from "../../assembly/geometry/boxes";
import { LiveEnds } from "../../assembly/geometry/ends";
import { Filter } from "../../assembly/geometry/filter";
import { Incidence, incidenceOf } from "../../assembly/geometry/incidence";
import { arrange } from "../../assembly/geometry/order";
import { countOverlaps } from "../../assembly/geometry/overlaps";
import { Pass } from "../../assembly/geometry/pass";
import { Coordinates, Ranked } from "../../assembly/geometry/rank";
import { Simplicial } from "../../assembly/geometry/simplicial";
import { Sweep } from "../../assembly/geometry/sweep";
import { Tally } from "../../assembly/geometry/tally";
import { Tree } from "../../assembly/geometry/tree";
import { gcc, gccImproved } from "../../assembly/greedy/gcc";
import { dcc } from "../../assembly/greedy/dcc";
import { mis } from "../../assembly/greedy/mis";
import { Run } from "../../assembly/greedy/run";
import { Doubles, Ints, ints, rawInts } from "../../assembly/platform/arrays";
import { Budget } from "../../assembly/search/budget";
import { clearBit } from "../../assembly/support/bits";
import { List } from "../../assembly/support/list";
import { Meter } from "../../assembly/support/meter";

export { mark, rawDoubles, rawInts, release } from "../../assembly/platform/arrays";
export { rank } from "../../assembly/geometry/rank";
export { sortedIntOrder, sortedOrder } from "../../assembly/support/sort";
export { coordinateCount, coordinateValues, locate, newCoordinates, newMeter } from "../../assembly/index";
export { newSieve, runPoints, sieveAdd, sieveChunk, sieveFinish } from "../../assembly/index";

function front(items: Ints, count: i32): Ints {
  const list = new List(count);
  list.append(items, 0, count);
  return list.toInts();
}

export function newBoxes(lo: Ints, hi: Ints, count: i32, dimensions: i32): Boxes {
  return new Boxes(count, dimensions, lo, hi);
}

export function spatialOrder(boxes: Boxes): Ints {
  return arrange(boxes, new Meter());
}

export function rankedSide(ranked: Ranked, high: bool): Ints {
  return high ? ranked.boxes.hi : ranked.boxes.lo;
}

export function sift(known: Coordinates, rectangles: Doubles): Ints {
  const count = rectangles.length >> 2;
  const filter = new Filter(known);
  const snapped = rawInts(4 * count);
  const passed = rawInts(count);
  filter.snap(rectangles, count, snapped);
  return front(passed, filter.sift(snapped, count, passed));
}

export function sweep(boxes: Boxes, weights: Doubles, point: Ints): f64 {
  return new Sweep(boxes, new Meter()).deepest(weights, point);
}

export function tally(
  boxes: Boxes,
  weights: Doubles,
  region: Ints,
  members: Ints,
  floor: f64,
  point: Ints,
): f64 {
  const search = new Tally(boxes, weights, new Meter());
  const depth = search.search(region, members, members.length, floor);
  for (let axis = 0; axis < point.length; axis++) point[axis] = search.point[axis];
  return depth;
}

export function degreesBySweep(boxes: Boxes, live: Ints): Ints {
  const meter = new Meter();
  const degrees = ints(boxes.count);
  countOverlaps(new LiveEnds(boxes, live, meter), degrees, meter);
  return degrees;
}

/** For each left side that a pass comes to: its x, how many peaks are deeper than `floor`, and the y and depth of each. */
export function passPeaks(boxes: Boxes, live: Ints, floor: i32): Ints {
  const meter = new Meter();
  const pass = new Pass(boxes, new LiveEnds(boxes, live, meter), meter);
  const found = new List(2 * boxes.count);
  const all = new List(16);
  while (pass.advance(0)) {
    pass.listAbove(floor, found);
    all.push(pass.x);
    all.push(found.length >> 1);
    for (let i = 0; i < found.length; i++)
      all.push((i & 1) == 0 ? pass.heightOf(found.items[i]) : found.items[i]);
  }
  return all.toInts();
}

export function newIncidence(boxes: Boxes, live: Ints): Incidence {
  return incidenceOf(new Tree(boxes, new Meter()), live);
}

export function listRow(incidence: Incidence, box: i32, members: Ints): Ints {
  return front(members, incidence.list(box, incidence.live, members));
}

export function degree(incidence: Incidence, box: i32): i32 {
  return incidence.degree(box, incidence.live);
}

export function addRow(incidence: Incidence, box: i32, counts: Ints, amount: i32): void {
  incidence.add(box, counts, amount);
}

export function newSimplicial(incidence: Incidence): Simplicial {
  return new Simplicial(incidence);
}

export function nextSimplicial(simplicial: Simplicial): i32 {
  return simplicial.next();
}

export function remove(simplicial: Simplicial, live: Ints, box: i32): void {
  clearBit(live, box);
  simplicial.removed(box);
}

export function runGcc(boxes: Boxes): Run {
  return gcc(new Tree(boxes, new Meter()));
}

export function runGccImproved(boxes: Boxes): Run {
  return gccImproved(new Tree(boxes, new Meter()));
}

export function runMis(boxes: Boxes): Run {
  return mis(new Tree(boxes, new Meter()));
}

export function runDcc(boxes: Boxes): Run {
  return dcc(boxes, new Meter());
}

export function runSteps(run: Run): Ints {
  return run.steps;
}

export function runSelected(run: Run): Ints {
  return run.selected.toInts();
}

export function runTheta(run: Run): i32 {
  return run.theta;
}

/** The share of a budget that is used by a hundred steps, after some earlier work. */
export function budgetUsed(earlier: f64, step: f64): f64 {
  const meter = new Meter();
  meter.spend(earlier);
  const budget = new Budget(meter, 1000, 1);
  for (let i = 0; i < 100; i++) meter.spend(step);
  return budget.used;
}
