import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { independentSet, piercingSet, randomBoxes, verify } from "../../dist/index.js";
import { contains, maxDepth, overlap, sharePoint, sum } from "../support/brute.js";
import { boxIn, forInstances, listOf } from "./cases.js";

describe("an upper certificate", () => {
  test("is judged as brute force judges it", () => {
    forInstances({ most: 60, runs: 200 }, (boxes, geometry, draw) => {
      const { closed, dimensions } = geometry;
      const unit = draw(fc.constantFrom(1, 0.5));
      const weights = boxes.map(() => unit * draw(fc.integer({ min: -1, max: 3 })));
      const groups = boxes.map(() => draw(fc.option(fc.nat(20), { freq: 2 })));
      const fixed = boxes.length > 0 && draw(fc.boolean()) ? [0] : [];
      const obstacles = draw(listOf(boxIn(dimensions, 1), 3)).filter(
        (obstacle) => !fixed.some((box) => overlap(boxes[box], obstacle, closed)),
      );
      const candidates = [...boxes.keys()].filter(
        (box) =>
          weights[box] > 0 &&
          ![...obstacles, ...fixed.map((i) => boxes[i])].some((other) =>
            overlap(boxes[box], other, closed),
          ) &&
          !fixed.some((i) => groups[i] !== null && groups[i] === groups[box]),
      );

      const priced = (entry) => {
        const part = draw(fc.nat(3));
        return { ...entry, part, value: draw(fc.nat(2)) * (part === 0 ? unit : 0.25) };
      };
      const cells = draw(listOf(boxIn(dimensions, 1), 40)).map((cell) => priced({ cell }));
      const named = [...boxes.keys()]
        .filter((box) => box < 9 && groups[box] !== null)
        .map((box) => priced({ box }));
      const paid = (box) => {
        const paying = [
          ...cells.filter(({ cell }) => contains(boxes[box], cell, closed)),
          ...named.filter((entry) => groups[entry.box] === groups[box]),
        ];
        const counted = (part) => paying.filter((entry) => entry.part === 0 || entry.part === part);
        return Math.max(...[1, 2, 3].map((part) => sum(counted(part).map((entry) => entry.value))));
      };
      // Top up nearly every box with a cell of its own, so that most are paid with nothing to spare.
      for (const box of candidates.slice(draw(fc.nat(2)))) {
        while (paid(box) < weights[box]) cells.push(priced({ cell: boxes[box] }));
      }

      const entries = [...cells, ...named];
      const ofPart = (part) => entries.filter((entry) => entry.part === part).map((entry) => entry.value);
      const whole = [...candidates.map((box) => weights[box]), ...ofPart(0)].every(Number.isInteger);
      const totals = [0, 1, 2, 3].map((part) => sum(ofPart(part))).map((x) => (whole ? Math.floor(x) : x));
      const proved = sum([...totals, ...fixed.map((box) => weights[box])]);
      const certificate = {
        cells: cells.flatMap((entry) => entry.cell),
        groups: named.map((entry) => entry.box),
        values: entries.map((entry) => entry.value),
        parts: entries.map((entry) => entry.part),
      };
      const options = { ...geometry, weights, groups, fixed, obstacles };
      const judge = (upperBound) =>
        verify(boxes, { indices: fixed, upperBound, certificate }, options).problems;
      expect(judge(proved)).toEqual(
        candidates
          .filter((box) => paid(box) < weights[box])
          .map((box) => `the certificate pays box ${box} only ${paid(box)} of its weight ${weights[box]}`),
      );
      expect(judge(proved - 1e-9).at(-1)).toContain(`proves only ${proved}`);
    });
  });

  const cell = [0, 0, 1, 1];
  const judge = (certificate, upperBound = 1, options = {}) => {
    const whole = { cells: cell, groups: [], values: [1], parts: [1], ...certificate };
    return verify([cell], { indices: [], upperBound, certificate: whole }, options).problems.join();
  };

  test.each([
    [{ cells: [1, 0, 0, 1] }, /cell 0: minX \(1\) is above maxX/],
    [{ cells: [0, 0, 0, 1] }, /pays box 0 only 0/],
    [{ cells: undefined }, /certificate.cells is undefined/],
    [{ values: [-1] }, /-1 is not finite and 0 or more/],
    [{ values: [Infinity] }, /Infinity is not finite/],
    [{ values: [1, 1] }, /has 2 entries, not 1/],
    [{ parts: [0.5] }, /0.5 is not a whole number/],
    [{ cells: [], groups: [0] }, /box 0 is in no group/],
    [{ cells: [cell, cell], values: [0.5, 0.5], parts: [1, 2] }, /pays box 0 only 0.5/],
  ])("with %j is refused", (certificate, message) => expect(judge(certificate)).toMatch(message));

  test("gains nothing from a total that rounding left short of an integer", () => {
    const certificate = { cells: [cell, cell, cell], values: [0.7, 0.2, 0.1], parts: [1, 1, 1] };
    expect(judge(certificate, 0)).toMatch(/proves only 0.99/);
  });

  test("may overflow, and then proves no finite bound", () => {
    const certificate = { cells: [cell, cell], values: [1e308, 1e308], parts: [0, 0] };
    expect(judge(certificate, Infinity, { weights: [1.5e308] })).toBe("");
    expect(judge(certificate, 1.7e308, { weights: [1.5e308] })).toMatch(/proves only Infinity/);
  });
});

