// helly/exact against HiGHS alone. HiGHS gets the maximal cliques of the undominated boxes ready made, off the clock.
import * as helly from "helly/exact";
import loadHighs, { type Highs } from "highs";
import { maximalCliques } from "../cliques";
import type { Context } from "../context";
import { countOf, generate, type Input, sieved } from "../inputs";
import { allEqual, demandValid, once } from "../measure";

const LIMIT_MS = 60_000;

/** The optimum, or null if the time runs out. The matrix has a line for each clique: a row to pack, a column to cover. */
function highsAlone(
  highs: Highs,
  cliques: number[][],
  boxes: number,
  packing: boolean,
): [number | null, number] {
  const { objectiveSense, variableType, modelStatus } = highs.constants;
  const [numCols, numRows] = packing ? [boxes, cliques.length] : [cliques.length, boxes];
  const indices = Int32Array.from(cliques.flat());
  const starts = new Int32Array(cliques.length + 1);
  cliques.forEach((members, i) => (starts[i + 1] = starts[i] + members.length));
  const ones = (length: number): Float64Array => new Float64Array(length).fill(1);
  const free = ones(numRows).fill(packing ? -highs.infinity : highs.infinity);
  const columns = {
    numCols,
    colCost: ones(numCols),
    colLower: new Float64Array(numCols),
    colUpper: ones(numCols),
  };
  const rows = {
    numRows,
    rowLower: packing ? free : ones(numRows),
    rowUpper: packing ? ones(numRows) : free,
  };
  return once(() => {
    const model = highs.createModel({
      ...columns,
      ...rows,
      sense: objectiveSense[packing ? "maximize" : "minimize"],
      matrix: {
        format: packing ? "csr" : "csc",
        numRows,
        numCols,
        starts,
        indices,
        values: ones(indices.length),
      },
      integrality: Int32Array.from(ones(numCols), () => variableType.integer),
    });
    try {
      model.options.set({ output_flag: false, time_limit: LIMIT_MS / 1000 });
      if (model.run().modelStatus !== modelStatus.optimal) return null;
      return model.getSolution().colValue.filter((value) => value > 0.5).length;
    } finally {
      model.dispose();
    }
  });
}

export async function exact({ full, references, report }: Context): Promise<void> {
  const highs = await loadHighs();
  const measure = async (input: Input, judged: boolean): Promise<void> => {
    const { name, boxes } = input;
    const kept = sieved(boxes);
    const cliques = maximalCliques(kept);
    for (const problem of ["independentSet", "piercingSet"] as const) {
      const samples = [];
      // The first round also loads and warms both, so the best of the rounds stands.
      for (let round = 0; round < (full ? 3 : 2); round++) {
        const result = await helly[problem](boxes, { timeLimitMs: LIMIT_MS });
        const [optimum, alone] = highsAlone(highs, cliques, kept.length / 4, problem === "independentSet");
        demandValid(boxes, result);
        if (result.optimal && optimum !== null) allEqual([result.size, optimum]);
        samples.push({ result, optimum, alone });
        if (!result.optimal || optimum === null) break;
      }
      const { result, optimum } = samples.at(-1)!;
      const ours = Math.min(...samples.map((sample) => sample.result.stats.timeMs.total));
      const alone = Math.min(...samples.map((sample) => sample.alone));
      const proved = [result.optimal && "helly", optimum !== null && "HiGHS"].filter(Boolean).join(", ");
      const values = {
        answer: result.size,
        "proved by": proved,
        "helly ms": ours,
        "HiGHS ms": alone,
        "HiGHS / helly": alone / ours,
      };
      report.add("helly/exact against HiGHS alone", { input: name, boxes: countOf(input), problem }, values);
      if (judged)
        report.target(`${name}, exact ${problem}: HiGHS alone / helly`, result.optimal ? alone / ours : 0, {
          atLeast: 3,
        });
    }
  };
  for (const input of full
    ? [generate("random", 1000), generate("random", 2000), generate("labels", 5000)]
    : [generate("random", 400)])
    await measure(input, false);
  for (const { input, proved } of references) if (proved) await measure(input, true);
}
