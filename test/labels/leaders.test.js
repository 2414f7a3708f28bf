import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import * as light from "../../dist/labels-light.js";
import { placeLabels, zoomLabels } from "../../dist/labels.js";
import { range } from "../support/brute.js";
import { forAll } from "../support/cases.js";
import { expectError } from "../support/errors.js";
import { faults, lengthOf, overMarkers } from "./checker.js";
import { charts, importance } from "./scenes.js";

const shaken = (places) => places.map((place, i) => ({ ...place, x: place.x + (i % 3 ? 0 : 7 - (i % 11)) }));
const layout = ({ labels }) =>
  Object.fromEntries(labels.map(({ id, position, shift }) => [id, [position, shift]]));

function expectSteady({ places, options }) {
  const previous = JSON.parse(JSON.stringify(placeLabels(places, options)));
  const effort = options.goal === "most" && !options.leaders ? 0 : options.effort;
  const again = (next, changed) => layout(placeLabels(next, { ...options, ...changed, effort, previous }));
  const pan = (numbers) => numbers.map((value, i) => value + (i % 2 ? -77 : 130.25));
  const panned = places.map((place) => ({ ...place, x: place.x + 130.25, y: place.y - 77 }));
  const { bounds, obstacles, lines } = options;
  const scenery = {
    bounds: bounds && pan(bounds),
    obstacles: obstacles?.map(pan),
    lines: lines?.map(pan),
  };
  // In a stack, places at one point go by the order in which they are given.
  const level = new Set(places.map(({ x, y }) => `${x} ${y}`)).size < places.length;
  const reordered = level && options.leaders && options.positions ? places : places.toReversed();
  for (const next of [again(places), again(reordered), again(panned, scenery)])
    expect(next).toEqual(layout(previous));
}

describe("any chart", () => {
  it("keeps every promise, with and without a previous result", () =>
    forAll(charts(), 250, ({ places, options }) => {
      const previous = placeLabels(places, options);
      expect(faults(places, options, previous)).toEqual([]);
      const next = shaken(places);
      const again = { ...options, previous };
      expect(faults(next, again, placeLabels(next, again))).toEqual([]);
    }));

  it("has one answer on both back ends and from both entries", () =>
    forAll(charts(), 40, ({ places, options }) => {
      const again = { ...options, previous: placeLabels(shaken(places), options) };
      for (const each of [options, again]) {
        const other = each.goal === "most" ? placeLabels : light.placeLabels;
        expect(other(places, { ...each, backend: "js" })).toEqual({
          ...placeLabels(places, each),
          backend: "js",
        });
      }
    }));

  it("stays as it is for the same scene, a pan or a new order", () => forAll(charts(), 120, expectSteady));

  it("gives up nothing for lesser places by searching", () =>
    forAll(charts(), 100, ({ places, options }) => {
      const plain = places.map((place) => ({ ...place, required: false }));
      const [first, searched] = [0, 0.05].map((effort) => placeLabels(plain, { ...options, effort }));
      if (options.goal === "most") return expect(searched.weight).toBeGreaterThanOrEqual(first.weight);
      const ranks = ({ labels }) => labels.map(({ index }) => importance(plain[index])).sort((a, b) => b - a);
      const [before, after] = [ranks(first), ranks(searched)];
      const differs = before.findIndex((rank, i) => rank !== after[i]);
      if (differs >= 0) expect(after[differs]).toBeGreaterThan(before[differs]);
    }));

  it("stays sound at any magnitude", () =>
    forAll(fc.tuple(charts(), fc.constantFrom(1e-300, 1e-3, 1e17, 1e297)), 30, ([{ places }, unit]) => {
      const scaled = places.map(({ x, y, width, height }) => ({
        ...{ x: unit * x, y: unit * y, width: unit * width, height: unit * height },
      }));
      const options = { leaders: 60, marker: unit, effort: 0.01 };
      const result = placeLabels(scaled, options);
      expect(
        result.labels.flatMap(({ leader = [], shift = [] }) => [...leader, ...shift]).every(Number.isFinite),
      ).toBe(true);
      expect(placeLabels(scaled, { ...options, backend: "js" }).labels).toEqual(result.labels);
    }));
});