describe("a mixed clique", () => {
  // Boxes 0 and 1 are the positions of one label, and box 2 overlaps both: all conflict, but share no point.
  const boxes = [
    [0, 0, 2, 1],
    [3, 0, 5, 1],
    [1, 0, 4, 1],
  ];
  const judge = (change, values = [1], groups = ["a", "a", "b"]) => {
    const mixed = { sizes: [3], cells: boxes, groups: [0, 0, -1], ...change };
    const certificate = { cells: [], groups: [], mixed, values, parts: values.map(() => 1) };
    return verify(boxes, { indices: [2], upperBound: 1, certificate }, { groups }).problems.join();
  };

  test("proves what no point or group can", () => expect(judge({})).toBe(""));

  test.each([
    [{ groups: [-1, -1, -1] }, /cells 0 and 1 are in one clique, but do not conflict/],
    [{ groups: [0, 2, -1] }, /cells 0 and 1 are in one clique, but do not conflict/],
    [{ cells: [boxes[0], boxes[1], [2, 0, 4, 1]] }, /cells 0 and 2 are in one clique, but do not conflict/],
    [{ groups: [2, 2, -1] }, /pays box 0 only 0/],
    [{ groups: [0, 0, 3] }, /box 3 is in no group/],
    [{ groups: [0, 0] }, /do not agree in number/],
    [{ sizes: [2] }, /do not agree in number/],
    [{ sizes: [4, -1] }, /-1 is not a whole number/],
  ])("with %j is refused", (change, message) => expect(judge(change)).toMatch(message));

  test("cannot name the group of a box that has none", () => {
    expect(judge({}, [1], [null, null, "b"])).toMatch(/box 0 is in no group/);
  });

  test("pays a box once, however many of its cells the box contains", () => {
    const twice = { sizes: [6], cells: [...boxes, ...boxes], groups: [0, 0, -1, 0, 0, -1] };
    expect(judge(twice)).toBe("");
    expect(judge(twice, [0.5])).toMatch(/pays box 0 only 0.5/);
  });

  test.each([false, true])("bounds labels with four positions closely (weights: %s)", (weighted) => {
    const towns = randomBoxes(300);
    const labels = Array.from({ length: 1200 }, (_, box) => {
      const [left, bottom, right, top] = towns.subarray(box & ~3);
      const [x, y] = [Math.round(250 * (left + right)), Math.round(150 * (bottom + top))];
      return { x: x - 30 * (box & 1), y: y - 5 * (box & 2), width: 30, height: 10 };
    });
    const options = {
      groups: labels.map((_, box) => box >> 2),
      weights: weighted ? labels.map((_, box) => 1 + (((box >> 2) * 37) % 11)) : undefined,
    };
    const result = independentSet(labels, { ...options, certificate: true, effort: 0.5 });
    const { mixed } = result.certificate;
    expect(mixed.sizes.length).toBeGreaterThan(0);
    expect(verify(labels, result, options).problems).toEqual([]);
    expect(result.upperBound).toBeLessThanOrEqual(1.02 * result.weight);

    const certificate = { ...result.certificate, mixed: { ...mixed, groups: mixed.groups.map(() => -1) } };
    expect(verify(labels, { ...result, certificate }, options).problems.join()).toMatch(/do not conflict/);
  });
});

