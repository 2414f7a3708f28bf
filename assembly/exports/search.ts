// The search of `auto`, and its proofs.
import { Doubles, Ints } from "../platform/arrays";
import { Indexed } from "../geometry/instance";
import { Run } from "../greedy/run";
import { leadersOf, withoutRedundant } from "../search/classes";
import { renumberGroups } from "../search/groups";
import { IndependentSearch } from "../search/independent";
import { PiercingSearch } from "../search/piercing";
import { Problem } from "../search/problem";
import { WHOLE } from "../search/bounds/packing";
import { Model, Search } from "../search/search";
import { listBits } from "../support/bits";
import { filled, filledDoubles, List, NONE, pick, pickDoubles } from "../support/list";

/** `groups` are below `limit`. See `renumberGroups`. */
export function groupsAmong(groups: Ints, limit: i32): Ints {
  return renumberGroups(groups, filled(limit, NONE));
}

/** Groups are numbered from 0, and -1 is none. */
export function startIndependent(
  indexed: Indexed,
  weights: Doubles,
  groups: Ints,
  unit: f64,
  certify: bool,
): IndependentSearch {
  const order = indexed.order;
  const problem = new Problem(indexed.tree, pickDoubles(weights, order), pick(groups, order), order);
  return new IndependentSearch(problem, unit, certify);
}

function unweighted(indexed: Indexed): Problem {
  const count = indexed.order.length;
  return new Problem(indexed.tree, filledDoubles(count, WHOLE), filled(count, NONE), indexed.order);
}

export function startPiercing(indexed: Indexed, thorough: bool): PiercingSearch {
  return new PiercingSearch(unweighted(indexed), thorough);
}

/** Points in far less time than the greedy pass takes: each box in turn is pierced with as many others as fit. */
export function quickPoints(indexed: Indexed): Ints {
  const problem = unweighted(indexed);
  const points = new List(16);
  leadersOf(problem, points);
  return withoutRedundant(problem, points).toInts();
}

/** Offers an independent set found elsewhere. Boxes are numbered as they were before they were indexed. */
export function offerSelection(search: IndependentSearch, chosen: Ints): void {
  search.offer(chosen);
}

/** The same for piercing: a clique cover, as the number of each box's clique, and an independent set. */
export function offerCover(search: PiercingSearch, cliques: Ints, chosen: Ints): void {
  search.offer(cliques, chosen);
}

export function searchOpen(search: Search): bool {
  return search.open;
}

export function searchReduce(search: Search): void {
  search.reduce();
}

export function searchRun(search: Search, effort: f64, seed: i32): void {
  search.run(effort, seed);
}

export function searchAssemble(search: Search): void {
  search.assemble();
}

export function searchGreedy(search: Search): Run {
  return search.greedy;
}

export function searchValue(search: Search): f64 {
  return search.value;
}

export function searchBound(search: Search): f64 {
  return search.bound;
}

export function searchOrder(search: Search): Ints {
  return search.problem.ids;
}

export function searchSelected(search: IndependentSearch): Ints {
  return pick(search.problem.ids, listBits(search.selected));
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

/** Says, before `searchRun`, that models will be asked for. */
export function expectModels(search: Search): void {
  search.exact = true;
}

export function openComponents(search: Search): Ints {
  return search.openComponents();
}

export function searchModel(search: Search, index: i32): Model | null {
  return search.model(index);
}

export function modelStarts(model: Model): Ints {
  return model.cliques.starts.toInts();
}

export function modelMembers(model: Model): Ints {
  return model.cliques.members.toInts();
}

export function modelWeights(model: Model): Doubles {
  return model.graph.weights;
}

export function modelStart(model: Model): Ints {
  return model.start;
}

export function modelBound(model: Model): f64 {
  return model.bound;
}

export function searchAccept(search: Search, model: Model, chosen: Ints, bound: f64): void {
  search.accept(model, chosen, bound);
}
