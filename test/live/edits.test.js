// Seeded sequences of edits, against the model.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { independentSet } from "../../dist/index.js";
import { maxIndependent, range, sum } from "../support/brute.js";
import { BACKENDS, forAll, instances, listOf, weightsFor } from "../support/cases.js";
import { Model, uniform } from "./model.js";

const POOL = 24;
const ACTIONS = ["add", "add", "add", "move", "weight", "group", "remove", "settle", "settle", "hurry"];

/** Boxes on a small grid that is full of ties, and a list of edits that draw on them. */
const stories = fc.record({
  instance: instances(POOL, [1, 2, 2]).filter(({ boxes }) => boxes.length > 3),
  weights: fc.option(weightsFor(POOL), { freq: 4 }),
  groups: fc.option(listOf(fc.constantFrom(null, null, 0, 1, 2, "1", "a"), POOL), { freq: 2 }),
  walls: fc.constantFrom(0, 0, 1),
  effort: fc.constantFrom(0, 1, 1),
  edits: listOf(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(), fc.nat()), 40),
});

test("small sets stay valid and maximal on both back ends, and solve finds their optimum", () =>
  forAll(stories, 100, ({ instance: { boxes, ...geometry }, weights, groups, walls, effort, edits }) => {
    const pool = boxes.map((box, i) => ({ box, weight: weights?.[i], group: groups?.[i] }));
    const options = { ...geometry, effort, obstacles: boxes.slice(boxes.length - walls) };
    const model = new Model(pool.slice(0, pool.length >> 1), options, BACKENDS);
    for (const [action, which, source] of edits) {
      const id = [...model.items.keys()][which % model.items.size];
      const item = pool[source % pool.length];
      if (action === "settle") model.settle();
      else if (action === "hurry") model.settle({ timeLimitMs: 0 });
      else if (action === "add" || id === undefined) model.add(item);
      else if (action === "remove") model.remove(id);
      else if (action === "move") model.update(id, { box: item.box });
      else model.update(id, { [action]: item[action] });
    }
    const { upperBound, optimal } = model.settle({ effort: 1 }, "solve");
    const input = model.input();
    const best = maxIndependent(input.boxes, input);
    expect(upperBound).toBeGreaterThanOrEqual(best * (1 - 1e-12));
    if (optimal) expect(model.live.weight).toBeGreaterThanOrEqual(best * (1 - 1e-12));
    if (model.items.size > 0) model.remove(model.items.keys().next().value);
    model.settle();
  }));

/** Makes labels with whole coordinates and weights, on a square with `area` for each of `count`. */
function labelsOn(count, area, seed, { weighted = true, grouped = false, dimensions = 2 } = {}) {
  const next = uniform(seed);
  const draw = (limit) => Math.floor(limit * next());
  const side = Math.sqrt(count * area);
  const make = () => {
    const [x, y, width] = [draw(dimensions === 2 ? side : (count * area) / 28), draw(side), 30 + draw(80)];
    return {
      box: dimensions === 2 ? [x, y, x + width, y + 14] : [x, x + width],
      weight: weighted ? 1 + draw(100) : 1,
      group: grouped && draw(3) > 0 ? `g${draw(count / 4)}` : null,
    };
  };
  return { make, draw, side };
}

describe.each([
  ["sparse labels", 1000, {}],
  ["crowded labels of equal weight", 200, { weighted: false }],
  ["labels in scattered groups, with obstacles", 500, { grouped: true }, [[100, 0, 130, 999]]],
  ["intervals in groups", 500, { grouped: true, dimensions: 1 }],
])("%s", (_, area, kind, obstacles) => {
  const COUNT = 300;
  const options = { dimensions: kind.dimensions, obstacles, effort: 0.2 };

  test("stay sound and near a fresh answer, through batches of every size", () => {
    const { make, draw } = labelsOn(COUNT, area, 1, kind);
    const model = new Model(range(COUNT).map(make), options, BACKENDS);
    const anyId = () => [...model.items.keys()][draw(model.items.size)];
    for (const size of [1, 1, 3, 1, 30, 1, 2, 200, 1, 1500, 1, 4, 1, 1, 2, 1, 1]) {
      for (let edit = 0; edit < size; edit++) {
        if (draw(2)) model.update(anyId(), make());
        else model.remove(anyId(), model.add(make()));
      }
      model.settle();
    }
    const { boxes, ...input } = model.input();
    expect(model.live.weight).toBeGreaterThan(0.98 * independentSet(boxes, input).weight);
  });

  test.each([1, 20])("change only where that gains weight, when %d come at a time", (size) => {
    const { make } = labelsOn(COUNT, area, 2, kind);
    const model = new Model(range(COUNT).map(make), options);
    for (let round = 0; round < 12; round++) {
      range(size).forEach(() => model.add(make()));
      const { entered, left } = model.settle();
      const changed = new Set([...entered, ...left]);
      for (const first of changed) {
        const piece = new Set([first]);
        for (const id of piece) {
          changed.delete(id);
          for (const other of changed)
            if (model.conflict(model.items.get(id), model.items.get(other))) piece.add(other);
        }
        const gains = [...piece].map((id) => model.items.get(id).weight * (model.selected.has(id) ? 1 : -1));
        expect(sum(gains)).toBeGreaterThan(0);
      }
    }
  });
});

test.each([1, 5, 100])("boxes far from %d edits keep their state, even where a change would gain", (size) => {
  const { make, side } = labelsOn(2000, 1000, 3);
  const model = new Model(range(2000).map(make));
  // With no time to improve the answer, a batch of heavy boxes stays out of it.
  for (let i = 0; i < 14; i++)
    model.add({ ...make(), box: [0.9 * side, 99 * i, side, 99 * i + 50], weight: 1e4 });
  expect(model.settle({ timeLimitMs: 0 }).entered).not.toContain(2000);

  const near = [...model.items.keys()].filter((id) => model.items.get(id).box[2] < side / 4).slice(0, size);
  for (const id of near) model.update(id, { weight: model.selected.has(id) ? 0 : 500 });
  const { entered, left } = model.settle();
  expect(entered.length + left.length).toBeGreaterThan(0);
  for (const id of [...entered, ...left]) expect(model.items.get(id).box[0]).toBeLessThan(0.7 * side);
  expect(model.settle({}, "solve").entered).toContain(2000);
});

test("a window of time slides along intervals that arrive in order", () => {
  const next = uniform(4);
  const model = new Model([], { dimensions: 1 });
  for (let id = 0; id < 2000; id++) {
    model.add({ box: [id, id + 1 + 6 * next()], weight: next() });
    if (id >= 200) model.remove(id - 200);
    if (id % 4 === 0) model.settle();
  }
});
