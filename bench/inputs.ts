// Generated inputs. The same size always gives the same boxes.
import { minimalBoxes, randomBoxes } from "helly";

export interface Input {
  name: string;
  boxes: Float64Array;
  dimensions: number;
  weights?: Float64Array;
  groups?: (string | undefined)[];
}

export const countOf = ({ boxes, dimensions }: Input): number => boxes.length / (2 * dimensions);

function rectangles(count: number, rectangle: (index: number) => ArrayLike<number>): Float64Array {
  const boxes = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) boxes.set(rectangle(i), 4 * i);
  return boxes;
}

/** The undominated ones among some rectangles. */
export function sieved(boxes: Float64Array): Float64Array {
  const kept = minimalBoxes(boxes);
  return rectangles(kept.length, (i) => boxes.subarray(4 * kept[i], 4 * kept[i] + 4));
}

/** Uniform numbers in (0, 1), by Park and Miller's generator. */
export function uniform(seed: number): () => number {
  let state = 1 + ((seed * 1_000_003) % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Map labels in pixels. The map grows with their number, `area` for each; at 1000 each overlaps about four others. */
export function labels(count: number, area = 1000): Float64Array {
  const next = uniform(1);
  const side = Math.sqrt(area * count);
  return rectangles(count, () => {
    const [x, y] = [side * next(), side * next()];
    return [x, y, x + 30 + 80 * next(), y + 14];
  });
}

/** Equal squares, such as markers, of which each overlaps about `degree` others. */
export function squares(count: number, degree: number): Float64Array {
  const next = uniform(6);
  const side = 2 * Math.sqrt(count / degree);
  return rectangles(count, () => {
    const [x, y] = [side * next(), side * next()];
    return [x, y, x + 1, y + 1];
  });
}

/** Boxes of like size in clumps of about 200, as a detector proposes them. */
function clusters(count: number): Float64Array {
  const next = uniform(2);
  const side = Math.sqrt(2 * count);
  const centres = Array.from({ length: Math.ceil(count / 200) }, () => [side * next(), side * next()]);
  const scatter = (): number => 3 * (next() + next() + next());
  return rectangles(count, () => {
    const centre = centres[Math.floor(next() * centres.length)];
    const [x, y] = [centre[0] + scatter(), centre[1] + scatter()];
    return [x, y, x + 1 + next(), y + 1 + next()];
  });
}

/** Strips about a hundred times as long as they are wide, lying both ways. Each crosses about twenty. */
function strips(count: number): Float64Array {
  const next = uniform(3);
  const side = Math.sqrt(count);
  return rectangles(count, (i) => {
    const [x, y, length] = [side * next(), side * next(), 3 + 6 * next()];
    return i % 2 ? [x, y, x + length, y + 0.06] : [x, y, x + 0.06, y + length];
  });
}

export const DISTRIBUTIONS = { random: (count: number) => randomBoxes(count), labels, clusters, strips };

export function generate(name: keyof typeof DISTRIBUTIONS, count: number): Input {
  return { name, boxes: DISTRIBUTIONS[name](count), dimensions: 2 };
}

/** Labels with weights as uneven as the populations of towns. */
export function weightedLabels(count: number): Input {
  const next = uniform(4);
  const weights = Float64Array.from({ length: count }, () => Math.floor(1000 / next() ** 0.7));
  return { ...generate("labels", count), name: "weighted labels", weights };
}

/** Whole weights from 1 to 100, all equally likely. */
export function evenWeights(count: number): Float64Array {
  const next = uniform(8);
  return new Float64Array(count).map(() => 1 + Math.floor(100 * next()));
}

/** A row in which each box overlaps its two neighbours, in random order. Along it, the weights are 2, 3, 2, 3… */
export function shuffledRow(count: number): { boxes: Float64Array; weights: Float64Array } {
  const next = uniform(9);
  const keys = Float64Array.from({ length: count }, next);
  const places = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  return {
    boxes: rectangles(count, (i) => [2 * places[i], 0, 2 * places[i] + 3, 1]),
    weights: Float64Array.from(places, (place) => 2 + (place % 2)),
  };
}

function scattered(count: number, rectangle: (x: number, y: number, draw: number) => number[]): Float64Array {
  const next = uniform(7);
  const side = Math.sqrt(count);
  return rectangles(count, () => rectangle(side * next(), side * next(), next()));
}

/** Inputs for which no size of cell makes a uniform grid work. */
export const AWKWARD: Record<string, (count: number) => Float64Array> = {
  "very mixed sizes": (count) =>
    scattered(count, (x, y, draw) =>
      draw < 0.6 ? [x, y, x + 300 * draw, y + 300 * draw] : [-x / 9, y / 9, 0.1 - x / 9, y / 9 + 0.1],
    ),
  "far outliers": (count) =>
    scattered(count, (x, y, draw) =>
      draw < 0.001 ? [1e12 * x, 1e12 * y, 1e12 * x + 1, 1e12 * y + 1] : [x, y, x + 1, y + 1],
    ),
  "long strips": (count) =>
    scattered(count, (x, y, draw) => (draw < 0.5 ? [x, 0, x + 1e-4, y] : [-x, y, 0, y + 1e-4])),
};

export interface Shape {
  /** The number of boxes at full size. */
  count: number;
  /** `count` must be even. */
  boxes(count: number): Float64Array;
  /** The size of both the largest independent set and the smallest piercing set. */
  optimum(count: number): number;
  /** The algorithms that, by their definition, need not reach it. */
  excused?: string[];
}

/** Inputs on which a careless method is quadratic. */
export const SHAPES: Record<string, Shape> = {
  "all overlap, none nested": {
    count: 100_000,
    boxes: (n) => rectangles(n, (i) => [i, (i * 7919) % n, i + n, ((i * 7919) % n) + n]),
    optimum: () => 1,
  },
  "strips crossing strips": {
    count: 6000,
    boxes: (n) => rectangles(n, (i) => (i % 2 ? [0, i - 1, n, i] : [i, 0, i + 1, n])),
    optimum: (n) => n / 2,
    excused: ["mis-i", "dcc"],
  },
  "copies of one box": { count: 500_000, boxes: (n) => rectangles(n, () => [0, 0, 1, 1]), optimum: () => 1 },
  "one column": { count: 300_000, boxes: (n) => rectangles(n, (i) => [0, i, 1, i + 1]), optimum: (n) => n },
  "a deep nest": {
    count: 500_000,
    boxes: (n) => rectangles(n, (i) => [i, i, 2 * n - i, 2 * n - i]),
    optimum: () => 1,
  },
};
