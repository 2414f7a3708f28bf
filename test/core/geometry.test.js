import { deepStrictEqual as same } from "node:assert";
import { describe, expect, test } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { maxDepth, range } from "../support/brute.js";
import { forAll } from "../support/cases.js";
import { LARGER, onEveryBuild, putBits, putBoxes, rankedInstances, scattered } from "./builds.js";
import { edgeCliques, holds, neighboursOf, shareAPoint } from "./plain.js";

/** Whole weights with ties, zeros, and sums past 32 bits. */
const weightsOf = (boxes) =>
  boxes.map((box, i) => [1, 1, 0, 2, 3, 1, 2 ** 33][(i + box[0] + boxes.length) % 7]);
const weigh = (members, weights) => members.reduce((sum, box) => sum + weights[box], 0);
const depthAt = (point, boxes, weights) =>
  weigh(
    range(boxes.length).filter((box) => holds(boxes[box], point)),
    weights,
  );

/** To the tally, an empty list of weights means that each box weighs 1. */
const orOnes = (weights, boxes) => (weights.length > 0 ? weights : boxes.map(() => 1));

function greatestOnEdges(boxes, neighbours, weights) {
  const deepest = (box) =>
    Math.max(...edgeCliques(boxes, box, neighbours[box]).map((clique) => weigh(clique, weights)));
  return weights.reduce((max, _, box) => Math.max(max, deepest(box)), 0);
}

/** The sweep, for rectangles, and the tally, for any boxes. */
function checkDeepest(boxes, dimensions, weights, depth) {
  const search = (loop) =>
    onEveryBuild((core, build) => {
      const point = build.putInts(Array(dimensions).fill(0));
      const found = loop(core, build, putBoxes(build, boxes, dimensions), build.putDoubles(weights), point);
      return [found, found === depth && depth > 0 ? [...build.takeInts(point)] : null];
    });
  const tally = (floor) => (core, build, handle, heavy, point) => {
    const region = build.putInts(range(2 * dimensions).map((i) => (i < dimensions ? 0 : 2 ** 30 - 1)));
    return core.tally(handle, heavy, region, build.putInts(range(boxes.length)), floor, point);
  };
  const sweep = (core, _, handle, heavy, point) => core.sweep(handle, heavy, point);
  for (const loop of [
    tally(0),
    tally(Math.max(0, depth - 1)),
    ...(dimensions === 2 && weights.length > 0 ? [sweep] : []),
  ]) {
    const [found, point] = search(loop);
    expect(found).toBe(depth);
    if (depth > 0) expect(depthAt(point, boxes, orOnes(weights, boxes))).toBe(depth);
  }
  // With nothing above the floor, what comes back is a bound.
  onEveryBuild((core, build) => {
    const handles = [putBoxes(build, boxes, dimensions), build.putDoubles(weights), build.putInts([])];
    expect([depth, depth + 1, depth + 2]).toContain(tally(depth + 2)(core, build, ...handles));
  });
}

function checkRows(boxes, dimensions, neighbours) {
  const live = boxes.map((_, box) => box % 5 !== 3);
  const rows = neighbours.map((list) => list.filter((box) => live[box]));
  onEveryBuild((core, build) => {
    const incidence = core.newIncidence(putBoxes(build, boxes, dimensions), putBits(build, live));
    const members = core.rawInts(boxes.length);
    const counts = build.putInts(new Int32Array(32 * Math.ceil(boxes.length / 32)));
    rows.forEach((row, box) => {
      same(build.takeInts(core.listRow(incidence, box, members)).join(), row.join());
      core.addRow(incidence, box, counts, -3);
    });
    same(
      boxes.map((_, box) => core.degree(incidence, box)),
      rows.map((row) => row.length),
    );
    same(
      [...build.takeInts(counts).subarray(0, boxes.length)],
      neighbours.map((list, box) => (live[box] ? -3 * list.length : 0)),
    );
  });
}

function checkDegrees(boxes, neighbours) {
  const live = boxes.map((_, box) => box % 5 !== 3);
  same(
    [
      ...onEveryBuild((core, build) =>
        build.takeInts(core.degreesBySweep(putBoxes(build, boxes, 2), putBits(build, live))),
      ),
    ],
    neighbours.map((list, box) => (live[box] ? list.filter((other) => live[other]).length : 0)),
  );
}

