// Growth with size, the hard shapes, and runs too large for memory.
import { type IndependentResult, independentSet, type PiercingResult, randomBoxes } from "helly";
import { type Context, counted } from "../context";
import { generate, SHAPES, weightedLabels } from "../inputs";
import { demand, demandValid, inChild, race } from "../measure";
import { PAPER, SOLVERS } from "../solvers";

export function scaling({ full, patience, report }: Context): void {
  const sizes = full ? [5e4, 1e5, 1e6, 1e7] : [5e4, 1e5, 1e6];
  const all = randomBoxes(sizes.at(-1)!);
  for (const [algorithm, solve] of Object.entries(PAPER)) {
    const times = sizes.map((count) => {
      const boxes = all.subarray(0, 4 * count);
      return race(
        patience,
        [() => solve(boxes)],
        ([result]) => count <= 1e5 && demandValid(boxes, result),
      )[0];
    });
    report.add(
      "Random boxes by size",
      { algorithm },
      Object.fromEntries(sizes.map((count, i) => [`${counted(count)} ms`, times[i]])),
    );
    for (let i = 2; i < sizes.length; i++)
      report.target(`${algorithm}: time at ${counted(sizes[i])} / time at a tenth`, times[i] / times[i - 1], {
        atMost: 15,
      });
  }

  for (const { name, boxes, weights } of [generate("labels", 5000), weightedLabels(5000)]) {
    // In an animation the call is warm.
    const [ms] = race(
      { ...patience, rounds: 10 },
      [() => independentSet(boxes, { weights, effort: 0 })],
      ([result]) => demandValid(boxes, result, { weights }),
    );
    report.add("One frame: effort 0", { input: name, boxes: 5000 }, { ms });
    report.target(`effort 0, 5,000 ${name}: ms`, ms, { atMost: 5 });
  }
}

export function shapes({ full, report }: Context): void {
  for (const [shape, { count: whole, optimum, excused }] of Object.entries(SHAPES)) {
    const count = full ? whole : whole / 10;
    const runs = Object.keys(SOLVERS).map((algorithm) => {
      const { answer, megabytes } = inChild<{ size: number; ms: number }>("build/bench/alone.js", [
        shape,
        count,
        algorithm,
      ]);
      const { size, ms } = answer;
      demand(
        size === optimum(count) || Boolean(excused?.includes(algorithm)),
        `${algorithm} answers ${size} on ${shape}`,
      );
      report.add("Hard shapes", { shape, boxes: count, algorithm }, { size, ms, "peak MB": megabytes });
      return { ms, megabytes };
    });
    const name = `${shape}, ${counted(count)}`;
    report.target(
      `${name}: slowest, seconds`,
      Math.max(...runs.map(({ ms }) => ms)) / 1000,
      { atMost: 10 },
      full,
    );
    report.target(
      `${name}: peak MB`,
      Math.max(...runs.map(({ megabytes }) => megabytes)),
      { atMost: 1000 },
      full,
    );
  }
}

/** The command line, which streams the boxes and sieves on several threads. */
export function huge({ full, report }: Context): void {
  const run = (command: string[], count: number, seconds: number, most: number): void => {
    const { answer, ms, megabytes } = inChild<{ size?: number; indices: unknown[] }>("dist/cli.js", [
      ...command,
      "--random",
      count,
      "--json",
    ]);
    const name = `helly ${command.join(" ")} --random ${count.toExponential().replace("+", "")}`;
    report.add(
      "The command line",
      { command: name },
      { size: answer.size ?? answer.indices.length, ms, "peak MB": megabytes },
    );
    report.target(`${name}: seconds`, ms / 1000, { atMost: seconds }, full);
    report.target(`${name}: peak MB`, megabytes, { atMost: most }, full);
  };
  run(["reduce"], full ? 1e9 : 1e7, 60, 500);
  for (const algorithm of Object.keys(PAPER))
    run(
      [algorithm.startsWith("mis") ? "independent" : "pierce", "--algorithm", algorithm],
      full ? 1e8 : 1e5,
      180,
      2000,
    );
}

/** Both problems of the paper's boxes from the command line, and the ratio that the two answers prove. */
export function large({ full, report }: Context): void {
  const runs: [count: number, limit: number | null, atMost: number, seconds: number][] = [
    [1e7, null, 1.12, 15],
    [1e7, 10, 1.09, 11],
    [1e8, 90, 1.12, 99],
  ];
  for (const [count, limit, atMost, seconds] of full ? runs : [[1e5, null, 1.05, 5] as const]) {
    const command = [
      "solve",
      "--random",
      count.toExponential().replace("+", ""),
      ...(limit ? ["-t", limit] : []),
    ];
    const { answer, ms, megabytes } = inChild<{ independent: IndependentResult; piercing: PiercingResult }>(
      "dist/cli.js",
      [...command, "--json"],
    );
    const { independent, piercing } = answer;
    const name = `helly ${command.join(" ")}`;
    report.add(
      "Large random input",
      { command: name },
      {
        independent: independent.size,
        "upper bound": independent.upperBound,
        "lower bound": piercing.lowerBound,
        piercing: piercing.size,
        ms,
        "peak MB": megabytes,
      },
    );
    report.target(`${name}: piercing / independent`, piercing.size / independent.size, { atMost });
    report.target(`${name}: seconds`, ms / 1000, { atMost: seconds });
    report.target(`${name}: peak MB`, megabytes, { atMost: 2000 });
  }
}
