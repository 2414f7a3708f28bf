import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { placeLabels } from "../../dist/labels.js";
import { BACKENDS, forAll } from "../support/cases.js";
import { faults } from "./checker.js";
import * as plain from "./scenes.js";

const { CORNERS, EXACT, markerOf, overlap, roomOf, ROUNDED, scenes, textOf } = plain;
const GOALS = [{ goal: "priority" }, { goal: "most", effort: 0 }, { goal: "most", effort: 0.01 }];

function allowed(places, index, text, options) {
  const { bounds, obstacles = [], markers } = options;
  if (bounds && text.some((end, i) => (i < 2 ? end < bounds[i] : end > bounds[i]))) return false;
  if (obstacles.some((obstacle) => overlap(text, obstacle))) return false;
  return (
    markers !== "always" || !places.some((place, i) => i !== index && overlap(text, markerOf(place, options)))
  );
}

/** The room at each position that a place may take. */
function roomsOf(places, index, options) {
  return (options.positions ?? CORNERS)
    .map((position) => textOf(places[index], position, options))
    .filter((text) => allowed(places, index, text, options))
    .map((text) => roomOf(places[index], text, options));
}

const layout = ({ labels }) => Object.fromEntries(labels.map(({ id, position }) => [id, position]));
const shaken = (places, step) => places.map((place, i) => ({ ...place, x: place.x + ((i * step) % 5) }));

describe.each(BACKENDS)("placeLabels on %s", (backend) => {
  const cases = (grids, length) =>
    fc
      .tuple(scenes(grids, length), fc.constantFrom(...GOALS), fc.nat(20))
      .map(([{ places, options }, goal, step]) => ({
        places,
        step,
        options: { ...options, ...goal, backend },
      }));

  it.each([
    ["shows no overlap, however sums are rounded", ROUNDED, false],
    ["hides a place only for a reason that the goal allows, and names it", EXACT, true],
  ])("%s", (_, grids, exact) =>
    forAll(cases(grids), 150, ({ places, options, step }) => {
      const previous = placeLabels(places, options);
      expect(faults(places, options, previous, exact)).toEqual([]);
      const next = shaken(places, step);
      expect(faults(next, options, placeLabels(next, { ...options, previous }), exact)).toEqual([]);
    }),
  );

  it("changes nothing for the same scene, a pan, a new order or the loss of a hidden place", () =>
    forAll(cases(EXACT), 150, ({ places, options, step }) => {
      const previous = placeLabels(places, {
        ...options,
        previous: placeLabels(shaken(places, step), options),
      });
      const again = (next, changed) =>
        layout(placeLabels(next, { ...options, ...changed, previous, effort: 0 }));
      const before = layout(previous);
      expect(again(places)).toEqual(before);
      expect(again(places.toReversed())).toEqual(before);
      const pan = (box) => box.map((end, i) => end + (i % 2 ? -77 : 130.25));
      const panned = places.map((place) => ({ ...place, x: place.x + 130.25, y: place.y - 77 }));
      const { bounds, obstacles } = options;
      expect(again(panned, { bounds: bounds && pan(bounds), obstacles: obstacles?.map(pan) })).toEqual(
        before,
      );
      // A marker that is always drawn frees room when it goes.
      if (options.markers !== "always")
        expect(again(places.filter(({ id }, i) => id in before || (i + step) % 2))).toEqual(before);
    }));

  it("finds the greatest total that brute force does, and bounds it", () =>
    forAll(scenes(EXACT, 7), 100, (scene) => {
      const places = scene.places.map((place) => ({
        ...place,
        x: place.x >> 2,
        y: place.y >> 2,
        required: false,
      }));
      const options = { ...scene.options, goal: "most", backend };
      const best = (index, taken) => {
        if (index === places.length) return 0;
        const free = roomsOf(places, index, options).filter(
          (a) => !taken.some((b) => overlap(a, b, options.padding)),
        );
        const totals = free.map((room) => places[index].priority + best(index + 1, [...taken, room]));
        return Math.max(best(index + 1, taken), ...totals);
      };
      const optimum = best(0, []);
      expect(placeLabels(places, { ...options, effort: 0.2 }).weight).toBe(optimum);
      const quick = placeLabels(places, {
        ...options,
        effort: 0,
        previous: placeLabels(places, scene.options),
      });
      expect(quick.upperBound).toBeGreaterThanOrEqual(optimum);
      if (quick.optimal) expect(quick.weight).toBe(optimum);
    }));
});

