// The probe in each build of the core, and inputs for it.
import { deepStrictEqual } from "node:assert";
import { load, scoped } from "../../bench/core/build.ts";
import { uniform } from "../../bench/inputs.ts";
import { range } from "../support/brute.js";
import { instances } from "../support/cases.js";

const PROBE = "test/core/probe.ts";
const BUILDS = [
  await load(PROBE, "release"),
  await load(PROBE, "checked", ["--optimizeLevel", "0"]),
  await load(PROBE, "js"),
];

/** The geometry codes of assembly/geometry. */
export const [OPEN, OPEN_DOUBLES, CLOSED, EITHER_OPEN] = range(4);

/** What `work` gives, which must be the same on WASM, on bounds-checked WASM and on JavaScript. */
export function onEveryBuild(work) {
  const [first, ...others] = BUILDS.map((build) => scoped(build.core, () => work(build.core, build)));
  for (const other of others) deepStrictEqual(other, first);
  return first;
}

/** Closed integer boxes, given as tuples, in the core's layout. */
export function putBoxes(build, boxes, dimensions) {
  const side = (from) =>
    build.putInts(range(dimensions).flatMap((axis) => boxes.map((box) => box[from + axis])));
  return build.core.newBoxes(side(0), side(dimensions), boxes.length, dimensions);
}

export function putCoordinates(build, boxes, dimensions) {
  return build.core.newCoordinates(build.putDoubles(boxes.flat()), boxes.length, dimensions, 2 * dimensions);
}

/** The bitset of the places where `flags` is truthy. */
export function putBits(build, flags) {
  const words = new Int32Array(Math.ceil(flags.length / 32));
  flags.forEach((flag, i) => (words[i >> 5] |= (flag ? 1 : 0) << (i & 31)));
  return build.putInts(words);
}

export function ranked(boxes, dimensions, geometry) {
  const sides = onEveryBuild((core, build) => {
    const handle = core.rank(putCoordinates(build, boxes, dimensions), geometry, false);
    return [false, true].map((high) => build.takeInts(core.rankedSide(handle, high)));
  });
  return boxes.map((_, box) =>
    sides.flatMap((side) => range(dimensions).map((axis) => side[axis * boxes.length + box])),
  );
}

/** Small instances full of ties, open and closed, as the hot loops meet them: ranked. */
export const rankedInstances = (maxBoxes, dimensionsOf) =>
  instances(maxBoxes, dimensionsOf)
    .filter(({ boxes }) => boxes.length > 0)
    .map(({ boxes, closed, dimensions }) => ({
      boxes: ranked(boxes, dimensions, closed ? CLOSED : OPEN),
      dimensions,
    }));

/** Integer boxes in spatial order, each of which overlaps about `degree` others. */
export function scattered(count, dimensions, degree, longest = 12) {
  const next = uniform(count + dimensions);
  const extent = (longest + 1) * (count / degree) ** (1 / dimensions);
  const boxes = range(count).map(() => {
    const lo = range(dimensions).map(() => Math.floor(extent * next()));
    return [...lo, ...lo.map((from) => from + Math.floor((longest + 1) * next()))];
  });
  const order = onEveryBuild((core, build) =>
    build.takeInts(core.spatialOrder(putBoxes(build, boxes, dimensions))),
  );
  deepStrictEqual([...order.toSorted()], range(count));
  return Array.from(order, (box) => boxes[box]);
}

/** `[count, dimensions, degree]`. The tree gains a level past 32, 1,024 and 32,768 boxes. */
export const LARGER = [
  [32, 2, 8],
  [33, 2, 8],
  [300, 4, 12],
  [1024, 1, 8],
  [1025, 2, 30],
  [1100, 3, 10],
  [32_800, 2, 3],
];
