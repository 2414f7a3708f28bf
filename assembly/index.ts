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
import { pick } from "./support/list";
import { Meter } from "./support/meter";

export { mark, rawDoubles, rawInts, release };

export function newMeter(): Meter {
  return new Meter();
}

/** Starts a phase: progress returns to nothing, and the caller is asked about time. */
export function restart(meter: Meter): void {
  meter.fraction = 0;
  meter.poll();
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