/** Of rectangles with equal sides, the pass counts one as further left, or lower, if it has the lower number. */
function checkPass(boxes, neighbours, floor) {
  const live = boxes.map((_, box) => box % 5 !== 3);
  const along = (axis) => (a, b) => boxes[a][axis] - boxes[b][axis] || a - b;
  const peaksOn = (box) => {
    const crossed = neighbours[box]
      .filter((other) => live[other] && along(0)(other, box) <= 0)
      .sort(along(1));
    const depthOn = (bottom, i) =>
      crossed.filter((other, j) => j <= i && boxes[other][3] >= boxes[bottom][1]).length;
    const peaks = crossed
      .map((bottom, i) => [boxes[bottom][1], depthOn(bottom, i)])
      .slice(crossed.indexOf(box));
    const deep = peaks.filter(([, depth]) => depth > floor);
    return [boxes[box][0], deep.length, ...deep.flat()];
  };
  same(
    [
      ...onEveryBuild((core, build) =>
        build.takeInts(core.passPeaks(putBoxes(build, boxes, 2), putBits(build, live), floor)),
      ),
    ],
    range(boxes.length)
      .filter((box) => live[box])
      .sort(along(0))
      .flatMap(peaksOn),
  );
}

/** Removes every box: the one that the scan gives or, when it gives none, any. */
function checkScan(boxes, dimensions, neighbours) {
  const next = uniform(boxes.length);
  const spare = range(boxes.length)
    .map((box) => [next(), box])
    .sort(([a], [b]) => a - b)
    .map(([, box]) => box);
  const removals = onEveryBuild((core, build) => {
    const live = boxes.map(() => true);
    const bits = putBits(build, live);
    const scan = core.newSimplicial(core.newIncidence(putBoxes(build, boxes, dimensions), bits));
    let at = 0;
    return boxes.map(() => {
      const found = core.nextSimplicial(scan);
      while (!live[spare[at]]) at++;
      const box = found >= 0 ? found : spare[at];
      live[box] = false;
      core.remove(scan, bits, box);
      return found >= 0 ? box : ~box;
    });
  });
  const gone = new Set();
  const simplicial = new Set();
  const look = (box) => {
    if (
      !gone.has(box) &&
      shareAPoint(
        boxes,
        neighbours[box].filter((other) => !gone.has(other)),
      )
    )
      simplicial.add(box);
  };
  range(boxes.length).forEach(look);
  for (const removal of removals) {
    const box = removal >= 0 ? removal : ~removal;
    same(
      removal >= 0 ? simplicial.delete(box) : simplicial.size === 0,
      true,
      `the scan is wrong at box ${box}`,
    );
    gone.add(box);
    for (const other of neighbours[box]) if (!simplicial.has(other)) look(other);
  }
}

describe("on small grids full of ties", () => {
  const each = (check) => () =>
    forAll(rankedInstances(40), 120, ({ boxes, dimensions }) =>
      check(boxes, dimensions, neighboursOf(boxes)),
    );

  test(
    "the sweep and the tally find the greatest depth",
    each((boxes, dimensions) => {
      for (const weights of [[], weightsOf(boxes), weightsOf(boxes).map((weight) => Math.min(weight, 1))])
        checkDeepest(boxes, dimensions, weights, maxDepth(boxes, true, orOnes(weights, boxes)));
    }),
  );
  test("an incidence row holds the live boxes that overlap", each(checkRows));
  test("the scan finds a simplicial box whenever there is one", each(checkScan));
  test(
    "sweeps find the degrees and the peaks of rectangles",
    each((boxes, dimensions, neighbours) => {
      if (dimensions !== 2) return;
      checkDegrees(boxes, neighbours);
      for (const floor of [0, 2]) checkPass(boxes, neighbours, floor);
    }),
  );
});

test.each(LARGER)("the hot loops are right on %i boxes in %i dimensions", (count, dimensions, degree) => {
  const boxes = scattered(count, dimensions, degree);
  const neighbours = neighboursOf(boxes);
  for (const weights of [[], weightsOf(boxes)])
    checkDeepest(boxes, dimensions, weights, greatestOnEdges(boxes, neighbours, orOnes(weights, boxes)));
  checkRows(boxes, dimensions, neighbours);
  checkScan(boxes, dimensions, neighbours);
});

// The trees of the sweep line gain a level when the mean rectangle covers over 128 slots, and another over 2,048.
test.each([
  [600, 20],
  [1200, 600],
  [7000, 7000],
])("sweeps are right on %i rectangles up to %i high", (count, tallest) => {
  const next = uniform(count);
  const boxes = range(count).map(() => {
    const [x, y] = [count, count / 2].map((extent) => Math.floor(extent * next()));
    return [x, y, x + Math.floor(12 * next()), y + Math.floor(tallest * next())];
  });
  const neighbours = neighboursOf(boxes);
  checkDegrees(boxes, neighbours);
  for (const floor of [0, 4]) checkPass(boxes, neighbours, floor);
});

test("rows that find no room are built again when asked for", () => {
  // The room is estimated from every 61st box, and here those overlap nothing.
  const boxes = scattered(1300, 2, 25).map((box, i) => (i % 61 ? box : [1e6 + i, 0, 1e6 + i, 0]));
  const neighbours = neighboursOf(boxes);
  checkRows(boxes, 2, neighbours);
  checkScan(boxes, 2, neighbours);
});
