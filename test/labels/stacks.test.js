import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { placeLabels } from "../../dist/labels.js";
import { range } from "../support/brute.js";
import { forAll } from "../support/cases.js";
import { faults, overMarkers } from "./checker.js";

const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Places in a column, from the top down, with whole coordinates. Obstacles span the whole width of the picture. */
function columns(maxLength, maxObstacles) {
  const place = fc.record({ y: between(0, 90), height: between(4, 9), priority: between(1, 1e6) });
  const obstacle = fc.tuple(between(0, 100), between(1, 20)).map(([y, size]) => [0, y, 900, y + size]);
  return fc.record({
    places: fc
      .uniqueArray(place, { minLength: 2, maxLength, selector: ({ y }) => y, size: "max" })
      .map((places) => places.map((place) => ({ ...place, x: 100, width: 50, height: 2 * place.height })))
      .map((places) => places.sort((a, b) => a.y - b.y)),
    options: fc.record({
      ...{ positions: fc.constant(["right"]), markers: fc.constant("always"), leaders: fc.constant(500) },
      ...{ marker: fc.constantFrom(0, 6), gap: between(0, 4), padding: between(0, 2) },
      bounds: between(60, 160).map((bottom) => [0, 0, 900, bottom]),
      obstacles: fc.array(obstacle, { maxLength: maxObstacles }),
    }),
  });
}

/** The least squared movement of texts whose tops are whole numbers, or Infinity if they do not fit. */
function leastMovement(places, { bounds, obstacles, padding }) {
  // For each height, the least movement of the texts so far if they leave all below it free.
  let least = range(bounds[3] + padding + 1).fill(0);
  for (const { y, height } of places) {
    let best = Infinity;
    least = least.map((_, end, before) => {
      const top = end - padding - height;
      if (top >= 0 && !obstacles.some((box) => top < box[3] && box[1] < top + height))
        best = Math.min(best, before[top] + (top + height / 2 - y) ** 2);
      return best;
    });
  }
  return least.at(-1);
}

