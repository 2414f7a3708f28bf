// The core asks `shouldStop` once for each fixed amount of work, so counting the questions measures work.
import { describe, expect, it } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { placeLabels } from "../../dist/labels.js";
import { range } from "../support/brute.js";
import { faults } from "./checker.js";

function workOf(places, options) {
  let questions = 0;
  placeLabels(places, { ...options, shouldStop: () => void questions++ });
  return questions;
}

function scatter(count, area) {
  const next = uniform(count);
  const side = Math.sqrt(count * area);
  return range(count).map(() => ({
    x: side * next(),
    y: side * next(),
    width: 30 + 40 * next(),
    height: 12,
  }));
}
const pile = (required) => (count) =>
  scatter(count, 0).map((place, i) => ({ ...place, required: required && i % 2 === 0 }));

describe("four times the places take less than six times the work", () => {
  const always = { marker: 6, markers: "always" };
  it.each([
    ["a pile of markers", 5000, pile(false), always],
    ["a pile of markers of no size", 5000, pile(false), { markers: "always", padding: 2 }],
    ["a pile of required places", 5000, pile(true), { marker: 6 }],
    ["the same, for the most", 3000, pile(true), { goal: "most", effort: 0 }],
    ["the same, with leaders", 600, pile(true), { ...always, leaders: 15, effort: 0.01 }],
    [
      "a crowded chart with leaders",
      500,
      (count) => scatter(count, 1200),
      { ...always, leaders: 60, effort: 0.01 },
    ],
  ])("%s", (_, count, make, options) => {
    const [few, many] = [count, 4 * count].map((size) => workOf(make(size), options));
    expect(few).toBeGreaterThan(10);
    expect(many).toBeLessThan(6 * few);
  });
});

it("settles a shuffled row whose priorities have changed, in a few times the work of a fresh call", () => {
  // Each label overlaps its two neighbours, so the greater ones can come in only one by one, from the row's end.
  const next = uniform(1);
  const order = range(4000)
    .map((i) => [next(), i])
    .sort((a, b) => a[0] - b[0]);
  const row = (odd) =>
    order.map(([, i]) => ({ x: 10 * i, y: 0, width: 15, height: 5, priority: i % 2 ? odd : 2 }));
  const options = { goal: "most", positions: ["top"] };
  const previous = placeLabels(row(1), { ...options, effort: 0 });
  expect(placeLabels(row(3), { ...options, previous, effort: 0 }).weight).toBe(6000);
  expect(workOf(row(3), { ...options, previous })).toBeLessThan(5 * workOf(row(3), options));
});

it.each([{ goal: "most" }, { leaders: 40 }, {}])(
  "a search of %j that is stopped gives a sound answer",
  (options) => {
    const places = scatter(120, 600).map((place, i) => ({ ...place, priority: 1 + (i % 3) }));
    for (const limit of [0, 30, 100]) {
      let questions = 0;
      const result = placeLabels(places, { ...options, effort: 1e6, shouldStop: () => questions++ >= limit });
      expect(faults(places, options, result).filter((fault) => !fault.endsWith("nearer"))).toEqual([]);
      expect(questions).toBeLessThanOrEqual(limit + 2);
    }
  },
);
