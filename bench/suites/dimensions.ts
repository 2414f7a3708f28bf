// Intervals, three and four dimensions, and what two dimensions gain from their own code.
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
import { PAPER, type Result, type Solver } from "../solvers";

/** As fast, within the noise of a measurement. */
const NO_SLOWER = 0.95;

function inSpace({ full, patience, report }: Context, dimensions: number, count: number): void {
  const options = { dimensions };
  const boxes = randomBoxes(count, options);
  const solvers = {
    ...PAPER,
    "auto piercing, effort 0": () => piercingSet(boxes, { dimensions, effort: 0 }),
  };
  let answers: Result[] = [];
  const times = race(
    patience,
    Object.values(solvers).map((solve: Solver) => () => solve(boxes, options)),
    (results) => (answers = results).forEach((result) => demandValid(boxes, result, options)),
  );
  const names = Object.keys(solvers);
  names.forEach((algorithm, i) => {
    const values = { kept: answers[i].stats.kept, size: answers[i].size, ms: times[i] };
    report.add("Three and four dimensions", { dimensions, boxes: count, algorithm }, values);
  });
  const [mis, exact, rough] = [names.indexOf("mis"), names.indexOf("gcc-i"), names.length - 1];
  const name = `${counted(count)} random in ${dimensions} dimensions`;
  report.target(`${name}: slowest, seconds`, Math.max(...times) / 1000, { atMost: 5 }, full);
  report.target(
    `${name}: piercing at effort 0 / mis, in time`,
    times[rough] / times[mis],
    { atMost: 5 },
    full,
  );
  report.target(
    `${name}: piercing at effort 0 / gcc-i, in points`,
    answers[rough].size / answers[exact].size,
    { atMost: 1.1 },
  );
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
    // The sweep and the tally break ties differently.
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
  inSpace(context, 3, context.full ? 1e5 : 5000);
  inSpace(context, 4, context.full ? 2e4 : 2000);
  onALine(context);
  inThePlane(context);
}
