// helly beside what its users would otherwise use. Each peer gets its input in the form it likes, off the clock.
// All three libraries count boxes that touch as overlapping, so helly is asked for closed boxes.
import boxIntersect from "box-intersect";
import Flatbush from "flatbush";
import { independentSet, overlappingPairs, piercingSet, randomBoxes } from "helly";
import RBush from "rbush";
import { type Context, counted } from "../context";
import { scoped } from "../core/build";
import { loadLoops } from "../core/crossing";
import { countOf, generate, type Input, sieved, weightedLabels } from "../inputs";
import { allEqual, demand, demandValid, race } from "../measure";

const tuplesOf = (boxes: Float64Array): number[][] =>
  Array.from({ length: boxes.length / 4 }, (_, box) => [...boxes.subarray(4 * box, 4 * box + 4)]);

export function flatbushOf(boxes: Float64Array): Flatbush {
  const index = new Flatbush(boxes.length / 4);
  for (let at = 0; at < boxes.length; at += 4)
    index.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  index.finish();
  return index;
}

/** The peers write into `pairs`, which is large enough from the start. */
function flatbushPairs(boxes: Float64Array, pairs: Uint32Array): Uint32Array {
  const index = flatbushOf(boxes);
  let length = 0;
  let box = 0;
  const visit = (other: number): boolean => {
    if (other > box) {
      pairs[length++] = box;
      pairs[length++] = other;
    }
    return false;
  };
  for (let at = 0; at < boxes.length; at += 4, box++)
    index.search(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], visit);
  return pairs.subarray(0, length);
}

function boxIntersectPairs(tuples: number[][], pairs: Uint32Array): Uint32Array {
  let length = 0;
  boxIntersect(tuples, (i, j) => {
    pairs[length++] = i;
    pairs[length++] = j;
  });
  return pairs.subarray(0, length);
}

function canonical(pairs: Uint32Array, count: number): Float64Array {
  const key = (i: number, j: number): number => Math.min(i, j) * count + Math.max(i, j);
  return new Float64Array(pairs.length / 2).map((_, i) => key(pairs[2 * i], pairs[2 * i + 1])).sort();
}

/** Returns how many times as fast as the faster peer helly is. */
function racePairs({ patience, report }: Context, name: string, boxes: Float64Array): number {
  const tuples = tuplesOf(boxes);
  const ours = (): Uint32Array => overlappingPairs(boxes, { closed: true });
  const { length } = ours();
  const [first, second] = [new Uint32Array(length + 2), new Uint32Array(length + 2)];
  const [helly, flatbush, intersect] = race(
    patience,
    [ours, () => flatbushPairs(boxes, first), () => boxIntersectPairs(tuples, second)],
    (answers) => allEqual(answers.map((pairs) => canonical(pairs, tuples.length))),
  );
  const ratio = Math.min(flatbush, intersect) / helly;
  const times = { "helly ms": helly, "flatbush ms": flatbush, "box-intersect ms": intersect };
  report.add(
    "Overlapping pairs",
    { input: name, boxes: tuples.length },
    { pairs: length / 2, ...times, "faster peer / helly": ratio },
  );
  return ratio;
}

async function raceLiteral({ full, patience, report }: Context): Promise<void> {
  const build = await loadLoops("release");
  const count = full ? 1e6 : 1e5;
  const boxes = randomBoxes(count);
  const literal = (): Float64Array =>
    scoped(build.core, () => build.takeDoubles(build.core.literalGcc(build.putDoubles(sieved(boxes)))));
  let sizes: number[] = [];
  const [ours, theirs] = race(
    patience,
    [() => piercingSet(boxes, { algorithm: "gcc" }).points, literal],
    (answers) => {
      for (const points of answers) demandValid(boxes, { points });
      sizes = answers.map((points) => points.length / 2);
      // The two break ties differently.
      demand(
        Math.abs(sizes[0] / sizes[1] - 1) < 0.03,
        `gcc has ${sizes[0]} points, and the literal method ${sizes[1]}`,
      );
    },
  );
  const values = { points: sizes[0], "literal points": sizes[1], "gcc ms": ours, "literal ms": theirs };
  report.add("gcc against a full sweep for every point", { boxes: count }, values);
  report.target(
    `gcc, ${counted(count)} random: literal method / helly`,
    theirs / ours,
    { atLeast: 20 },
    full,
  );
}

function raceLabelling({ patience, report }: Context, input: Input): void {
  const { boxes, weights, groups } = input;
  const options = { weights, groups, closed: true };
  const items = tuplesOf(boxes).map(([minX, minY, maxX, maxY], box) => ({
    minX,
    minY,
    maxX,
    maxY,
    box,
    weight: weights![box],
  }));
  const heaviestFirst = (): number[] => {
    const placed = new RBush<(typeof items)[0]>();
    const used = new Set<string>();
    const selected = [];
    for (const item of items.toSorted((a, b) => b.weight - a.weight)) {
      const group = groups?.[item.box];
      if (item.weight <= 0 || (group !== undefined && used.has(group)) || placed.collides(item)) continue;
      placed.insert(item);
      if (group !== undefined) used.add(group);
      selected.push(item.box);
    }
    return selected;
  };
  const methods = {
    "heaviest first on rbush": heaviestFirst,
    "helly, effort 0": () => independentSet(boxes, { ...options, effort: 0 }).indices,
    helly: () => independentSet(boxes, options).indices,
  };
  let totals: number[] = [];
  const times = race<ArrayLike<number>>(patience, Object.values(methods), (answers) => {
    const selections = answers.map((answer) => Uint32Array.from(answer).sort());
    for (const indices of selections) demandValid(boxes, { indices }, options);
    totals = selections.map((indices) => indices.reduce((sum, box) => sum + weights![box], 0));
  });
  Object.keys(methods).forEach((method, i) => {
    const values = { weight: totals[i], "gain %": 100 * (totals[i] / totals[0] - 1), ms: times[i] };
    report.add("Weighted labels", { input: input.name, boxes: countOf(input), method }, values);
  });
}

export async function peers(context: Context): Promise<void> {
  const { full, files, references, report } = context;
  const [random, labels] = full ? [1e6, 2e5] : [1e5, 5e4];
  const generated = {
    [`the undominated of ${counted(random)} random`]: sieved(randomBoxes(random)),
    [`${counted(labels)} labels`]: generate("labels", labels).boxes,
  };
  for (const [name, boxes] of Object.entries(generated))
    report.target(`overlappingPairs, ${name}: faster peer / helly`, racePairs(context, name, boxes), {
      atLeast: 4,
    });
  const flat = files.filter(({ dimensions }) => dimensions === 2);
  for (const { name, boxes } of flat) racePairs(context, name, boxes);

  await raceLiteral(context);
  for (const input of [weightedLabels(full ? 1e5 : 5000), ...flat, ...references.map(({ input }) => input)])
    if (input.weights) raceLabelling(context, input);
}
