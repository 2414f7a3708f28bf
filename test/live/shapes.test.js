// Input on which a window would have no bound. The benchmark times these; here the answers must be right.
import { expect, test } from "vitest";
import { independentSet, randomBoxes } from "../../dist/index.js";
import { range, split } from "../support/brute.js";
import { Model, uniform } from "./model.js";

/** Rows of boxes that each overlap the next, with about `side` squared in all. */
const tiles = (side) =>
  range(side * side).map((i) => {
    const [x, y] = [i % side, Math.floor(i / side)];
    return { box: [x, y, x + 3.5, y + 1] };
  });

test.each([8, 32, 56])(
  "a huge box comes in over %d² tiny ones if it outweighs them, and they come back",
  (side) => {
    const model = new Model(tiles(side));
    const { size } = model.live;
    const huge = model.add({ box: [0, 0, side + 9, side], weight: size - 1 });
    expect(model.settle().entered).toHaveLength(0);
    model.update(huge, { weight: size + 1 });
    expect([...model.settle().entered]).toEqual([huge]);
    model.add({ box: [0, 0, 3.5, 1] });
    expect(model.settle().entered).toHaveLength(0);
    model.remove(huge);
    expect(model.settle().entered).toHaveLength(size);
  },
);

test("the boxes under a huge one that goes are chosen as well as by a fresh search", () => {
  const next = uniform(6);
  const labels = range(1500).map(() => {
    const [x, y] = [40 * next(), 40 * next()];
    return { box: [x, y, x + 1, y + 1], weight: 1 + next() };
  });
  const model = new Model([{ box: [0, 0, 41, 41], weight: 1e6 }, ...labels]);
  model.remove(0);
  model.settle();
  const { boxes, weights } = model.input();
  expect(model.live.weight).toBeGreaterThan(0.995 * independentSet(boxes, { weights }).weight);
});

test("a huge box gives way to the tiny ones that come to outweigh it", () => {
  const model = new Model([{ box: [0, 0, 50, 50], weight: 500 }, ...tiles(40)]);
  expect([...model.selected]).toEqual([0]);
  model.add({ box: [45, 45, 46, 46], weight: 501 });
  expect(model.settle().entered).toHaveLength(401);
});

test.each([
  ["a pile of equal points", () => ({ box: [1, 1, 1, 1] })],
  ["a pile of boxes around one point", (next) => ({ box: [-next(), -next(), next(), next()] })],
  ["one group all over the plane", (next, i) => ({ box: [i, 9 * next(), i + 2, 10], group: "all" })],
])("in %s, the heaviest box is always the one selected", (_, make) => {
  const next = uniform(5);
  const model = new Model(range(3000).map((i) => ({ ...make(next, i), weight: next() })));
  for (let round = 0; round < 8; round++) {
    if (round % 4 === 3) model.add({ ...make(next, round), weight: 2 });
    else model.remove(model.live.indices()[0]);
    model.settle();
    expect(model.live.weight).toBe(Math.max(...model.input().weights));
  }
});

test("the one light box that has room is found among many heavy ones that have none", () => {
  const lid = { box: [0, 0, 10, 10], weight: 9000 };
  const lids = range(9).map((i) => ({ box: [i, 20, i + 0.5, 21], weight: 9000 }));
  const blocked = range(2000).map((i) => ({ box: [0, 1 + i / 999, 9, 21], weight: 2 + i }));
  const mates = range(2000).map((i) => ({ box: [0, 20, 9, 21 + i], weight: 2 + i, group: 7 }));
  const light = [{ box: [9, 9, 10, 10] }, { box: [50, 0, 51, 1], group: 7 }];
  const model = new Model([{ ...lid, group: 7 }, ...light, ...lids, ...blocked, ...mates]);
  model.remove(0);
  expect([...model.settle().entered]).toEqual([1, 2]);
});

test.each([false, true])("piles that only touch do not hide each other, with closed: %s", (closed) => {
  const piles = [
    [0, 0, 1, 1],
    [1, 0, 1, 1],
    [1, 0, 2, 1],
    [1, 1, 1, 1],
    [0, 1, 2, 1],
  ];
  const model = new Model(
    range(3000).map((i) => ({ box: piles[i % piles.length] })),
    { closed },
  );
  for (let round = 0; round < 10; round++) {
    model.remove(model.live.indices()[round % model.live.size]);
    model.settle();
  }
});

test("the paper's boxes stay sound as their selected ones go", () => {
  const boxes = split(randomBoxes(3020), 4).map((box) => ({ box }));
  const model = new Model(boxes.slice(20), { effort: 0.1 });
  for (const item of boxes.slice(0, 20)) {
    model.remove(model.live.indices()[model.nextId % model.live.size]);
    model.add(item);
    model.settle();
  }
});
