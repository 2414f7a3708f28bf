// What a call has when it is stopped, and how much work it does. The core asks `shouldStop` after each fixed amount
// of work, so the number of times that it asks counts that work.
import { deepStrictEqual as same, ok } from "node:assert";
import { expect, test, vi } from "vitest";
import { uniform } from "../../bench/inputs.ts";
import { independentSet, piercingSet, verify } from "../../dist/index.js";
import { addable, range } from "../support/brute.js";

/** Runs a call that is stopped at its poll number `stopAt`. Returns its result, and the number of its polls. */
function counted(solve, boxes, options, stopAt = Infinity) {
  let polls = 0;
  const result = solve(boxes, { ...options, shouldStop: () => polls++ >= stopAt });
  return { ...result, polls };
}

const next = uniform(11);
const squares = (count, degree) => {
  const side = Math.sqrt((4 * count) / degree);
  return range(count)
    .map(() => [side * next(), side * next()])
    .map(([x, y]) => [x, y, x + 1, y + 1]);
};

test.each([
  ["weights", independentSet, { weights: range(4000).map(() => 1 + Math.floor(100 * next())) }],
  ["groups", independentSet, { groups: range(4000).map((i) => i >> 1) }],
  ["piercing", piercingSet, {}],
])("with %s, a little more work gains much, and more work never loses", (_, solve, constraints) => {
  const boxes = squares(4000, 30);
  const options = { ...constraints, effort: 0.2 };
  const valueAt = (polls) => {
    const result = counted(solve, boxes, options, polls);
    same(verify(boxes, result, constraints).problems, []);
    return result.weight ?? -result.size;
  };
  const values = [0, 20, 40, 80, 160, 320, 640, Infinity].map(valueAt);
  const gain = values.at(-1) - values[0];
  ok(gain > 0 && values[3] - values[0] >= 0.5 * gain, String(values));
  values.slice(1).forEach((value, i) => ok(value >= values[i] - 0.05 * gain, String(values)));
});

/** A shuffled row, in which each box overlaps its two neighbours. */
function row(count, weightAt) {
  const places = range(count)
    .map((i) => [next(), i])
    .sort(([a], [b]) => a - b)
    .map(([, i]) => i);
  return {
    boxes: places.map((i) => [2 * i, 0, 2 * i + 3, 1]),
    weights: places.map(weightAt),
    start: range(count).filter((box) => places[box] % 2 === 0),
  };
}

test.each([
  ["2 and 3", (i) => 2 + (i % 2)],
  ["rising", (i) => 1 + i],
  ["nearly equal", (i) => 1000 + ((i * 7919) % 13)],
])("a start on a row with weights %s takes work in step with its length", (_, weightAt) => {
  for (const effort of [0, 1]) {
    const [short, long] = [5000, 20_000].map((count) => {
      const { boxes, ...options } = row(count, weightAt);
      const result = counted(independentSet, boxes, { ...options, effort });
      same(verify(boxes, result, options).problems, []);
      if (effort > 0) expect(result.weight).toBe(independentSet(boxes, { weights: options.weights }).weight);
      return result.polls;
    });
    expect(long).toBeLessThan(6 * short);
  }
});

test("a call with a start does little more work once it is stopped", () => {
  const boxes = squares(20_000, 14);
  const weights = boxes.map(() => 1 + Math.floor(100 * next()));
  const options = { weights, start: independentSet(boxes, { algorithm: "priority" }).indices };
  const firstPass = counted(independentSet, boxes, options, 0).polls;
  for (const stopAt of [50, 150, 400, 900]) {
    // A stopped call asks no more, but it goes on reading the clock once for each poll.
    const now = vi.spyOn(performance, "now");
    let readings = 0;
    let polls = 0;
    const shouldStop = () => polls++ >= stopAt && ((readings = now.mock.calls.length), true);
    const result = independentSet(boxes, { ...options, shouldStop });
    const after = now.mock.calls.length - readings;
    now.mockRestore();
    same(verify(boxes, result, options).problems, []);
    ok(readings > 0 && after < 150 + firstPass, `${after} polls after ${stopAt}`);
  }
});

test("wherever it is stopped, a start whose boxes contain others gives a maximal set that is no lighter", () => {
  const small = squares(600, 20);
  const around = small.slice(0, 300).map(([x, y]) => [x - 0.1, y - 0.1, x + 1.1, y + 1.1]);
  const boxes = small.slice(0, 300).flatMap((box, i) => [around[i], box, small[300 + i]]);
  const start = independentSet(boxes, { algorithm: "priority" }).indices;
  for (const weights of [undefined, boxes.map((_, i) => (i % 5 ? 1 : 1e20))]) {
    const first = independentSet(boxes, { weights, start, timeLimitMs: 0 });
    for (const stopAt of range(40)) {
      const result = counted(independentSet, boxes, { weights, start }, stopAt);
      same(verify(boxes, result, { weights }).problems, []);
      same(addable(boxes, [...result.indices], { weights }), []);
      ok(result.weight >= first.weight);
    }
  }
});
