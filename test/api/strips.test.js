// Input that is large and sparse enough to be taken strip by strip.
import { deepStrictEqual as same } from "node:assert";
import { expect, test } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { deepestPoint, independentSet, minimalBoxes, piercingSet, verify } from "../../dist/index.js";
import { withSession } from "../../src/backend/solver.ts";
import { stripsFor, visitStrips } from "../../src/solve/strips.ts";
import { Subset } from "../../src/solve/subset.ts";
import { maxDepth, maxIndependent, minPiercing, range, undominated } from "../support/brute.js";
import { answerOf } from "../support/cases.js";

// Copies of a few small instances, apart from each other, so that brute force knows the answers for the whole.
// They are staggered, and the edge of every strip cuts through many.
const next = uniform(5);
const below = (limit) => Math.floor(limit * next());
const PIECES = range(40).map(() =>
  range(12).map(() => {
    const [x, y] = [below(9), below(9)];
    return [x, y, x + below(5), y + below(5)];
  }),
);
const COPIES = 540;
const boxes = Float64Array.from(
  range(COPIES * PIECES.length).flatMap((i) =>
    PIECES[i % PIECES.length].flatMap((box) =>
      box.map(
        (value, side) => value + (side % 2 ? 14 * Math.floor(i / 147) + ((i % 147) % 13) : 14 * (i % 147)),
      ),
    ),
  ),
);
const overAll = (measure) => COPIES * PIECES.reduce((sum, piece) => sum + measure(piece), 0);

test("each box is in one strip or in several that follow each other, and no strip has most", () => {
  // The weights tell which box is which.
  const weights = Float64Array.from(range(boxes.length / 4));
  const strips = [];
  const finished = withSession({}, (session) =>
    visitStrips(session, { boxes: new Subset(boxes, 2), weights }, stripsFor(weights.length), (dealt) => {
      const flat = session.takeDoubles(session.core.dealtBoxes(dealt));
      const members = session.takeDoubles(session.core.dealtWeights(dealt));
      expect(flat.every((value, i) => value === boxes[4 * members[i >> 2] + (i & 3)])).toBe(true);
      return strips.push(members);
    }),
  );
  expect(finished).toBe(true);
  expect(strips.length).toBeGreaterThan(2);
  const last = weights.map(() => -1);
  let crossing = 0;
  strips.forEach((members, strip) => {
    expect(members.length).toBeLessThan(weights.length / 2);
    expect(members.every((box) => last[box] < 0 || last[box] === strip - 1)).toBe(true);
    crossing += members.filter((box) => last[box] >= 0).length;
    for (const box of members) last[box] = strip;
  });
  expect(crossing).toBeGreaterThan(0);
  expect(last.includes(-1)).toBe(false);
});

test.each([false, true])("answers, bounds and counts are right with closed %s", (closed) => {
  const options = { closed };
  const kept = overAll((piece) => undominated(piece, closed).length);
  const independent = independentSet(boxes, options);
  const piercing = piercingSet(boxes, options);
  const mis = independentSet(boxes, { closed, algorithm: "mis" });
  const gcc = piercingSet(boxes, { closed, algorithm: "gcc-i" });
  same(verify(boxes, { independent, piercing }, options).problems, []);
  same(verify(boxes, { independent: mis, piercing: gcc }, options).problems, []);
  expect(independent).toMatchObject({
    size: overAll((piece) => maxIndependent(piece, options)),
    optimal: true,
  });
  expect(piercing).toMatchObject({ size: overAll((piece) => minPiercing(piece, closed)), optimal: true });
  expect([mis.stats.kept, gcc.stats.kept, minimalBoxes(boxes, options).length]).toEqual([kept, kept, kept]);
  expect([mis.stats.phi, gcc.stats.phi + gcc.stats.theta]).toEqual([mis.size, gcc.size]);
  if (closed) same(answerOf(independentSet(boxes, { closed, backend: "js" })), answerOf(independent));
});

test("the deepest point is found in whichever strip it lies", () => {
  const weights = new Float64Array(boxes.length / 4).fill(1);
  const deepest = Math.max(...PIECES.map((piece) => maxDepth(piece, false)));
  expect(deepestPoint(boxes).depth).toBe(deepest);
  const last = PIECES.at(-1);
  weights.fill(100.5, -last.length);
  const result = deepestPoint(boxes, { weights });
  same(verify(boxes, result, { weights }).problems, []);
  expect(result.depth).toBe(100.5 * maxDepth(last, false));
});
