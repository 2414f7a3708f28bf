// What the core exports. In WASM every object below crosses as a pointer, and in JavaScript as itself; either
// way the caller only hands it back, so fields are read through functions.
import { Doubles, Ints, mark, rawDoubles, rawInts, release } from "./platform/arrays";
import { Deepest } from "./geometry/deepest";
import { Indexed, Ranked } from "./geometry/instance";
import { matchTargets } from "./geometry/match";
import { Pairs } from "./geometry/pairs";
import { Coordinates } from "./geometry/rank";
import { Sieve } from "./geometry/sieve";
import { dcc } from "./greedy/dcc";
import { gcc, gccImproved } from "./greedy/gcc";
import { mis } from "./greedy/mis";
import { Run } from "./greedy/run";
import { IndependentSearch } from "./search/independent";
import { PiercingSearch } from "./search/piercing";
import { Problem } from "./search/problem";
import { WHOLE } from "./search/bounds/packing";
import { Model, Search } from "./search/search";
import { listBits } from "./support/bits";
import { filled, filledDoubles, NONE, pick, pickDoubles } from "./support/list";
import { Meter } from "./support/meter";

export { mark, rawDoubles, rawInts, release };

export function newMeter(): Meter {
  return new Meter();
}

/** Starts a phase: progress returns to nothing, and the caller is asked about time. */
export function restart(meter: Meter): void {
  meter.start(0);
}

export function newSieve(
  dimensions: i32,
  geometry: i32,
  exactFrom: i32,
  chunkSize: i32,
  meter: Meter,
): Sieve {
  return new Sieve(dimensions, geometry, exactFrom, chunkSize, meter);
}

export function sieveChunk(sieve: Sieve): Doubles {
  return sieve.chunk;
}

export function sieveChunkIndices(sieve: Sieve): Doubles {
  return sieve.chunkIndices;
}

export function sieveAdd(sieve: Sieve, count: i32, firstIndex: f64): bool {
  return sieve.add(count, firstIndex);
}

export function sieveFinish(sieve: Sieve): Coordinates {
  sieve.finish();
  return sieve.kept;
}

export function newCoordinates(values: Doubles, count: i32, dimensions: i32, stride: i32): Coordinates {
  return new Coordinates(values, count, dimensions, stride);
}

export function coordinateCount(coordinates: Coordinates): i32 {
  return coordinates.count;
}

export function coordinateValues(coordinates: Coordinates): Doubles {
  return coordinates.values;
}

export function rank(coordinates: Coordinates, geometry: i32, locate: bool): Ranked {
  return new Ranked(coordinates, geometry, locate);
}

export function locate(ranked: Ranked, points: Ints): Doubles {
  return ranked.locate(points);
}

export function index(ranked: Ranked, meter: Meter): Indexed {
  return new Indexed(ranked.boxes, meter);
}

export function match(ranked: Ranked, targets: i32, meter: Meter): Ints {
  return matchTargets(ranked.boxes, targets, meter);
}

export function findPairs(indexed: Indexed, limit: f64): Pairs {
  return new Pairs(indexed, limit);
}

export function pairCount(pairs: Pairs): f64 {
  return pairs.count;
}

export function pairBatch(pairs: Pairs): Ints {
  return pairs.batch;
}

export function nextPairs(pairs: Pairs): i32 {
  return pairs.next();
}

export function findDeepest(ranked: Ranked, weights: Doubles, meter: Meter): Deepest {
  return new Deepest(ranked.boxes, weights, meter);
}

export function deepestPoint(deepest: Deepest): Ints {
  return deepest.point;
}

export function deepestMembers(deepest: Deepest): Ints {
  return deepest.members;
}

export function deepestProved(deepest: Deepest): bool {
  return deepest.proved;
}

export function runGcc(indexed: Indexed): Run {
  return gcc(indexed.tree);
}

export function runGccImproved(indexed: Indexed): Run {
  return gccImproved(indexed.tree);
}

export function runMis(indexed: Indexed): Run {
  return mis(indexed.tree);
}

export function runDcc(ranked: Ranked, meter: Meter): Run {
  return dcc(ranked.boxes, meter);
}

export function runSelected(run: Run, indexed: Indexed): Ints {
  return pick(indexed.order, run.selected.toInts());
}

export function runPoints(run: Run): Ints {
  return run.points.toInts();
}

export function runPhi(run: Run): i32 {
  return run.phi;
}

export function runTheta(run: Run): i32 {
  return run.theta;
}

export function cells(ranked: Ranked, regions: Ints): Doubles {
  return ranked.cells(regions);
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

export function startPiercing(indexed: Indexed, thorough: bool): PiercingSearch {
  const count = indexed.order.length;
  const problem = new Problem(indexed.tree, filledDoubles(count, WHOLE), filled(count, NONE), indexed.order);
  return new PiercingSearch(problem, thorough);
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
  return model.component.weights;
}

export function modelStart(model: Model): Ints {
  return model.start;
}

export function searchAccept(search: Search, model: Model, chosen: Ints, bound: f64): void {
  search.accept(model, chosen, bound);
}
