// The search of `auto`, and its proofs.
import { Doubles, Ints } from "../platform/arrays";
import { Indexed } from "../geometry/instance";
import { Run } from "../greedy/run";
import { pointsOf, withoutRedundant } from "../search/classes";
import { selectGreedily } from "../search/first-fit";
import { climbFrom } from "../search/local/climb";
import { mergeSelections } from "../search/local/merge";
import { groupLimit, renumberGroups } from "../search/groups";
import { IndependentSearch } from "../search/independent";
import { PiercingSearch } from "../search/piercing";
import { Problem } from "../search/problem";
import { WHOLE } from "../support/codes";
import { Model, Part } from "../search/part";
import { Search } from "../search/search";
import { listBits, pickBits, toBits } from "../support/bits";
import { filled, filledDoubles, NONE, pick, pickDoubles, sequence } from "../support/list";
import { Partition } from "../support/partition";
import { descendingOrder } from "../support/sort";

/** See `renumberGroups`. */
export function groupsAmong(groups: Ints): Ints {
  return renumberGroups(groups, filled(groupLimit(groups), NONE));
}

/** Groups are numbered from 0, and -1 is none. If `weights` is empty, each box weighs 1. */
function problemOf(indexed: Indexed, weights: Doubles, groups: Ints): Problem {
  const order = indexed.order;
  const ordered = weights.length > 0 ? pickDoubles(weights, order) : filledDoubles(order.length, 1);
  return new Problem(indexed.tree, ordered, new Partition(pick(groups, order)), sequence(order.length));
}

/** The bitset of some boxes, which are given by their numbers from before they were indexed. */
function bitsOf(indexed: Indexed, chosen: Ints): Ints {
  return pickBits(toBits(chosen, indexed.order.length), indexed.order);
}

/**
 * It starts from the independent set `chosen`, which it first makes maximal if that is `incomplete`. Here and below,
 * boxes are numbered as they were before they were indexed.
 */
export function startIndependent(
  indexed: Indexed,
  weights: Doubles,
  groups: Ints,
  unit: f64,
  certify: bool,
  chosen: Ints,
  incomplete: bool,
): IndependentSearch {
  const problem = problemOf(indexed, weights, groups);
  let selected = bitsOf(indexed, chosen);
  if (incomplete) selected = selectGreedily(problem, listBits(selected), descendingOrder(problem.weights));
  return new IndependentSearch(problem, selected, unit, certify);
}

/** It starts from a clique cover, given as the number of each box's clique, and from an independent set. */
export function startPiercing(indexed: Indexed, cliques: Ints, chosen: Ints): PiercingSearch {
  const order = indexed.order;
  const problem = problemOf(indexed, filledDoubles(order.length, WHOLE), filled(order.length, NONE));
  const points = pointsOf(problem.boxes, new Partition(pick(cliques, order)));
  return new PiercingSearch(
    problem,
    withoutRedundant(problem.tree, points, problem.members),
    bitsOf(indexed, chosen),
  );
}

/** The best of the independent sets `kept` and `rival` together, with ties going to `kept`. */
export function mergeSteadily(
  indexed: Indexed,
  weights: Doubles,
  groups: Ints,
  kept: Ints,
  rival: Ints,
): Ints {
  const problem = problemOf(indexed, weights, groups);
  const selected = bitsOf(indexed, rival);
  mergeSelections(problem, selected, bitsOf(indexed, kept));
  return pick(indexed.order, listBits(selected));
}

/** See `climbFrom`. */
export function climbSteadily(
  indexed: Indexed,
  weights: Doubles,
  groups: Ints,
  kept: Ints,
  fitted: Ints,
): Ints {
  const problem = problemOf(indexed, weights, groups);
  const selected = bitsOf(indexed, fitted);
  climbFrom(problem, selected, bitsOf(indexed, kept));
  return pick(indexed.order, listBits(selected));
}

export function searchOpen(search: Search): bool {
  return search.open;
}

export function searchGreedy(search: Search, swapsFollow: bool): void {
  search.greedy(swapsFollow);
}

export function searchSwap(search: Search, effort: f64, seed: i32): void {
  search.swap(effort, seed);
}

export function searchQuickBound(search: Search, thorough: bool): void {
  search.quickBound(thorough);
}

export function searchReduce(search: Search): void {
  search.reduce();
}

/** With `exact`, models may be asked for afterwards. */
export function searchRun(search: Search, effort: f64, seed: i32, exact: bool): void {
  search.run(effort, seed, exact);
}

export function searchAssemble(search: Search): void {
  search.assemble();
}

export function searchGreedyRun(search: Search): Run {
  return search.greedyRun;
}

export function searchValue(search: Search): f64 {
  return search.value;
}

export function searchBound(search: Search): f64 {
  return search.bound;
}

/** For each box of the search, its number from before it was indexed. */
export function indexOrder(indexed: Indexed): Ints {
  return indexed.order;
}

export function searchSelected(search: IndependentSearch, indexed: Indexed): Ints {
  return pick(indexed.order, listBits(search.selected));
}

export function proofKinds(search: IndependentSearch): Ints {
  return search.proof.payments.kinds.toInts();
}

export function proofParts(search: IndependentSearch): Ints {
  return search.proof.parts.toInts();
}

export function proofAmounts(search: IndependentSearch): Doubles {
  return search.proof.payments.amounts;
}

export function proofPoints(search: IndependentSearch): Ints {
  return search.proof.payments.points.toInts();
}

export function proofMixed(search: IndependentSearch): Ints {
  return search.proof.payments.mixed.toInts();
}

export function proofRegions(search: IndependentSearch): Ints {
  return search.proof.regions.toInts();
}

export function searchPoints(search: PiercingSearch): Ints {
  return search.points.toInts();
}

export function searchPacking(search: PiercingSearch): Doubles {
  return search.packing;
}

export function unprovedCount(search: Search): i32 {
  return search.unproved.length;
}

export function unprovedPart(search: Search, index: i32): Part {
  return search.unproved[index];
}

export function partWeights(part: Part): Doubles {
  return part.graph.weights;
}

export function partBound(part: Part): f64 {
  return part.bound;
}

export function partModel(part: Part): Model | null {
  return part.model();
}

export function modelStarts(model: Model): Ints {
  return model.cliques.starts.toInts();
}

export function modelMembers(model: Model): Ints {
  return model.cliques.members.toInts();
}

export function modelStart(model: Model): Ints {
  return model.start;
}

export function partAccept(part: Part, model: Model, chosen: Ints, bound: f64): void {
  part.accept(model, chosen, bound);
}
