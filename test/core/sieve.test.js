import { deepStrictEqual as same } from "node:assert";
import { describe, expect, test } from "vitest";
import { randomBoxes } from "../../dist/index.js";
import { nextUp, range, split, undominated } from "../support/brute.js";
import { forAll, instances } from "../support/cases.js";
import { CLOSED, EITHER_OPEN, onEveryBuild, OPEN, OPEN_DOUBLES, putCoordinates } from "./builds.js";

/** `exactFrom` is the number of waiting boxes that starts an exact round; `pauses` are chunks to finish after. */
function sieved(boxes, dimensions, geometry, { exactFrom = 2 ** 20, chunk = 1024, pauses = [] } = {}) {
  const width = 2 * dimensions;
  const flat = Float64Array.from(boxes.flat());
  return onEveryBuild((core, build) => {
    const sieve = core.newSieve(dimensions, geometry, exactFrom, chunk, core.newMeter());
    for (let first = 0; first < boxes.length; first += chunk) {
      const part = flat.subarray(first * width, (first + chunk) * width);
      build.views.doubles(core.sieveChunk(sieve)).set(part);
      expect(core.sieveAdd(sieve, part.length / width, first)).toBeTruthy();
      if (pauses.includes(first / chunk)) core.sieveFinish(sieve);
    }
    const kept = core.sieveFinish(sieve);
    const values = build.takeDoubles(core.coordinateValues(kept));
    const rows = split(values.subarray(0, core.coordinateCount(kept) * (width + 1)), width + 1);
    const indices = rows.map((row) => row.pop());
    same(
      rows,
      indices.map((box) => boxes[box]),
    );
    return indices;
  });
}

/** Open boxes as the closed ranges of the doubles that pierce them. */
function asDoubles(boxes, dimensions) {
  return boxes.map((box) => {
    const sides = range(dimensions).map((axis) => {
      const [min, max] = [box[axis], box[axis + dimensions]];
      return nextUp(min) < max ? [nextUp(min), -nextUp(-max)] : [min, min];
    });
    return [0, 1].flatMap((end) => sides.map((side) => side[end]));
  });
}

test("on small grids the sieve keeps exactly the undominated boxes, in each geometry", () =>
  forAll(instances(45), 100, ({ boxes, dimensions }) => {
    const open = undominated(boxes, false);
    const doubles = undominated(asDoubles(boxes, dimensions), true);
    for (const options of [{}, { exactFrom: 2, chunk: 3, pauses: [4] }]) {
      same(sieved(boxes, dimensions, OPEN, options), open);
      same(sieved(boxes, dimensions, OPEN_DOUBLES, options), doubles);
      same(sieved(boxes, dimensions, CLOSED, options), undominated(boxes, true));
      expect(sieved(boxes, dimensions, EITHER_OPEN, options)).toEqual(
        expect.arrayContaining([...open, ...doubles]),
      );
    }
  }));

const random = split(randomBoxes(4200, { seed: 3 }), 4);
const mapped = (change) => random.map((box, i) => box.map((value, side) => change(value, i, side)));
const area = ([x0, y0, x1, y1]) => (x1 - x0) * (y1 - y0);

const RECTANGLES = {
  random,
  "tied, some of no width": mapped((value) => Math.floor(60 * value)),
  "in far clusters": mapped((value, i) => value + 1e7 * (i % 3)),
  "sorted from left to right": random.toSorted((a, b) => a[0] - b[0]),
  "sorted from large to small": random.toSorted((a, b) => area(b) - area(a)),
  "spreading outwards": mapped((value, i) => (value - 0.5) * (1 + i)),
  "of every width": mapped((value) => value ** 12),
  "all on one line": mapped((value, _, side) => (side % 2 ? 5 : value)),
  huge: mapped((value) => (value - 0.5) * 1e308),
  "wider than the largest double": mapped((value) => (2 * value - 1) * Number.MAX_VALUE),
  subnormal: mapped((value) => Math.floor(500 * value) * Number.MIN_VALUE),
  "on adjacent doubles": mapped((value) => 1 + Math.floor(300 * value) * Number.EPSILON),
};

describe.each(Object.keys(RECTANGLES))("thousands of rectangles, %s", (name) => {
  const boxes = RECTANGLES[name];

  test("the filter rejects only those that strictly contain a known one", () => {
    const known = boxes.slice(0, 1500);
    const inside = ([x0, y0, x1, y1]) => known.some((k) => x0 < k[0] && y0 < k[1] && k[2] < x1 && k[3] < y1);
    const sound = boxes.map(inside);
    // The builds may round differently, so each is judged alone.
    onEveryBuild((core, build) => {
      const passed = new Set(
        build.takeInts(core.sift(putCoordinates(build, known, 2), build.putDoubles(boxes.flat()))),
      );
      same(
        range(boxes.length).filter((box) => !passed.has(box) && !sound[box]),
        [],
      );
      if (name === "random") expect(passed.size).toBeLessThan(boxes.length / 2);
    });
  });

  test("the sieve is exact, in one round or in many", () => {
    for (const closed of [false, true]) {
      const geometry = closed ? CLOSED : OPEN;
      const expected = undominated(boxes, closed);
      same(sieved(boxes, 2, geometry), expected);
      same(sieved(boxes, 2, geometry, { exactFrom: 100, chunk: 333, pauses: [9, 10] }), expected);
    }
  });
});

test.each([1, 3, 4])("exact rounds are right in %i dimensions", (dimensions) => {
  const boxes = split(
    randomBoxes(3500, { dimensions }).map((value) => Math.floor(200 * value)),
    2 * dimensions,
  );
  same(sieved(boxes, dimensions, OPEN, { exactFrom: 100, chunk: 500 }), undominated(boxes, false));
});

test("past 32,768 kept boxes, each copy and each larger box still goes", () => {
  const cells = range(34_000).map((i) => [4 * (i % 200), 4 * Math.floor(i / 200)]);
  const squares = (size) => cells.map(([x, y]) => [x, y, x + size, y + size]);
  const boxes = [...squares(3).slice(0, 5000), ...squares(2), ...squares(2).slice(-5000)];
  same(
    sieved(boxes, 2, OPEN, { exactFrom: 5000 }),
    range(34_000).map((i) => 5000 + i),
  );
});

// The sieve does different work in the two builds, and a search must not be steered by that.
test("a budget is used up alike, whatever work came before it", () => {
  const used = [0, 0.1, 12345.6].map((earlier) => onEveryBuild((core) => core.budgetUsed(earlier, 2.2)));
  expect(used).toEqual([0.3, 0.3, 0.3]);
});
