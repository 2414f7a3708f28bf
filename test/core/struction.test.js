// The graph reductions and their undoing against brute force, on every build.
import { deepStrictEqual as same } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load, scoped } from "../../bench/core/build.ts";
import { uniform } from "../../bench/inputs.ts";
import { heaviestSet, range, sum } from "../support/brute.js";
import { forAll } from "../support/cases.js";

const PROBE = "test/core/struction-probe.ts";
const BUILDS = [
  await load(PROBE, "release"),
  await load(PROBE, "checked", ["--optimizeLevel", "0"]),
  await load(PROBE, "js"),
];

/** `[vertices, density]`. In the dense ones a vertex has more neighbours than one word holds, or than two do. */
const SHAPES = [
  [8, 0.4],
  [20, 0.15],
  [24, 0.3],
  [26, 0.5],
  [48, 0.8],
  [72, 0.9],
];

const graphs = fc
  .tuple(fc.constantFrom(...SHAPES), fc.constantFrom(1, 3, 100, 2 ** 40), fc.noBias(fc.nat()))
  .map(([[count, density], top, seed]) => {
    const next = uniform(seed);
    const lists = range(count).map(() => []);
    for (const a of range(count)) {
      for (const b of range(a).filter(() => next() < density)) {
        lists[a].push(b);
        lists[b].push(a);
      }
    }
    return { lists, weights: lists.map(() => Math.ceil(top * (1 - next()) ** 2)), seed };
  });

function onEveryBuild({ lists, weights }, work) {
  const [first, ...others] = BUILDS.map((build) =>
    scoped(build.core, () => {
      const graph = build.core.newGraph(build.putDoubles(weights));
      lists.forEach((list, vertex) => build.core.addRow(graph, vertex, build.putInts([vertex, ...list])));
      return work(build.core, build, graph);
    }),
  );
  for (const other of others) same(other, first);
  return first;
}

const present = ({ weights }) => range(weights.length).filter((vertex) => weights[vertex] > 0);
const weigh = ({ weights }, chosen) => sum(chosen.map((vertex) => weights[vertex]));
const optimum = (graph) =>
  heaviestSet(
    present(graph),
    (vertex) => graph.weights[vertex],
    (a, b) => graph.lists[a].includes(b),
  );

/** An independent set that each vertex joins by chance. */
function someSet(graph, next) {
  const chosen = [];
  for (const vertex of present(graph))
    if (next() < 0.4 && !chosen.some((other) => graph.lists[vertex].includes(other))) chosen.push(vertex);
  return chosen;
}

/** What is left, and some independent sets of that, each with what it is lifted to. */
function reduced(graph, work, trials) {
  return onEveryBuild(graph, (core, build, source) => {
    const handle = core.reduce(source, work, trials);
    const vertices = range(core.numbersUsed(handle));
    const left = {
      weights: vertices.map((vertex) => core.weight(handle, vertex)),
      lists: vertices.map((vertex) => [...build.takeInts(core.neighbours(handle, vertex))]),
    };
    const next = uniform(graph.seed);
    const lifts = range(6).map(() => {
      const chosen = someSet(left, next);
      const words = new Int32Array((vertices.length + 31) >> 5);
      for (const vertex of chosen) words[vertex >> 5] |= 1 << vertex;
      const bits = build.putInts(words);
      core.lift(handle, bits);
      const after = build.takeInts(bits);
      return [chosen, present(graph).filter((vertex) => (after[vertex >> 5] >> vertex) & 1)];
    });
    return { left, lifts, offset: core.offset(handle) };
  });
}

test("wherever the reductions stop, the optimum falls by their offset, and undoing them adds it to any answer", () =>
  forAll(
    fc.tuple(graphs, fc.constantFrom(0, 3e3, 3e4, Infinity), fc.constantFrom(0, 1e5, 1e6)),
    300,
    ([graph, work, trials]) => {
      const { left, lifts, offset } = reduced(graph, work, trials);
      for (const a of present(left)) {
        same(new Set([a, ...left.lists[a]]).size, left.lists[a].length + 1);
        same(
          left.lists[a].filter((b) => !left.lists[b].includes(a)),
          [],
        );
      }
      same(offset + optimum(left), optimum(graph));
      for (const [chosen, lifted] of lifts) {
        same(
          lifted.filter((a) => lifted.some((b) => graph.lists[a].includes(b))),
          [],
        );
        same(weigh(graph, lifted), offset + weigh(left, chosen));
      }
    },
  ));

test("trials empty graphs that the plain reductions leave", () => {
  const stuck = fc
    .sample(graphs, { numRuns: 60, seed: 1 })
    .filter((graph) => present(reduced(graph, Infinity, 0).left).length > 0);
  const emptied = stuck.filter((graph) => reduced(graph, Infinity, 2e7).offset === optimum(graph));
  expect(emptied.length).toBeGreaterThan(stuck.length / 2);
});

test("the cliques for HiGHS are maximal, and hold every edge", () =>
  forAll(graphs, 40, (graph) => {
    const cliques = [[]];
    for (const item of onEveryBuild(graph, (core, build, source) => build.takeInts(core.edgeCover(source)))) {
      if (item < 0) cliques.push([]);
      else cliques.at(-1).push(item);
    }
    const joined = (a, b) => a === b || graph.lists[a].includes(b);
    for (const clique of cliques.slice(0, -1))
      same(
        present(graph).filter((a) => clique.every((b) => joined(a, b))),
        clique,
      );
    graph.lists.forEach((list, a) => {
      const covered = new Set(cliques.filter((clique) => clique.includes(a)).flat());
      same(covered, new Set([a, ...list]));
    });
  }));