// Each place is its x, y, width, height and priority, and then the size of its marker if that is its own.
it.each([
  [
    "a stack that has to get past a line",
    ["80 80 37 0 0", "80 80 23 7 1"],
    { leaders: 100, positions: ["top"], lines: [[66, 66, 87, 50]] },
  ],
  [
    "a stack whose leaders are as long as they may be",
    ["120 21 48 4 3", "120 18 16 7 3", "120 22 28 12 3", "120 15 31 6 3"],
    { leaders: 2, positions: ["right"], bounds: [-10, -5, 170, 120] },
  ],
  [
    "a leader that passes a text at exactly one pixel",
    ["100 73 1 7 3 8", "94 47 36 8 2 4", "93 92 18 7 -1 9", "93 83 7 13 0 5"],
    {
      leaders: 40,
      positions: ["bottom-right", "right"],
      marker: ({ size }) => size,
      padding: 2,
      markers: "always",
    },
  ],
  [
    "a scene of small texts that touch",
    ["80 16 40 0 0", "120 16 48 11 1", "80 74 1 4 0", "80 28 39 1 0", "80 21 23 4 0", "80 77 43 9 0"],
    { leaders: 12, positions: ["right"], markers: "always" },
  ],
  [
    "a stack that loses a label to a greater one",
    ["80 26 40 6 2", "80 23 13 9 2", "120 18 33 13 2", "120 30 8 13 3"],
    { leaders: 100, positions: ["right"], marker: 6 },
  ],
  [
    "a label that is shown though its stack has no room for it",
    ["80 37 40 5 2", "80 33 0 4 1", "120 43 47 11 3", "80 34 46 0 1"],
    { leaders: 40, positions: ["right"], marker: 6, padding: 2 },
  ],
  [
    "equals that are both hidden in a stack",
    ["80 35 4 11 0", "80 40 39 6 0", "80 33 18 8 0", "120 39 24 4 1"],
    { leaders: 2, positions: ["right"] },
  ],
])("%s stays as it is", (_, rows, options) => {
  const places = rows.map((row, id) => {
    const [x, y, width, height, priority, size] = row.split(" ").map(Number);
    return { id, x, y, width, height, priority, size };
  });
  expectSteady({ places, options: { ...options, effort: 0 } });
});

