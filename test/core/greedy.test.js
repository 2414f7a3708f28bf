// Replays each run of the paper's algorithms, and holds every step to its definition.
import { deepStrictEqual as same, ok } from "node:assert";
import { test } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { randomBoxes } from "../../dist/index.js";
import { overlap, range, split, undominated } from "../support/brute.js";
import { forAll } from "../support/cases.js";
import { LARGER, onEveryBuild, OPEN, putBoxes, ranked, rankedInstances, scattered } from "./builds.js";
import { edgeCliques, holds, neighboursOf, plainDcc, shareAPoint } from "./plain.js";

/** The most live boxes that any of some sets holds, as boxes go. */
class Largest {
  constructor(sets, count) {
    this.sizes = sets.map((set) => set.length);
    this.setsOf = range(count).map(() => []);
    this.histogram = new Int32Array(count + 1);
    this.top = count;
    sets.forEach((set, i) => set.forEach((box) => this.setsOf[box].push(i)));
    for (const size of this.sizes) this.histogram[size]++;
  }

  resize(set, size) {
    this.histogram[this.sizes[set]]--;
    this.histogram[(this.sizes[set] = Math.max(0, size))]++;
  }

  remove(box) {
    for (const set of this.setsOf[box]) this.resize(set, this.sizes[set] - 1);
  }

  get size() {
    while (this.histogram[this.top] === 0) this.top--;
    return this.top;
  }
}

function runOf(name, boxes, dimensions) {
  const { steps, points, ...rest } = onEveryBuild((core, build) => {
    const run = core[name](putBoxes(build, boxes, dimensions));
    const [steps, points, selected] = [core.runSteps, core.runPoints, core.runSelected].map((part) =>
      build.takeInts(part(run)),
    );
    return { steps, points, selected, theta: core.runTheta(run) };
  });
  const removals = range(rest.selected.length + rest.theta).map(() => []);
  if (name !== "runDcc") steps.forEach((step, box) => removals[step].push(box));
  return { ...rest, removals, points: split(points, dimensions) };
}

function twoApart(boxes, members) {
  for (const one of members) {
    const other = members.find((member) => !overlap(boxes[one], boxes[member], true));
    if (other !== undefined) return [one, other];
  }
}

function replay(name, boxes, dimensions, neighbours, cliques) {
  const { removals, points, selected } = runOf(name, boxes, dimensions);
  const live = boxes.map(() => true);
  const around = (box) => neighbours[box].filter((other) => live[other]);
  const largest = new Largest(name === "runMis" ? neighbours : cliques, boxes.length);
  const seeksSimplicial = name === "runMis" || name === "runGccImproved";
  const simplicial = new Set();
  // While two neighbours that do not overlap remain, a box need not be looked at again.
  const apart = boxes.map(() => null);
  const look = (box) => {
    if (!seeksSimplicial || !live[box] || simplicial.has(box) || apart[box]?.every((other) => live[other]))
      return;
    const members = around(box);
    if (shareAPoint(boxes, members)) simplicial.add(box);
    else apart[box] = twoApart(boxes, members);
  };
  range(boxes.length).forEach(look);

  let phi = 0;
  removals.forEach((removed, step) => {
    const where = `${name}, step ${step}`;
    if (simplicial.size > 0) {
      ok(simplicial.has(selected[phi]), `${where}: a simplicial box was passed over`);
      same(removed, around(selected[phi++]), `${where}: the neighbours did not go`);
    } else if (name === "runMis") {
      same(
        removed.map((box) => around(box).length),
        [largest.size],
        `${where}: not of maximum degree`,
      );
    } else same(removed.length, largest.size, `${where}: not a deepest point`);
    if (name !== "runMis") {
      const pierced = around(removed[0]).filter((box) => holds(boxes[box], points[step]));
      same(pierced, removed, `${where}: the point pierces other boxes than those that went`);
    }
    for (const box of removed) {
      live[box] = false;
      simplicial.delete(box);
      largest.remove(box);
      if (name === "runMis") largest.resize(box, 0);
    }
    for (const box of removed) neighbours[box].forEach(look);
  });
  same([phi, points.length], [selected.length, name === "runMis" ? 0 : removals.length]);
}

function checkAll(boxes, dimensions) {
  const neighbours = neighboursOf(boxes);
  const cliques = neighbours.flatMap((list, box) => edgeCliques(boxes, box, list));
  for (const name of ["runGcc", "runGccImproved", "runMis"])
    replay(name, boxes, dimensions, neighbours, cliques);
  same(runOf("runDcc", boxes, dimensions).points, plainDcc(boxes));
}

test("every step is right on small grids full of ties", () =>
  forAll(rankedInstances(40), 200, ({ boxes, dimensions }) => checkAll(boxes, dimensions)));

test.each(LARGER)("every step is right on %i boxes in %i dimensions", (count, dimensions, degree) =>
  checkAll(scattered(count, dimensions, degree), dimensions),
);

test.each([
  [4000, 2],
  [150, 3],
])("every step is right on the undominated of %i random boxes in %i dimensions", (count, dimensions) => {
  const boxes = split(randomBoxes(count, { dimensions }), 2 * dimensions);
  const kept = undominated(boxes, false).map((box) => boxes[box]);
  checkAll(ranked(kept, dimensions, OPEN), dimensions);
});

/** Thin bars, across and upright in turn, of which each crosses the share `reach` of the other kind. */
function bars(count, reach) {
  const next = uniform(count);
  return range(count).map((i) => {
    const [from, at] = [Math.floor(count * (1 - reach) * next()), Math.floor(count * next())];
    const [to, top] = [from + Math.floor(count * reach), at + Math.floor(3 * next())];
    return i % 2 ? [from, at, to, top] : [at, from, top, to];
  });
}

// In no spatial order, rows are long. So `mis` counts degrees by sweeps, and the scan glances before it builds a row.
test.each([0.3, 0.55])("every step of mis is right on crossing bars of length %d", (reach) => {
  const boxes = bars(2200, reach);
  replay("runMis", boxes, 2, neighboursOf(boxes));
});

test("every step is right where the deepest points are too many to list", () => {
  const lattice = range(40).flatMap((i) => [
    [0, 2 * i, 80, 2 * i],
    [2 * i, 0, 2 * i, 80],
  ]);
  checkAll([...lattice, ...lattice, ...lattice.slice(20)], 2);
  checkAll(bars(400, 0.9), 2);
});

test("the end of a chain is found although its middle, looked at first, is not simplicial", () => {
  same(
    [
      ...runOf(
        "runMis",
        [
          [1, 4],
          [0, 2],
          [3, 5],
        ],
        1,
      ).selected,
    ].sort(),
    [1, 2],
  );
});
