// WASM against JavaScript.
import { type Backend, minimalBoxes } from "helly";
import { type Context, counted } from "../context";
import { scoped } from "../core/build";
import { loadLoops, sidesOf } from "../core/crossing";
import { countOf, DISTRIBUTIONS, generate, type Input, sieved } from "../inputs";
import { allEqual, type Patience, race } from "../measure";
import { answerOf, AUTO, PAPER, type Solver } from "../solvers";

export const TABLE = "WASM against JavaScript";
const BACKENDS: Backend[] = ["wasm", "js"];
/** The suite has some two hundred races, so each is short, and a slow one is run once. */
const PATIENCE = { rounds: 3, roundMs: 15, enoughMs: 200 };
/** A search does the same steps at any effort, and at this one JavaScript takes only seconds. */
const EFFORT = 0.2;

/** The times, on WASM and on JavaScript, of each hot loop on the boxes that the sieve keeps. */
async function raceLoops(patience: Patience, boxes: Float64Array): Promise<Record<string, number[]>> {
  const builds = [await loadLoops("release"), await loadLoops("js")];
  const sides = sidesOf(builds[0], sieved(boxes));
  const loaded = builds.map((build) => {
    const [lo, hi] = sides.map((side) => build.putInts(side));
    return { build, core: build.core, lo, hi, rows: build.core.buildRows(lo, hi) };
  });
  allEqual(loaded.map(({ build, core, rows }) => build.takeInts(core.countRows(rows))));
  const time = (loop: (each: (typeof loaded)[0]) => unknown): number[] =>
    race(
      patience,
      loaded.map((each) => () => scoped(each.core, () => loop(each))),
      allEqual,
    );
  return {
    sweep: time(({ build, core, lo, hi }) => build.takeInts(core.sweep(lo, hi))),
    incidence: time(({ core, lo, hi }) => void core.buildRows(lo, hi)),
    "simplicial scan": time(({ build, core, rows }) => build.takeInts(core.scanRows(rows))),
  };
}

function raceSolver(
  patience: Patience,
  solve: Solver,
  { boxes, dimensions }: Input,
  effort?: number,
): number[] {
  return race(
    patience,
    BACKENDS.map((backend) => () => answerOf(solve(boxes, { backend, dimensions, effort }))),
    allEqual,
  );
}

const valuesOf = ([wasm, js]: number[]): Record<string, number> => ({
  "WASM ms": wasm,
  "JS ms": js,
  "JS / WASM": js / wasm,
});

export async function backends({ full, files, report }: Context): Promise<void> {
  // JavaScript needs more than one small input to reach its speed.
  const warmUp = generate("random", 2e4);
  await raceLoops(PATIENCE, warmUp.boxes);
  for (const solve of Object.values(PAPER)) raceSolver(PATIENCE, solve, warmUp);
  for (const solve of Object.values(AUTO)) raceSolver(PATIENCE, solve, warmUp, full ? EFFORT : 0);

  const measure = async (input: Input): Promise<void> => {
    const { name, boxes, dimensions } = input;
    const add = (task: string, times: number[]): void =>
      report.add(TABLE, { input: name, boxes: countOf(input), task }, valuesOf(times));
    add(
      "sieve",
      race(
        PATIENCE,
        BACKENDS.map((backend) => () => minimalBoxes(boxes, { backend, dimensions })),
        allEqual,
      ),
    );
    if (dimensions === 2)
      for (const [task, times] of Object.entries(await raceLoops(PATIENCE, boxes))) add(task, times);
    for (const [task, solve] of Object.entries(PAPER)) add(task, raceSolver(PATIENCE, solve, input));
    for (const [task, solve] of Object.entries(AUTO)) {
      add(`${task}, effort 0`, raceSolver(PATIENCE, solve, input, 0));
      if (full && countOf(input) <= 1e5)
        add(`${task}, effort ${EFFORT}`, raceSolver(PATIENCE, solve, input, EFFORT));
    }
  };
  for (const name of Object.keys(DISTRIBUTIONS) as (keyof typeof DISTRIBUTIONS)[])
    for (const count of full ? [1e3, 1e4, 1e5, 1e6] : [1e3, 2e4]) await measure(generate(name, count));
  for (const file of files) await measure(file);
}

/** The ratios that have targets. */
export async function ratios({ patience, report }: Context): Promise<void> {
  const input = generate("random", 1e6);
  const judge = (task: string, count: number, times: number[], atLeast: number): void => {
    report.add("WASM against JavaScript on random boxes", { task, boxes: count }, valuesOf(times));
    report.target(`${task}, ${counted(count)} random: JS / WASM`, times[1] / times[0], { atLeast });
  };
  const patient = { ...patience, rounds: 2 * patience.rounds, enoughMs: 3 * patience.enoughMs };
  judge("incidence", 1e6, (await raceLoops(patient, input.boxes)).incidence, 6);
  for (const task of ["gcc-i", "mis"]) judge(task, 1e6, raceSolver(patient, PAPER[task], input), 2.5);
  for (const [task, solve] of Object.entries(AUTO))
    judge(task, 5e4, raceSolver(patience, solve, generate("random", 5e4)), 3);
}
