// A plain list of boxes that gets the same edits as a LiveSet, and checks every answer of it by brute force.
import { expect } from "vitest";
import { LiveSet } from "../../dist/live.js";
import { overlap, sum } from "../support/brute.js";

/** Uniform numbers in (0, 1). */
export function uniform(seed) {
  let state = 1 + 7919 * seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

export class Model {
  /** `items` are `{ box, weight, group }`. There is one set for each of the `backends`, and they must agree. */
  constructor(items, options = {}, backends = ["wasm"]) {
    this.options = options;
    this.items = new Map(items.map(({ box, weight = 1, group = null }, id) => [id, { box, weight, group }]));
    this.nextId = items.length;
    const { boxes, weights, groups } = this.input();
    this.sets = backends.map((backend) => new LiveSet(boxes, { ...options, weights, groups, backend }));
    this.live = this.sets[0];
    this.selected = new Set(this.live.indices());
    this.check();
  }

  /** The boxes now held, as `independentSet` takes them, in the order of their ids. */
  input() {
    const [boxes, weights, groups] = ["box", "weight", "group"].map((field) =>
      Array.from(this.items.values(), (item) => item[field]),
    );
    return { ...this.options, boxes, weights, groups };
  }

  add({ box, weight, group }) {
    for (const live of this.sets) expect(live.add(box, { weight, group })).toBe(this.nextId);
    this.items.set(this.nextId, { box, weight: weight ?? 1, group: group ?? null });
    return this.nextId++;
  }

  update(id, { box, weight, group }) {
    for (const live of this.sets) live.update(id, box, { weight, group });
    const given = Object.entries({ box, weight, group }).filter(([, value]) => value !== undefined);
    Object.assign(this.items.get(id), Object.fromEntries(given));
  }

  remove(id) {
    for (const live of this.sets) live.remove(id);
    this.items.delete(id);
  }

  /** Calls `settle` or `solve`, and checks that the changes lead from the last answer to a sound one. */
  settle(options, method = "settle") {
    expect([...this.live.indices()].join()).toBe([...this.selected].join());
    const [changes, ...others] = this.sets.map((live) => live[method](options));
    for (const other of others) expect(other).toEqual(changes);
    const [before, now] = [this.selected, new Set(this.live.indices())];
    expect([...changes.entered]).toEqual([...now].filter((id) => !before.has(id)));
    expect([...changes.left]).toEqual([...before].filter((id) => !now.has(id)));
    expect([...changes.entered].every((id) => this.live.isSelected(id))).toBe(true);
    expect([...changes.left].some((id) => this.live.isSelected(id))).toBe(false);
    this.selected = now;
    this.check();
    return changes;
  }

  conflict(a, b) {
    return (a.group !== null && a.group === b.group) || overlap(a.box, b.box, this.options.closed);
  }

  /** The answer is valid and maximal exactly if the selected boxes are those that have room. */
  check() {
    const { obstacles = [], closed } = this.options;
    const ids = [...this.selected];
    const chosen = ids.map((id) => this.items.get(id));
    const hasRoom = (item) =>
      item.weight > 0 &&
      !obstacles.some((obstacle) => overlap(obstacle, item.box, closed)) &&
      !chosen.some((other) => other !== item && this.conflict(item, other));
    expect(ids.join()).toBe([...this.items.keys()].filter((id) => hasRoom(this.items.get(id))).join());
    const weight = sum(chosen.map((item) => item.weight));
    expect(this.live.size).toBe(ids.length);
    expect(Math.abs(this.live.weight - weight)).toBeLessThanOrEqual(1e-12 * weight);
  }
}
