// Leaders from one frame to the next, and whatever a stored result may hold.
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { drifting, movesBetween } from "../../bench/legibility.ts";
import { HellyError, placeLabels } from "../../dist/labels.js";
import { range } from "../support/brute.js";
import { forAll } from "../support/cases.js";
import { faults } from "./checker.js";
import { charts, POSITIONS } from "./scenes.js";

const CHART = { marker: 6, markers: "always", padding: 2, leaders: 80, effort: 0.2 };

function dots(count, side) {
  const next = uniform(count);
  return range(count).map((id) => ({ id, x: side * next(), y: side * next(), width: 50, height: 12 }));
}

describe("with a previous result", () => {
  it.each(["always", "linked"])("labels follow drifting dots, and rarely jump or blink (%s)", (markers) => {
    const options = { ...CHART, markers };
    const frames = drifting(dots(60, 250), 40);
    let previous = placeLabels(frames[0], options);
    let moves = 0;
    for (let frame = 1; frame < frames.length; frame++) {
      const next = placeLabels(frames[frame], { ...options, previous });
      if (frame % 8 === 0) expect(faults(frames[frame], { ...options, previous }, next)).toEqual([]);
      moves += movesBetween(frames[frame - 1], previous, frames[frame], next);
      previous = next;
    }
    expect(moves / frames.length).toBeLessThan(1.2);
    expect(previous.labels.length).toBeGreaterThan(0.85 * placeLabels(frames.at(-1), options).labels.length);
  });

  it.each([
    ["a resize", (places) => places.map((place) => ({ ...place, x: 1.3 * place.x, y: 1.3 * place.y }))],
    ["a filter", (places) => places.filter(({ id }) => id % 3)],
  ])("%s gives nearly as many labels as a fresh call, on leaders nearly as short", (_, change) => {
    const places = dots(90, 240);
    const fresh = placeLabels(change(places), CHART).labels;
    const { labels } = placeLabels(change(places), { ...CHART, previous: placeLabels(places, CHART) });
    const strayed = (list) => list.reduce((sum, { shift = [] }) => sum + Math.hypot(...shift), 0);
    expect(labels.length).toBeGreaterThanOrEqual(0.96 * fresh.length);
    expect(strayed(labels)).toBeLessThan(1.5 * strayed(fresh));
  });

  it("that has no labels, the search runs as in a fresh call", () => {
    const places = dots(90, 240);
    const count = (options) => placeLabels(places, { ...CHART, ...options }).labels.length;
    expect(count({ previous: { labels: [] } })).toBeGreaterThan(count({ effort: 0 }) + 3);
  });
});

describe("a stored result", () => {
  it("with a shift that the positions forbid gives no label another's box", () => {
    const places = [
      { x: 0, y: 0, width: 40, height: 12, required: true },
      { x: 200, y: 200, width: 90, height: 20 },
    ];
    const previous = { labels: [{ index: 0, position: "right", shift: [-5, 0] }] };
    const options = { leaders: 30, marker: 6, positions: ["right"], bounds: [100, 100, 400, 400], previous };
    expect(placeLabels(places, options).labels.map(({ minX }) => minX)).toEqual([3, 203]);
  });

  const length = fc.oneof(
    fc.integer({ min: -40, max: 40 }),
    fc.double({ min: -3, max: 3, noNaN: true }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  const sound = {
    index: fc.nat(35),
    position: fc.constantFrom(...POSITIONS, "north"),
    shift: fc.option(fc.tuple(length, length), { nil: undefined }),
    minX: fc.anything(),
  };
  const label = fc.record(sound).map((label) => ({ ...label, id: label.index }));
  const broken = fc.tuple(
    label,
    fc.constantFrom("index", "id", "position", "shift"),
    fc.anything({ withBigInt: true, withTypedArray: true }),
  );
  const labels = fc.array(
    fc.oneof(
      { weight: 100, arbitrary: label },
      { weight: 3, arbitrary: broken.map(([label, field, value]) => ({ ...label, [field]: value })) },
      { weight: 1, arbitrary: fc.anything() },
    ),
    { maxLength: 40, size: "max" },
  );

  it("gives a valid result on both back ends, or a HellyError, whatever it holds", () =>
    forAll(fc.tuple(charts(), fc.record({ labels, hiddenBy: fc.anything() })), 150, ([chart, previous]) => {
      const options = { ...chart.options, effort: 0, previous };
      let result;
      try {
        result = placeLabels(chart.places, options);
      } catch (error) {
        return expect(error).toBeInstanceOf(HellyError);
      }
      expect(faults(chart.places, options, result)).toEqual([]);
      expect(placeLabels(chart.places, { ...options, backend: "js" }).labels).toEqual(result.labels);
    }));
});

describe("on a pile of places, a time limit", () => {
  afterEach(() => vi.restoreAllMocks());

  // The core reads the clock once for each tenth of a millisecond of work, so this clock is the same on every machine.
  it.each([{}, { marker: 6, markers: "always" }, { goal: "most" }])("is kept with %j", (own) => {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => (now += 0.1));
    const places = dots(120, 0).map((place, i) => ({ ...place, priority: 1 + ((i * 7919) % 1000) }));
    const options = { ...own, leaders: 1000, timeLimitMs: 40 };
    const previous = placeLabels(places, options);
    expect(now).toBeLessThan(44);
    expect(previous.labels.length).toBeGreaterThan(20);
    now = 0;
    const next = places.map((place) => ({ ...place, priority: 2000 - place.priority }));
    const result = placeLabels(next, { ...options, previous });
    expect(now).toBeLessThan(48);
    expect(faults(next, { ...options, previous }, result)).toEqual([]);
  });
});
