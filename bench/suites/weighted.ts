// The part of the suite `sparse` that has weights, groups and `start`.
import { type IndependentOptions, type IndependentResult, independentSet } from "helly";
import { type Context, counted } from "../context";
import { evenWeights, labels, shuffledRow, squares } from "../inputs";
import { demand, demandValid, inChild, race, sample } from "../measure";
import { cornersOf, scatter, townLabels, towns } from "../places";

type Task = IndependentOptions & { boxes: Float64Array };

const solve = ({ boxes, ...options }: Task): IndependentResult => independentSet(boxes, options);

function check({ boxes, weights, groups }: Task, result: IndependentResult): void {
  demandValid(boxes, result, { weights, groups });
}

function raceTasks({ patience }: Context, tasks: Task[]): (IndependentResult & { ms: number })[] {
  let results: IndependentResult[] = [];
  const contenders = tasks.map((task) => () => solve(task));
  const times = race(patience, contenders, (answers) => {
    answers.forEach((answer, i) => check(tasks[i], answer));
    results = answers;
  });
  return results.map((result, i) => ({ ...result, ms: times[i] }));
}

function besidePlainLabels(context: Context, count: number): void {
  const { full, report } = context;
  const boxes = labels(count);
  const fewer = 0.22 * count;
  const side = 45 * Math.sqrt(count);
  const tasks: Record<string, Task> = {
    [`${counted(count)} labels`]: { boxes },
    [`${counted(count)} weighted labels`]: { boxes, weights: evenWeights(count) },
    [`${counted(count / 4)} places`]: cornersOf(scatter(count / 4, side, side), 3),
    [`${counted(fewer)} labels`]: { boxes: labels(fewer) },
  };
  const names = Object.keys(tasks);
  const times = raceTasks(context, Object.values(tasks)).map(({ weight, upperBound, ms }, i) => {
    report.add("auto with weights and groups", { input: names[i] }, { weight, bound: upperBound, ms });
    return ms;
  });
  for (const i of [1, 2])
    report.target(`auto: time on ${names[i]} / on ${names[0]}`, times[i] / times[0], { atMost: 2 }, full);
  const perBox = times[3] / fewer / (times[0] / count);
  report.target(`auto: time for each box of ${names[3]} / of ${names[0]}`, perBox, { atMost: 1.3 }, full);
}

function tenTimesAsMany({ full, report }: Context, count: number): void {
  const [small, large] = [count, 10 * count].map((boxes) => {
    const values = ["labels", boxes, "auto independent", "weighted"];
    const { answer, megabytes } = inChild<{ ms: number }>("build/bench/alone.js", values);
    report.add("Weighted labels, in a new process", { boxes }, { ms: answer.ms, "peak MB": megabytes });
    return { ms: answer.ms, megabytes };
  });
  const name = `auto, ${counted(10 * count)} weighted labels`;
  report.target(`${name}: peak MB`, large.megabytes, { atMost: 1200 }, full);
  report.target(`${name}: time / time at a tenth`, large.ms / small.ms, { atMost: 13 }, full);
}

async function onTowns(context: Context): Promise<void> {
  const { full, report } = context;
  const places = (await towns()).filter((_, i) => full || i % 64 === 0);
  const { one, four } = townLabels(places, full ? 7 : 4);
  const tasks: Record<string, Task> = {
    "one label": { boxes: one.boxes },
    "one label, weighted": one,
    "four corners": { boxes: four.boxes, groups: four.groups },
    "four corners, weighted": four,
  };
  for (const [input, task] of Object.entries(tasks)) {
    const settings: Record<string, Task> = {
      "first pass": { ...task, timeLimitMs: 0 },
      "effort 0": { ...task, effort: 0 },
      "default effort": task,
      ...(!task.weights && {
        [task.groups ? "mis, ignoring groups" : "mis"]: { boxes: task.boxes, algorithm: "mis" },
      }),
    };
    const results = raceTasks(context, Object.values(settings));
    Object.keys(settings).forEach((setting, i) => {
      const { weight, upperBound, ms } = results[i];
      report.add(`${counted(places.length)} towns`, { input, setting }, { weight, bound: upperBound, ms });
    });
    if (task.weights) continue;
    report.target(`towns, ${input}: first pass / mis`, results[0].ms / results[3].ms, { atMost: 1 }, full);
  }
}

/** Each heavy box that comes in makes room for the next, so repeated passes over the row would be quadratic. */
function startOnRow(context: Context): void {
  const count = 20_000;
  const row = shuffledRow(count);
  const start = [...row.weights.keys()].filter((box) => row.weights[box] === 2);
  const [without, started] = raceTasks(context, [row, { ...row, start }]);
  demand(started.weight >= 2 * start.length, "an answer is lighter than its start");
  context.report.add(
    "A shuffled row, started from its light boxes",
    { boxes: count },
    { weight: started.weight, ms: started.ms, "weight without": without.weight, "without ms": without.ms },
  );
  context.report.target("shuffled row: time with start / without", started.ms / without.ms, { atMost: 5 });
}

function startUnderLimits({ full, report }: Context): void {
  const count = full ? 300_000 : 30_000;
  const input = { boxes: squares(count, 8), weights: evenWeights(count) };
  // The start is the answer for other weights, as when priorities have changed.
  const { indices: start } = solve({ ...input, weights: input.weights.toReversed(), algorithm: "priority" });
  const limits = [0, ...(full ? [200, 500, 1000, 2000] : [20, 50, 100, 200])];
  const outcomes = sample(
    3,
    limits.map((timeLimitMs) => () => solve({ ...input, start, timeLimitMs })),
    (result) => {
      check(input, result);
      return { weight: result.weight };
    },
  );
  const name = `${counted(count)} weighted squares of degree 8, with start`;
  const overruns = outcomes.map(({ weight, ms }, i) => {
    report.add(name, { "limit ms": limits[i] }, { weight, "time under limit ms": ms });
    return ms / Math.max(limits[i], outcomes[0].ms);
  });
  report.target(
    `${name}: time / limit or first pass, at worst`,
    Math.max(...overruns),
    { atMost: 1.1 },
    full,
  );
}

export async function weighted(context: Context, count: number): Promise<void> {
  besidePlainLabels(context, count);
  tenTimesAsMany(context, count);
  await onTowns(context);
  startOnRow(context);
  startUnderLimits(context);
}