describe("a lower certificate", () => {
  test("is judged as brute force judges it", () => {
    forInstances({ most: 50, dimensions: [1, 2, 3, 4], runs: 120 }, (boxes, options, draw) => {
      if (boxes.length === 0) return;
      const raw = boxes.map(() => 1 + draw(fc.nat(4)));
      const deepest = maxDepth(boxes, options.closed, raw);
      const scaled = (round) => raw.map((value) => round((value / deepest) * 2 ** 24) / 2 ** 24);
      const values = scaled(Math.floor);

      const unseen = new Set(boxes.keys());
      let proved = 0;
      for (const first of unseen) {
        const component = [first];
        unseen.delete(first);
        for (const box of component) {
          for (const other of unseen) {
            if (sharePoint(boxes[box], boxes[other], options.closed) && unseen.delete(other))
              component.push(other);
          }
        }
        proved += Math.ceil(sum(component.map((box) => values[box])));
      }

      const { points } = piercingSet(boxes, { ...options, algorithm: "gcc" });
      const judge = (lowerBound, values) =>
        verify(boxes, { points, lowerBound, certificate: { indices: [...boxes.keys()], values } }, options);
      expect(judge(proved, values).problems).toEqual([]);
      expect(judge(proved + 1, values).problems.at(-1)).toContain(`proves only ${proved}`);
      expect(
        judge(
          0,
          scaled((value) => Math.floor(value) + 1),
        ).problems[0],
      ).toMatch(/above 1|from 0 to 1/);
    });
  });

  test.each([
    [{ indices: [0, 0], values: [0.5, 0.5] }, /listed twice/],
    [{ indices: [1], values: [1] }, /1 is not the index/],
    [{ indices: [0], values: [] }, /has 0 entries, not 1/],
    [{ indices: [0], values: [0.1] }, /0.1 is not a multiple/],
    [{ indices: [0], values: [-1] }, /-1 is not a multiple/],
    [{ indices: [0], values: [0] }, /proves only 0/],
    [null, /certificate is null/],
  ])("%j is refused", (certificate, message) => {
    expect(verify([0, 0, 2, 2], { points: [1, 1], lowerBound: 1, certificate }).problems.join()).toMatch(
      message,
    );
  });
});

describe.each([1, 2, 3])("the solver's own certificates in %i dimensions", (dimensions) => {
  const boxes = randomBoxes(3000, { dimensions });
  const indices = Array.from({ length: 3000 }, (_, box) => box);
  const constraints = {
    weights: indices.map((box) => ((box * 37) % 101) / 7),
    groups: indices.map((box) => box >> 2),
    fixed: [independentSet(boxes, { dimensions, algorithm: "mis" }).indices[0]],
  };

  test.each([
    ["independentSet", independentSet, {}],
    ["independentSet with constraints", independentSet, constraints],
    ["piercingSet", piercingSet, {}],
  ])("of %s pass, and fail once the values or the bound are changed", (_, solve, extra) => {
    const options = { dimensions, certificate: true, effort: 0.1, ...extra };
    const result = solve(boxes, options);
    const judge = (change) => verify(boxes, { ...result, ...change }, options).problems.join();
    const scaled = (factor) => ({
      certificate: {
        ...result.certificate,
        values: result.certificate.values.map((value) => value * factor),
      },
    });
    expect(judge({})).toBe("");
    expect(judge(scaled(0))).toMatch(/pays box|proves only/);
    expect(judge(scaled(2))).toMatch(/proves only|above 1|from 0 to 1/);
    const tighter =
      solve === piercingSet ? { lowerBound: result.lowerBound + 1 } : { upperBound: result.upperBound - 1 };
    expect(judge(tighter)).toMatch(/proves only/);
  });
});
