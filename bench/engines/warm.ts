// Runs in each engine: the times of calls that the engine has had the chance to optimise.
import { type Backend, independentSet, minimalBoxes, randomBoxes } from "helly";
import { demand, type Patience, race } from "../measure";
import { cornersOf, scatter } from "../places";
import { heaviestFirst } from "../plain";
import { answerOf, SOLVERS } from "../solvers";

const BACKENDS: Backend[] = ["wasm", "js"];
const TASKS: [task: string, boxes: number][] = [
  ["sieve", 1e6],
  ["gcc-i", 1e6],
  ["mis", 1e6],
  ["auto independent", 5e4],
  ["auto piercing", 5e4],
];

export interface WarmTimes {
  /** Each in milliseconds, on WASM and then on JavaScript. */
  tasks: { task: string; boxes: number; times: number[] }[];
  /** Plain JavaScript, and then `priority` on WASM and on JavaScript. */
  first: number[];
}

function sameSets(answers: ArrayLike<number>[]): void {
  const texts = answers.map((answer) => Float64Array.from(answer).sort().join());
  demand(new Set(texts).size === 1, "the contenders' answers differ");
}

export function warmTimes(patience: Patience): WarmTimes {
  const candidates = cornersOf(scatter(5000, 1920, 1080), 3);
  const { boxes, ...constraints } = candidates;
  const priority = BACKENDS.map(
    (backend) => () => independentSet(boxes, { ...constraints, algorithm: "priority", backend }).indices,
  );
  const contenders = [() => heaviestFirst(candidates), ...priority];
  const first = race<ArrayLike<number>>({ ...patience, roundMs: 100 }, contenders, sameSets);

  const tasks = TASKS.map(([task, count]) => {
    const boxes = randomBoxes(count);
    const runs = BACKENDS.map(
      (backend) => () =>
        task === "sieve" ? minimalBoxes(boxes, { backend }) : answerOf(SOLVERS[task](boxes, { backend })),
    );
    return { task, boxes: count, times: race(patience, runs, sameSets) };
  });
  return { tasks, first };
}
