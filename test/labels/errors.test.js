import { describe, expect, it } from "vitest";
import { placeLabels, zoomLabels } from "../../dist/labels.js";
import { expectError } from "../support/errors.js";

const good = { x: 1, y: 2, width: 30, height: 10 };

describe.each([placeLabels, zoomLabels])("%o", (label) => {
  it.each([
    [{ ...good, x: NaN }, "place 1: x is NaN"],
    [{ ...good, y: -Infinity, id: "Bern" }, 'place 1 (id "Bern"): y is -Infinity'],
    [{ ...good, x: 1.7e308 }, "place 1: x (1.7e+308) is beyond"],
    [{ ...good, width: -1 }, "place 1: width is negative"],
    [{ ...good, height: undefined }, "place 1: height is missing"],
    [{ ...good, width: "30" }, 'place 1: width is "30"'],
    [{ ...good, priority: null }, "place 1: priority is null"],
    [{ ...good, priority: Infinity }, "place 1: priority is Infinity"],
    [{ ...good, required: "no" }, 'place 1: required is "no"'],
    [null, "place 1 is null"],
    [[1, 2, 30, 10], "place 1 is an array"],
  ])("names the place %j", (place, words) => expectError(() => label([good, place]), "INVALID_INPUT", words));

  it.each([
    [null, "options must be an object"],
    [{ colour: 1 }, 'no option "colour"'],
    [{ positions: [] }, "positions must be"],
    [{ positions: ["top", "north"] }, 'not ["top", "north"]'],
    [{ marker: -1 }, "marker must be"],
    [Object.create({ padding: NaN }), "padding must be"],
    [{ backend: "gpu" }, "backend must be"],
    [{ markers: "never" }, "markers"],
    [{ goal: "best" }, "goal"],
    [{ effort: -1 }, "effort"],
    [{ bounds: [0, 0, 10] }, "bounds"],
    [{ bounds: [0, 10, 10, 0] }, "bounds"],
    [{ bounds: [NaN, 0, 10, 10] }, "bounds"],
    [{ previous: [] }, "previous"],
    [{ previous: { labels: [{ index: 0 }] } }, "previous"],
    [{ wrap: 0 }, "wrap"],
    [{ scales: [2, 1] }, "scales"],
  ])("refuses the options %j", (options, words) =>
    expectError(() => label([good], options), "INVALID_OPTION", words),
  );

  it("wants an array, which may be empty", () => {
    expectError(() => label(good), "INVALID_INPUT", "places must be an array");
    expectError(() => label(new Float64Array(4)), "INVALID_INPUT", "not a typed array");
    expect(label([]).labels).toEqual([]);
  });
});

it("names a bad obstacle", () => {
  expectError(() => placeLabels([good], { obstacles: [[0, 0, NaN, 1]] }), "INVALID_INPUT", "obstacle 0");
});