it("gives the same answer on both back ends", () =>
  forAll(fc.tuple(scenes(ROUNDED), fc.constantFrom(...GOALS)), 60, ([{ places, options }, goal]) => {
    const [wasm, js] = BACKENDS.map((backend) => placeLabels(places, { ...options, ...goal, backend }));
    expect(wasm).toEqual({ ...js, backend: "wasm" });
  }));

describe("a small map", () => {
  const at = (id, x, priority, y = 0) => ({ id, x, y, width: 40, height: 10, priority });
  const row = [at("west", 0, 2), at("city", 30, 3), at("east", 60, 2)];
  const positions = ["top"];

  it("has the text just outside the marker", () => {
    expect(placeLabels([{ x: 100, y: 50, width: 40, height: 10 }], { marker: 6 }).labels).toStrictEqual([
      { index: 0, position: "top-right", minX: 103, minY: 37, maxX: 143, maxY: 47 },
    ]);
  });

  it("lets two towns hide a city only when asked for the most", () => {
    expect(placeLabels(row, { positions })).toMatchObject({
      hiddenBy: Int32Array.of(1, -1, 1),
      upperBound: null,
    });
    const most = { hiddenBy: Int32Array.of(-1, 0, -1), weight: 4, upperBound: 4, optimal: true };
    expect(placeLabels(row, { positions, goal: "most" })).toMatchObject(most);
  });

  it("sends a newcomer where it displaces no one", () => {
    const previous = placeLabels([at("town", 10, 1)]);
    const next = placeLabels([at("city", 0, 9), at("town", 10, 1)], { previous });
    expect(layout(next)).toEqual({ city: "top-left", town: "top-right" });
  });

  it("lets in a newcomer that gains, between frames too", () => {
    const options = { positions, goal: "most", effort: 0 };
    const previous = placeLabels([row[0], row[2]], options);
    expect(layout(placeLabels([...row, at("capital", 30, 5)], { ...options, previous }))).toEqual({
      capital: "top",
    });
  });

  it("matches by index without ids, and shares out the labels of one id", () => {
    const label = (index, position, id) => ({ index, position, id });
    const after = (ids, labels) =>
      placeLabels(
        ids.map((id, i) => at(id, 200 * i)),
        { previous: { labels } },
      ).labels.map(({ position }) => position);
    expect(after([undefined, undefined], [label(1, "top-left"), label(7, "top")])).toEqual(
      CORNERS.slice(0, 2),
    );
    const twins = [label(5, "top-left", "Springfield"), label(6, "bottom-right", "Springfield")];
    expect(after(["Salem", "Springfield", "Springfield"], twins)).toEqual(CORNERS.slice(0, 3));
  });

  it("names what blocks a place of negative priority", () => {
    const { hiddenBy } = placeLabels([at("city", 0, 3), at("ruin", 5, -1)], { goal: "most" });
    expect([...hiddenBy]).toEqual([-1, 0]);
  });

  it("names the earlier of two equal blockers, whichever was showing", () => {
    const previous = placeLabels([row[2]], { positions });
    const { hiddenBy } = placeLabels([row[0], row[2], at("between", 30, 1)], { positions, previous });
    expect([...hiddenBy]).toEqual([-1, -1, 0]);
  });

  it("keeps apart texts of no height that lie on one line", () => {
    const flat = [at("a", 0, 2), at("b", 20, 1)].map((place) => ({ ...place, height: 0 }));
    expect(layout(placeLabels(flat, { positions: ["top-right"] }))).toEqual({ a: "top-right" });
  });

  it("takes a pile of places at one point", () => {
    const pile = Array.from({ length: 30_000 }, () => at(undefined, 5, 1));
    expect(placeLabels(pile).labels.map(({ position }) => position)).toEqual(CORNERS);
    expect(placeLabels(pile, { marker: 4, markers: "always" }).labels).toHaveLength(4);
    expect(placeLabels(pile, { marker: 4 }).labels).toHaveLength(1);
  });

  it.each(["width", "height"])("takes a pile of texts of no %s beside markers of no size", (side) => {
    const pile = Array.from({ length: 50_000 }, () => ({ ...at(undefined, 5, 1), [side]: 0 }));
    const { labels } = placeLabels(pile, { markers: "always", positions: ["center", ...CORNERS] });
    expect(labels.map(({ index }) => index)).toEqual([0, 1]);
  });
});