describe("a stack", () => {
  it("shows each place that fits beside the more important ones, in order and in line", () =>
    forAll(columns(12, 2), 150, ({ places, options }) => {
      const result = placeLabels(places, options);
      let kept = [];
      for (const place of places.toSorted((a, b) => b.priority - a.priority)) {
        const more = places.filter((other) => other === place || kept.includes(other));
        if (leastMovement(more, options) < Infinity) kept = more;
      }
      const { labels } = result;
      expect(labels.map(({ index }) => places[index])).toEqual(kept);
      expect(labels).toEqual(labels.toSorted((a, b) => a.minY - b.minY));
      expect(new Set(labels.map(({ minX }) => minX)).size).toBeLessThan(2);
      expect(faults(places, options, result)).toEqual([]);
      expect(overMarkers(places, options, result)).toEqual([]);
    }));

  it("moves its texts as little as possible", () =>
    forAll(columns(9, 0), 150, ({ places, options }) => {
      const { labels } = placeLabels(places, options);
      const shown = labels.map(({ index }) => places[index]);
      const moved = sum(labels.map(({ shift = [0, 0] }) => shift[1] ** 2));
      expect(moved).toBeLessThanOrEqual(leastMovement(shown, options) + 1e-6);
    }));

  it("is the same on each side of its places", () =>
    forAll(columns(9, 0), 30, ({ places, options }) => {
      const shifts = (list, position) =>
        placeLabels(list, { ...options, bounds: undefined, positions: [position] }).labels.map(
          ({ shift = [0, 0] }) => shift.map((length) => Math.abs(length).toFixed(6)),
        );
      const row = places.map(({ x, y, width, height }) => ({ x: y, y: x, width: height, height: width }));
      const right = shifts(places, "right");
      expect(shifts(places, "left")).toEqual(right);
      for (const side of ["top", "bottom"])
        expect(shifts(row, side).map((shift) => shift.reverse())).toEqual(right);
    }));

  const ENDS = { markers: "always", positions: ["right"], gap: 4, padding: 1, leaders: 200 };
  const ends = (heights) => heights.map((y) => ({ x: 300, y, width: 60, height: 12 }));

  it("leaves its leaders room to fan out", () => {
    const places = ends([48, 56, 57, 65, 69, 69, 71, 78, 78, 80, 82, 83, 83, 83, 89]);
    const { labels } = placeLabels(places, { ...ENDS, bounds: [0, 0, 460, 540] });
    expect(labels).toHaveLength(15);
    for (const { leader } of labels)
      expect(Math.abs(leader[3] - leader[1])).toBeLessThan(2 * (leader[2] - leader[0]));
  });

  it("fits a margin that is just as wide as its notes", () => {
    const places = range(5).map((i) => ({ x: 600, y: 300 + 18 * i, width: 200, height: 60 }));
    const options = { positions: ["right"], gap: 10, padding: 4, leaders: 400, bounds: [600, 0, 810, 2000] };
    const result = placeLabels(places, options);
    expect(result.labels.map(({ minX, minY }) => [minX, minY])).toEqual(
      range(5).map((i) => [610, 178 + 64 * i]),
    );
    expect(faults(places, options, result)).toEqual([]);
  });

  it("stands past an obstacle that lies along its places", () => {
    const { labels } = placeLabels(ends([50, 52, 54]), { ...ENDS, obstacles: [[300, -500, 360, 500]] });
    expect(labels.filter(({ minX }) => minX >= 360 && minX < 380)).toHaveLength(3);
  });

  it("shows the ends of curves that stop short of the others too", () => {
    const places = [...ends([50, 52, 54, 56]), ...ends([51, 55]).map((place) => ({ ...place, x: 285 }))];
    expect(placeLabels(places, ENDS).labels).toHaveLength(6);
  });

  it.each([0, 1, 6])(
    "ties each text to its own marker of %i where the places are not quite in line",
    (marker) => {
      const places = ends([50, 51, 53, 54, 58]).map((place, i) => ({ ...place, x: 300 + (i % 3) }));
      const options = { ...ENDS, marker, effort: 0.1 };
      const result = placeLabels(places, options);
      expect(faults(places, options, result)).toEqual([]);
      if (marker === 6) expect(new Set(result.labels.map(({ minX }) => minX)).size).toBe(1);
    },
  );

  it("keeps the earlier of equals as its room shrinks, and shows them first as it grows", () => {
    const places = ends([30, 10, 25, 5, 20, 15]);
    let previous;
    for (const count of [6, 5, 4, 3, 4, 5]) {
      const bounds = [0, 0, 900, count * (places[0].height + (ENDS.padding ?? 0))];
      previous = placeLabels(places, { ...ENDS, bounds, previous });
      expect(previous.labels.map(({ index }) => index)).toEqual(range(count));
    }
  });

  it("glides as its places draw together", () => {
    let previous;
    for (let spacing = 16; spacing > 0; spacing -= 0.1) {
      const next = placeLabels(ends(range(8).map((i) => 100 + spacing * i)), { ...ENDS, previous });
      for (const [i, { minX, minY }] of previous?.labels.entries() ?? [])
        expect(Math.hypot(next.labels[i].minX - minX, next.labels[i].minY - minY)).toBeLessThan(2);
      previous = next;
    }
  });
});

it.each([
  [
    "past an obstacle that leaves each text room alone",
    range(6).map((i) => [100, 40 + 8 * i]),
    { bounds: [0, 0, 400, 120], obstacles: [[102, 20, 140, 100]] },
  ],
  [
    "at ragged ends",
    [
      [100, 75],
      [108, 48],
      [108, 53],
      [104, 51],
      [108, 49],
    ],
    { marker: 6, padding: 2, gap: 2, bounds: [0, 0, 300, 200] },
  ],
])("every text is shown %s", (_, points, more) => {
  const places = points.map(([x, y]) => ({ x, y, width: 40, height: 12 }));
  const { labels } = placeLabels(places, { markers: "always", positions: ["right"], leaders: 200, ...more });
  expect(labels).toHaveLength(places.length);
});
