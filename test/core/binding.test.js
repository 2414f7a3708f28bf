import { deepStrictEqual as same } from "node:assert";
import { test } from "vitest";
import { throughAsBind } from "../../bench/core/crossing.ts";
import { maxDepth, range } from "../support/brute.js";
import { forAll } from "../support/cases.js";
import { onEveryBuild, putBoxes, rankedInstances, scattered } from "./builds.js";
import { neighboursOf, shareAPoint } from "./plain.js";

const bound = await throughAsBind();

/** Returns the greatest depth. */
function check(boxes) {
  const sides = [0, 2].map((from) =>
    Int32Array.from([from, from + 1].flatMap((side) => boxes.map((box) => box[side]))),
  );
  const neighbours = neighboursOf(boxes);
  same(
    [...bound.degrees(...sides)],
    neighbours.map((list) => list.length),
  );
  same(
    [...bound.simplicial(...sides)],
    range(boxes.length).filter((box) => shareAPoint(boxes, neighbours[box])),
  );
  const direct = onEveryBuild((core, build) => {
    const point = core.rawInts(2);
    const depth = core.sweep(putBoxes(build, boxes, 2), build.putDoubles(boxes.map(() => 1)), point);
    return [...build.takeInts(point), depth];
  });
  same([...bound.sweep(...sides)], direct);
  return direct[2];
}

test("the three hot loops give the same answers through as-bind", async () => {
  await forAll(rankedInstances(40, [2]), 60, ({ boxes }) => same(check(boxes), maxDepth(boxes, true)));
  check(scattered(3000, 2, 6));
});
