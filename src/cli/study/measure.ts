import { independentSet } from "../../api/independent";
import { piercingSet } from "../../api/piercing";
import { SieveStream } from "../../solve/stream";
import { randomChunks } from "../../support/random";
import type { IndependentResult, Options, PiercingResult } from "../../types";
import { type Row, type Run, RUNS, type Settings, type Task } from "./design";

type Result = IndependentResult | PiercingResult;

const toMicroseconds = (ms: number): number => Math.round(ms * 1000) / 1000;

function solve(boxes: Float64Array, run: Run, options: Options, effort?: number): Result {
  const chosen = RUNS[run];
  const all = chosen.algorithm === "auto" ? { ...options, effort } : options;
  return chosen.problem === "piercing"
    ? piercingSet(boxes, { ...all, algorithm: chosen.algorithm })
    : independentSet(boxes, { ...all, algorithm: chosen.algorithm });
}

/** Makes the runs of one instance, and gives the row of each as it ends. */
export function* measure(task: Task, settings: Settings): Generator<Row> {
  const { n, seed } = task;
  const { backend, dimensions, effort } = settings;
  const started = performance.now();
  // Boxes are sieved as they are generated, so only the kept ones take memory.
  const stream = new SieveStream({ backend, dimensions }, "either");
  for (const [chunk, first] of randomChunks(0, n, { seed, dimensions })) stream.addChecked(chunk, first);
  const boxes = stream.finish().boxes;
  const sieveMs = toMicroseconds(performance.now() - started);
  const results = new Map<Run, Result>();
  for (const run of task.runs) {
    // mis-i is the Φ simplicial boxes of the gcc-i run.
    const source = run === "mis-i" ? "gcc-i" : run;
    const result = results.get(source) ?? solve(boxes, source, { backend, dimensions, seed }, effort);
    results.set(source, result);
    const { phi, theta, timeMs } = result.stats;
    yield {
      n,
      seed,
      run,
      size: run === "mis-i" ? phi : result.size,
      bound: "upperBound" in result ? result.upperBound : result.lowerBound,
      kept: boxes.length / (2 * dimensions),
      phi,
      theta,
      timeMs: toMicroseconds(timeMs.total),
      sieveMs,
    };
  }
}
