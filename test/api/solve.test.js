import { afterEach, expect, test, vi } from "vitest";
import { independentSet, piercingSet, randomBoxes, solve, verify } from "../../dist/index.js";
import { answerOf, BACKENDS, constrained, forAll, instances, rings } from "../support/cases.js";
import { expectError } from "../support/errors.js";

const VALID = { valid: true, problems: [] };
const boxes = randomBoxes(3000);

afterEach(() => vi.restoreAllMocks());

test.each(BACKENDS)("on %s, the answers are those of the two calls, with proved bounds", (backend) =>
  forAll(constrained(14), 100, ({ boxes, pins: _, weights, groups, obstacles, ...geometry }) => {
    const common = { ...geometry, backend, effort: 0, certificate: true };
    const options = { ...common, weights, groups, obstacles };
    const result = solve(boxes, options);
    const [selection, piercing] = [independentSet(boxes, options), piercingSet(boxes, common)];
    expect(result).toMatchObject({
      independent: { indices: selection.indices },
      piercing: { points: piercing.points },
      gap: null,
    });
    expect(result.independent.upperBound).toBeLessThanOrEqual(selection.upperBound);
    expect(result.piercing.lowerBound).toBeGreaterThanOrEqual(piercing.lowerBound);
    expect(verify(boxes, result, options)).toEqual(VALID);
  }),
);

test("verify takes the result as it is, and after a trip through JSON", () =>
  forAll(instances(14), 100, ({ boxes, ...geometry }) => {
    const options = { ...geometry, effort: 0, certificate: true };
    const result = solve(boxes, options);
    expect(result.gap).toBe(result.piercing.size - result.independent.size);
    for (const each of [result, JSON.parse(JSON.stringify(result))])
      expect(verify(boxes, each, options)).toEqual(VALID);
  }));

test("neither bound is weaker than the other answer", () => {
  const { independent, piercing } = solve(boxes, { effort: 0 });
  expect(independent.upperBound).toBeLessThanOrEqual(piercing.size);
  expect(piercing.lowerBound).toBeGreaterThanOrEqual(independent.size);
});

test("a ring of five has a gap of 1, and verify refuses another", () => {
  const result = solve(rings(1));
  expect(result).toMatchObject({ independent: { size: 2 }, piercing: { size: 3 }, gap: 1 });
  expect(verify(rings(1), { ...result, gap: 0 }).problems).toEqual(["gap is 0, but the sizes differ by 1"]);
});

test.each([
  ["mis", "mis", "gcc-i"],
  ["mis-i", "mis-i", "gcc-i"],
  ["gcc", "mis", "gcc"],
  ["gcc-i", "mis", "gcc-i"],
  ["dcc", "mis", "dcc"],
])("%s runs %s and %s", (algorithm, selecting, pointing) => {
  const { independent, piercing } = solve(boxes, { algorithm });
  expect(answerOf(independent)).toEqual(answerOf(independentSet(boxes, { algorithm: selecting })));
  expect(answerOf(piercing)).toEqual(answerOf(piercingSet(boxes, { algorithm: pointing })));
  for (const [name, value] of Object.entries({ effort: 1, fixed: [0] }))
    expectError(
      () => solve(boxes, { algorithm, [name]: value }),
      "INVALID_OPTION",
      `${algorithm} cannot honour`,
      name,
    );
});

test("with priority, the options of a search are for the points", () => {
  const { independent, piercing } = solve(rings(2), { algorithm: "priority", effort: 1, certificate: true });
  expect([independent.algorithm, piercing.algorithm]).toEqual(["priority", "auto"]);
  expect(piercing.certificate).toBeDefined();
});

test("inherited options are honoured", () => {
  expect(solve([0, 1, 1, 2], Object.create({ dimensions: 1, closed: true }))).toMatchObject({
    independent: { size: 1 },
    piercing: { size: 1 },
  });
});

test("a request to stop holds for both searches", () => {
  const shouldStop = vi.fn(() => true);
  expect(verify(boxes, solve(boxes, { shouldStop, timeLimitMs: 1e9 }))).toEqual(VALID);
  expect(shouldStop).toHaveBeenCalledOnce();
});

test.each([
  ["auto", 0.5],
  ["priority", 0],
])("%s leaves the rest of the time limit to the points", (algorithm, share) => {
  // A clock that moves only when it is read.
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now++);
  const timeLimitMs = 3000;
  const { independent, piercing } = solve(randomBoxes(30_000), { algorithm, timeLimitMs });
  const shareOf = ({ stats }) => stats.timeMs.total / timeLimitMs;
  expect(Math.abs(shareOf(independent) - share)).toBeLessThan(0.15);
  expect(Math.abs(shareOf(independent) + shareOf(piercing) - 1)).toBeLessThan(0.1);
});