describe("a scatter plot", () => {
  const CHART = { marker: 6, markers: "always", padding: 2, leaders: 100, bounds: [0, 0, 600, 400] };
  const dots = (count, seed, width, height) => {
    const next = uniform(seed);
    const [x, y] = [300 - width / 2, 200 - height / 2];
    return range(count).map((id) => ({
      id,
      x: x + width * next(),
      y: y + height * next(),
      width: 50,
      height: 12,
    }));
  };

  it.each(range(5))("shows all of twelve dots within 30 pixels (%i)", (seed) => {
    const places = dots(12, seed, 30, 30);
    const result = placeLabels(places, CHART);
    expect(faults(places, CHART, result)).toEqual([]);
    expect(result.labels).toHaveLength(12);
    expect(Math.max(...result.labels.map(({ leader }) => (leader ? lengthOf(leader) : 0)))).toBeLessThan(70);
  });

  it.each(range(5))("shows all of six line ends within 25 pixels, in order (%i)", (seed) => {
    const places = dots(6, seed, 0, 25);
    const { labels } = placeLabels(places, { ...CHART, positions: ["right"] });
    const order = (key) => labels.toSorted((a, b) => key(a) - key(b)).map(({ id }) => id);
    expect(labels.filter(({ position, minX }) => position === "right" && minX >= 303)).toHaveLength(6);
    expect(order(({ minY }) => minY)).toEqual(order(({ index }) => places[index].y));
  });

  it("shows all of six line ends that have no markers, where any text beside its end shuts others in", () => {
    const count = (seed) =>
      placeLabels(dots(6, seed, 0, 25), { leaders: 100, positions: ["right"] }).labels.length;
    expect(range(20).map(count)).toEqual(Array(20).fill(6));
  });

  it("shows more with each means of making room", () => {
    const places = dots(110, 1, 330, 220);
    const means = [{ leaders: 0 }, { leaders: 0, effort: 0.1 }, { effort: 0 }, { effort: 0.3 }];
    const counts = means.map((options) => placeLabels(places, { ...CHART, ...options }).labels.length);
    expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
    expect(counts[3]).toBeGreaterThan(1.1 * counts[2]);
  });

  it("leaves a label that has room as it would be without leaders", () => {
    const places = dots(3, 1, 500, 300);
    expect(placeLabels(places, CHART)).toStrictEqual(placeLabels(places, { ...CHART, leaders: 0 }));
  });

  it("takes a leader around a marker", () => {
    const places = [0, 12].map((x) => ({ x: 300 + x, y: 200, width: 30, height: 12 }));
    // The shortest way out of the walled room is through the other marker.
    const options = { ...CHART, obstacles: [[250, 160, 316, 240]] };
    const result = placeLabels(places, options);
    expect(result.labels[0].leader).toBeDefined();
    expect(overMarkers(places, options, result)).toEqual([]);
  });

  it("moves few labels while a dot is dragged through, and draws its leader in afterwards", () => {
    const places = dots(50, 2, 260, 180);
    let previous = placeLabels(places, CHART);
    let moves = 0;
    for (let x = 150; x < 540; x += 3) {
      places[0] = { ...places[0], x, y: 200 };
      const next = placeLabels(places, { ...CHART, previous });
      const [before, after] = [layout(previous), layout(next)];
      moves += Object.keys(before).filter((id) => String(before[id]) !== String(after[id])).length;
      previous = next;
    }
    expect(moves / 130).toBeLessThan(2);
    expect(previous.labels).toHaveLength(50);
    expect(previous.labels[0].leader).toBeUndefined();
  });

  it("makes room for a place that is added", () => {
    const places = dots(12, 3, 30, 30);
    let previous;
    for (const count of range(12)) previous = placeLabels(places.slice(0, count + 1), { ...CHART, previous });
    expect(previous.labels).toHaveLength(12);
  });

  it("parts required labels that would collide", () => {
    const places = dots(10, 4, 30, 30).map((place) => ({ ...place, required: true }));
    const plain = places.map((place) => ({ ...place, required: false }));
    expect(faults(plain, CHART, placeLabels(places, CHART))).toEqual([]);
  });
});

describe.each([placeLabels, zoomLabels, light.placeLabels, light.zoomLabels])("%o", (label) => {
  const places = [0, 1].map((i) => ({
    x: 0,
    y: 0,
    width: 30,
    height: 10,
    size: 4 + 6 * i,
    marker: 99,
    positions: 7,
  }));

  it("asks for the marker and the positions of each place, and ignores fields of those names", () => {
    const { labels } = label([places[0], { ...places[1], y: 500 }], {
      marker: ({ size }) => size,
      positions: (_, index) => (index ? ["left"] : undefined),
      gap: 1,
    });
    expect(labels).toMatchObject([
      { position: "top-right", minX: 3, maxY: -3 },
      { position: "left", maxX: -6 },
    ]);
  });

  it.each([
    [{ marker: (_, index) => (index ? NaN : 1) }, "the marker of place 1 must be a finite number"],
    [{ positions: () => ["north"] }, "the positions of place 0 must be a list"],
    [{ gap: -1 }, "gap must be"],
  ])("refuses %o", (options, words) => expectError(() => label(places, options), "INVALID_OPTION", words));
});

it.each([
  [{ leaders: true }, "INVALID_OPTION", "leaders must be a finite number"],
  [{ lines: [0, 0, 1, 1] }, "INVALID_INPUT", "line 0 is 0"],
  [{ lines: [[], [0, 0, 1]] }, "INVALID_INPUT", "line 1 has 3 numbers"],
  [{ lines: [[0, 0, NaN, 1]] }, "INVALID_INPUT", "line 0 has NaN at index 2"],
  [
    { leaders: 9, previous: { labels: [{ index: 0, position: "top", shift: [1] }] } },
    "INVALID_OPTION",
    "shift",
  ],
  [{ goal: "most" }, "INVALID_OPTION", 'import placeLabels from "helly/labels"'],
])("the light entry refuses %j", (options, code, words) =>
  expectError(() => light.placeLabels([], options), code, words),
);
