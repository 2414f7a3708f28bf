// The sieve, ranks, the index, and the queries that need nothing more.
import { Doubles, Ints, ints } from "../platform/arrays";
import { Deepest } from "../geometry/deepest";
import { Indexed } from "../geometry/instance";
import { markUndominated } from "../geometry/dominated";
import { Pairs } from "../geometry/pairs";
import { Coordinates, Ranked } from "../geometry/rank";
import { Sieve } from "../geometry/sieve";
import { listBits, wordsFor } from "../support/bits";
import { Meter } from "../support/meter";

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

export function newRanked(count: i32, dimensions: i32, geometry: i32, locate: bool): Ranked {
  return new Ranked(count, dimensions, geometry, locate);
}

export function rankAxis(ranked: Ranked, axis: i32, ends: Doubles): void {
  ranked.rankAxis(axis, ends);
}

export function locate(ranked: Ranked, points: Ints): Doubles {
  return ranked.locate(points);
}

export function index(ranked: Ranked, meter: Meter): Indexed {
  return new Indexed(ranked.boxes, meter);
}

/** The boxes that contain no other, ascending. */
export function undominated(indexed: Indexed): Ints {
  const kept = ints(wordsFor(indexed.order.length));
  markUndominated(indexed.tree.boxes, indexed.order, kept, indexed.tree.meter);
  return listBits(kept);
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

export function cells(ranked: Ranked, regions: Ints): Doubles {
  return ranked.cells(regions);
}
