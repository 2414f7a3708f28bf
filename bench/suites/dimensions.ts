// Intervals, three dimensions, and what two dimensions gain from their own code.
import {
  deepestPoint,
  independentSet,
  minimalBoxes,
  overlappingPairs,
  piercingSet,
  randomBoxes,
} from "helly";
import { type Context, counted } from "../context";
import { sieved, uniform } from "../inputs";
import { demand, demandValid, race } from "../measure";
import { PAPER, type Result } from "../solvers";

/** As fast, within the noise of a measurement. */
const NO_SLOWER = 0.95;

function inSpace({ full, patience, report }: Context): void {
  const count = full ? 1e5 : 5000;
  const options = { dimensions: 3 };
  const boxes = randomBoxes(count, options);
  for (const [algorithm, solve] of Object.entries(PAPER)) {
    let answer!: Result;
    const [ms] = race(patience, [() => solve(boxes, options)], ([result]) =>
      demandValid(boxes, (answer = result), options),
    );
    report.add(
      "Three dimensions",
      { algorithm, boxes: count },
      { kept: answer.stats.kept, size: answer.size, ms },
    );
    report.target(
      `${algorithm}, ${counted(count)} random in 3 dimensions: seconds`,
      ms / 1000,
      { atMost: 10 },
      full,
    );
  }
}

function onALine({ full, patience, report }: Context): void {
  const dimensions = 1;
  for (const count of full ? [1e4, 1e5, 1e6] : [1e4, 1e5]) {
    const boxes = randomBoxes(count, { dimensions });
    const weights = new Float64Array(count).map(uniform(5)).map((u) => Math.ceil(1000 * u));
    const problems = {
      independent: () => independentSet(boxes, { dimensions }),
      "weighted independent": () => independentSet(boxes, { dimensions, weights }),
      piercing: () => piercingSet(boxes, { dimensions }),
    };
    for (const [problem, solve] of Object.entries<() => Result>(problems)) {
      let size = 0;
      const [ms] = race(patience, [solve], ([result]) => {
        demandValid(boxes, result, problem.startsWith("weighted") ? { dimensions, weights } : { dimensions });
        demand(result.optimal, `auto did not prove its answer on ${count} intervals`);
        size = result.size;
      });
      report.add("Intervals under auto", { problem, boxes: count }, { size, ms });
    }
  }
}

/** The same rectangles with a third side that all share: the same problem, for the general code. */
function lifted(rectangles: Float64Array): Float64Array {
  const sources = [0, 1, -1, 2, 3, -1];
  return new Float64Array(1.5 * rectangles.length).map((_, at) =>
    sources[at % 6] < 0 ? 0 : rectangles[4 * Math.floor(at / 6) + sources[at % 6]],
  );
}

function inThePlane({ full, patience, report }: Context): void {
  const count = full ? 1e6 : 5e4;
  const all = randomBoxes(count);
  const tasks: Record<string, (boxes: Float64Array, options: { dimensions: number }) => number> = {
    minimalBoxes: (boxes, options) => minimalBoxes(boxes, options).length,
    overlappingPairs: (boxes, options) => overlappingPairs(boxes, options).length / 2,
    deepestPoint: (boxes, options) => deepestPoint(boxes, options).depth,
    mis: (boxes, options) => PAPER.mis(boxes, options).size,
    "gcc-i": (boxes, options) => PAPER["gcc-i"](boxes, options).size,
  };
  for (const [task, run] of Object.entries(tasks)) {
    const flat = task === "minimalBoxes" ? all : sieved(all);
    const solid = lifted(flat);
    // The sweep and bisection break ties differently.
    const slack = task in PAPER ? 0.03 : 0;
    const [plane, general] = race(
      patience,
      [() => run(flat, { dimensions: 2 }), () => run(solid, { dimensions: 3 })],
      ([a, b]) => demand(Math.abs(a - b) <= slack * a, `${task} gives ${a} in the plane and ${b} in space`),
    );
    const values = { "plane ms": plane, "general ms": general, "general / plane": general / plane };
    report.add(
      "The code for two dimensions against the general code",
      { task, boxes: flat.length / 4 },
      values,
    );
    report.target(`${task}: general code / code for two dimensions`, general / plane, { atLeast: NO_SLOWER });
  }
}

export function dimensions(context: Context): void {
  inSpace(context);
  onALine(context);
  inThePlane(context);
}
