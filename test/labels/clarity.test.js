import { describe, expect, it } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { misleading } from "../../bench/legibility.ts";
import { placeLabels } from "../../dist/labels.js";
import { range } from "../support/brute.js";
import { faults } from "./checker.js";

const CHART = { marker: 6, markers: "always", padding: 2, leaders: 80 };

function dots(count, width, height) {
  const next = uniform(count);
  return range(count).map(() => ({ x: width * next(), y: height * next(), width: 36, height: 12 }));
}

describe("with leaders", () => {
  it.each(["always", "linked"])("no text stands beside the wrong dot (%s)", (markers) => {
    const places = [30, 20, 11].map((x) => ({ x, y: x > 11 ? 4 : 2, width: 50, height: 12 }));
    const { labels } = placeLabels(places, { ...CHART, markers });
    expect(labels).toHaveLength(3);
    expect(misleading(places, labels, () => 3)).toEqual([]);
  });

  it("a text that can neither move nor be told apart gets a leader across its gap", () => {
    const places = [0, 9].map((y) => ({ x: y / 9, y, width: 50, height: 12 }));
    const positions = (_, index) => [index ? "left" : "right"];
    const options = { ...CHART, positions, gap: 8, leaders: 9, bounds: [-70, -6, 70, 15] };
    expect(placeLabels(places, options).labels.filter(({ leader }) => leader)).toHaveLength(2);
  });

  it("hardly a leader crosses a bubble", () => {
    const places = dots(70, 380, 260);
    const radius = (index) => 2 + 14 * ((index % 10) / 10) ** 3;
    const options = { ...CHART, marker: (_, index) => 2 * radius(index), effort: 0.3 };
    const { labels } = placeLabels(places, options);
    expect(labels.length).toBeGreaterThan(66);
    expect(misleading(places, labels, radius).length).toBeLessThan(3);
  });
});

describe("an oblong marker", () => {
  const bar = { x: 100, y: 50, width: 30, height: 12 };

  it.each([0, 40])("has its text against its sides, with leaders of %i", (leaders) => {
    const at = (position) =>
      placeLabels([bar], { marker: [80, 10], positions: [position], leaders }).labels[0];
    expect([at("right").minX, at("top").maxY]).toEqual([140, 45]);
  });

  it("has a leader that starts near its text", () => {
    const options = { marker: [10, 200], positions: ["top"], leaders: 30, obstacles: [[0, -65, 200, -50]] };
    const [x1, y1] = placeLabels([bar], options).labels[0].leader;
    expect([x1, y1]).toEqual([100, -50]);
  });
});

describe("a scene in a larger unit than pixels", () => {
  it("shows the name of a part on a board", () => {
    const part = { x: 5, y: 5, width: 2.6, height: 1 };
    expect(placeLabels([part], { obstacles: [[3.5, 4.4, 6.5, 5.6]], leaders: 3 }).labels).toHaveLength(1);
  });

  it.each([1 / 12, 1 / 300])("shows as many labels at %f of the size", (unit) => {
    const places = dots(60, 170, 120);
    const scaled = places.map((place) =>
      Object.fromEntries(Object.entries(place).map(([name, length]) => [name, unit * length])),
    );
    const options = { ...CHART, marker: 6 * unit, padding: 2 * unit, leaders: 80 * unit, effort: 0.1 };
    const result = placeLabels(scaled, options);
    const inPixels = placeLabels(places, { ...CHART, effort: 0.1 }).labels.length;
    expect(result.labels.length).toBeGreaterThanOrEqual(inPixels - 3);
    expect(faults(scaled, options, result, false)).toEqual([]);
  });
});
