// Input on which the window around an edit would hold most of the boxes, if nothing bounded it.
import { independentSet, randomBoxes } from "helly";
import { LiveSet } from "helly/live";
import type { Context } from "../context";
import { evenWeights, labels, uniform } from "../inputs";
import { demandValid, once, race } from "../measure";
import { boxAt, type Boxed } from "./edits";

const EDITS = 100;

interface Cliff {
  make(count: number): Boxed;
  /** The box to edit in every step. Without it, each step takes a selected box, which is the harder kind. */
  edited?: number;
}

/** Weighted labels, of which the first covers the whole map. */
function underHugeBox(count: number, weight: number): Boxed {
  const [boxes, weights] = [labels(count), evenWeights(count)];
  boxes.set([0, 0, 1e9, 1e9]);
  weights[0] = weight;
  return { boxes, weights };
}

function pile(count: number): Boxed {
  const next = uniform(20);
  const boxes = new Float64Array(4 * count).map((_, at) => (at & 2 ? 50 : -50) * next());
  return { boxes, weights: evenWeights(count) };
}

const inGroups = (count: number, groupOf: (box: number) => number): Boxed => ({
  boxes: labels(count),
  weights: evenWeights(count),
  groups: new Int32Array(count).map((_, box) => groupOf(box)),
});

const CLIFFS: Record<string, Cliff> = {
  "a huge light box moves": { make: (count) => underHugeBox(count, 500), edited: 0 },
  "tiny boxes move under a huge light one": { make: (count) => underHugeBox(count, 500) },
  "a huge heavy box moves": { make: (count) => underHugeBox(count, 1e9), edited: 0 },
  "a tiny box moves under a huge heavy one": { make: (count) => underHugeBox(count, 1e9), edited: 1 },
  "the paper's boxes": { make: (count) => ({ boxes: randomBoxes(count) }) },
  "a pile at one point": { make: pile },
  "one giant group": { make: (count) => inGroups(count, () => 0) },
  "a hundred groups, each all over the plane": { make: (count) => inGroups(count, (box) => box % 100) },
};

/** Each edit moves a box by a small share of its size, and is settled alone. */
export function cliffs({ full, patience, report }: Context): void {
  const count = full ? 200_000 : 20_000;
  for (const [input, { make, edited }] of Object.entries(CLIFFS)) {
    const given = make(count);
    const { boxes, ...constraints } = given;
    const [fresh] = race(patience, [() => independentSet(boxes, constraints)], () => {});
    const live = new LiveSet(boxes, constraints);
    const next = uniform(21);
    const times = Array.from({ length: EDITS }, () => {
      const id = edited ?? live.indices()[Math.floor(live.size * next())];
      const [minX, minY, maxX, maxY] = boxAt(given, id);
      const shift = Math.min(maxX - minX, 100) * 0.2 * (next() - 0.5);
      boxes.set([minX + shift, minY, maxX + shift, maxY], 4 * id);
      return once(() => (live.update(id, boxAt(given, id)), live.settle()))[1];
    });
    demandValid(boxes, { indices: live.indices() }, constraints);
    const mean = times.reduce((sum, ms) => sum + ms) / EDITS;
    report.add(
      "LiveSet where a window has no natural bound",
      { input, boxes: count },
      { "mean edit ms": mean, "slowest edit ms": Math.max(...times), "fresh ms": fresh },
    );
    report.target(`live, ${input}: an edit / a fresh solve`, mean / fresh, { atMost: 0.5 }, full);
  }
}
