import { readPoints } from "../input/boxes";
import {
  addUp,
  type Case,
  checkBound,
  checkField,
  type Fields,
  readFields,
  readIndices,
  readList,
  readNumbers,
} from "./claim";
import { greatestDepth } from "./depth";
import { join, range } from "./join";

/** On this grid, sums of values are exact. */
const GRID = 2 ** 24;

/** For each box, whether one of the points pierces it. */
function findPierced({ space, boxes, count }: Case, points: Float64Array): Uint8Array {
  const d = space.dimensions;
  const asBoxes = new Float64Array(2 * points.length).map(
    (_, i) => points[Math.floor(i / (2 * d)) * d + (i % d)],
  );
  const pierced = new Uint8Array(count);
  join(d, space.piercedBy(boxes), asBoxes, (box) => Boolean((pierced[box] = 1)));
  return pierced;
}

export function checkPiercing(given: Case, result: Fields): void {
  const { dimensions } = given.space;
  const points = readPoints(readList("points", result.points), dimensions);
  checkField(given, result, "size", points.length / dimensions);
  findPierced(given, points).forEach((pierced, box) => {
    if (!pierced) given.report(`box ${given.numberOf(box)} is pierced by none of the points`);
  });
  const bound = checkBound(given, result, -1, points.length / dimensions);
  if (result.certificate === undefined) return;
  const proved = provedBound(given, readFields("certificate", result.certificate));
  if (bound > proved) given.report(`lowerBound is ${bound}, but the certificate proves only ${proved}`);
}

/** Checks that no point pierces more than 1 in value, and returns the bound that follows. */
function provedBound({ space, boxes, count, report }: Case, certificate: Fields): number {
  const listed = readIndices("certificate.indices", certificate.indices, count);
  const all = readNumbers(
    "certificate.values",
    certificate.values,
    "a multiple of 2^-24 from 0 to 1",
    (value) => value <= 1 && Number.isInteger(value * GRID),
    listed.length,
  );
  const values = all.filter((value) => value > 0);
  const support = space.piercedBy(
    boxes,
    listed.filter((_, i) => all[i] > 0),
  );
  const parents = range(values.length);
  const depth = greatestDepth(space.dimensions, support, values, [...parents], 1);
  if (depth > 1) report(`the certificate's values add up to ${depth} at some point, which is above 1`);

  const root = (box: number): number => {
    while (parents[box] !== box) box = parents[box] = parents[parents[box]];
    return box;
  };
  const connect = (i: number, j: number): boolean => {
    parents[root(i)] = root(j);
    return false;
  };
  join(space.dimensions, support, support, connect, (left, right) => {
    for (const box of [...left, ...right]) connect(box, left[0]);
  });
  const totals = new Float64Array(values.length);
  values.forEach((value, box) => (totals[root(box)] += value));
  return totals.reduce((sum, total) => sum + Math.ceil(total), 0);
}

export function checkDeepest(given: Case, result: Fields): void {
  const { weights, count, numberOf, report } = given;
  const { dimensions } = given.space;
  const none = result.point === null;
  const pierced = findPierced(given, readPoints(none ? [] : [readList("point", result.point)], dimensions));
  const members = [...range(count).filter((box) => pierced[box] && weights[box] > 0)];
  if (members.length === 0 && weights.some((weight) => weight > 0)) {
    report(none ? "point is null, but there are boxes to pierce" : "the point pierces no box");
  }
  checkField(given, result, "depth", ...addUp(members.map((box) => weights[box])));
  if (result.indices === undefined) return;
  const listed = new Uint8Array(count);
  for (const box of readIndices("indices", result.indices, count)) {
    listed[box] = 1;
    if (!pierced[box]) report(`box ${numberOf(box)} is listed, but the point does not pierce it`);
    else if (weights[box] <= 0) report(`box ${numberOf(box)} is listed, but weighs ${weights[box]}`);
  }
  for (const box of members) if (!listed[box]) report(`box ${numberOf(box)} is pierced, but not listed`);
}
