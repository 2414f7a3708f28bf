import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { zoomLabels } from "../../dist/labels.js";
import { BACKENDS, forAll } from "../support/cases.js";
import { boxOf, EXACT, importance, overlap, roomOf, ROUNDED, scenes, textOf } from "./scenes.js";

const SCALES = [0.25, 0.5, 1, 2, 4];

const cases = (grids) =>
  fc
    .tuple(scenes(grids, 30), fc.constantFrom(undefined, 25, 31), fc.constantFrom(undefined, SCALES))
    .map(([{ places, options }, wrap, scales]) => {
      const { positions, marker, padding } = options;
      return { places, options: { positions, marker, padding, wrap, scales } };
    });

/** Whether two labels overlap at a scale, in any copy of a world that wraps. */
function meet(places, options, a, b, scale) {
  const room = (label, shift) => {
    const place = { x: scale * (places[label.index].x + shift), y: scale * places[label.index].y };
    const text = boxOf(label).map((end, i) => end + (i % 2 ? place.y : place.x));
    return roomOf(place, text, options);
  };
  const shifts = options.wrap ? [-2, -1, 0, 1, 2].map((turns) => turns * options.wrap) : [0];
  return shifts.some((shift) => (a !== b || shift) && overlap(room(a, 0), room(b, shift), options.padding));
}

describe.each(BACKENDS)("zoomLabels on %s", (backend) => {
  it("shows no overlap at any scale, however sums are rounded", () =>
    forAll(cases(ROUNDED), 200, ({ places, options }) => {
      const { labels } = zoomLabels(places, { ...options, backend });
      const texts = labels.map(({ position }, i) => textOf({ ...places[i], x: 0, y: 0 }, position, options));
      expect(labels.map(boxOf)).toEqual(texts);
      const faults = labels.flatMap((a) =>
        labels.filter((b) => {
          const from = Math.max(a.minScale, b.minScale, 1e-3);
          if (b.index < a.index || from === Infinity) return false;
          if (places[a.index].required && places[b.index].required) return false;
          return [1, 1 + 2 ** -50, 1.1, 7].some((more) => meet(places, options, a, b, from * more));
        }),
      );
      expect(faults).toEqual([]);
    }));

  it("has a place wait only for one at least as important", () =>
    forAll(cases(EXACT), 200, ({ places, options }) => {
      const { labels } = zoomLabels(places, { ...options, backend });
      const { scales } = options;
      const least = scales?.[0] ?? 0;
      const idle = labels.filter((a) => {
        if (places[a.index].required || a.minScale === least) return a.minScale !== least;
        if (scales && !scales.includes(a.minScale) && a.minScale < Infinity) return true;
        const sooner = scales?.findLast((scale) => scale < a.minScale) ?? Math.min(a.minScale, 1e6);
        return !labels.some(
          (b) =>
            importance(places[b.index]) >= importance(places[a.index]) &&
            (a === b || b.minScale <= sooner) &&
            meet(places, options, a, b, sooner * (1 - 1e-9)),
        );
      });
      expect(idle).toEqual([]);
    }));
});

it("gives the same answer on both back ends", () =>
  forAll(cases(ROUNDED), 60, ({ places, options }) => {
    const [wasm, js] = BACKENDS.map((backend) => zoomLabels(places, { ...options, backend }).labels);
    expect(wasm).toEqual(js);
  }));

it("labels the greater places the same without the lesser", () =>
  forAll(cases(EXACT), 60, ({ places, options }) => {
    const greater = (place) => importance(place) > 1;
    const outcome = (list) =>
      zoomLabels(list, options).labels.flatMap(({ index, id, position, minScale }) =>
        greater(list[index]) ? [id, position, minScale.toPrecision(9)] : [],
      );
    expect(outcome(places.filter(greater))).toEqual(outcome(places));
  }));

it("parts two labels at the scale where they touch, across the seam of a world too", () => {
  const places = [1, 99].map((x) => ({ x, y: 0, width: 49, height: 10 }));
  const second = (options) => zoomLabels(places, { positions: ["top"], ...options }).labels[1].minScale;
  expect(second()).toBeCloseTo(0.5, 9);
  expect(second({ wrap: 100 })).toBeCloseTo(24.5, 9);
  expect(second({ wrap: 100, scales: [1, 16, 32] })).toBe(32);
  expect(second({ wrap: 100, scales: [1, 16] })).toBe(Infinity);
});

it("shows one of a pile of places at one point, and the rest never", () => {
  const pile = Array.from({ length: 30_000 }, (_, priority) => ({
    x: 1,
    y: 2,
    width: 9,
    height: 3,
    priority,
  }));
  const shown = zoomLabels(pile, { marker: 2 }).labels.filter(({ minScale }) => minScale < Infinity);
  expect(shown).toMatchObject([{ index: 29_999, minScale: 0 }]);
});
