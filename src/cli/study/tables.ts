// The study's tables, as cells of text for the terminal and the report alike.
import type { Judgement } from "./claims";
import { PAPER_ALGORITHMS, RUN_NAMES, RUNS } from "./design";
import { format, percent } from "./format";
import { average, field, over, type Quantity, RATIO, type Sample, shared, type Summary } from "./summary";

export interface Table {
  title: string;
  head: string[];
  /** A line whose first cell is empty goes on from the line above. */
  body: string[][];
}

export type Column = [head: string, quantity: Quantity, digits: number];

function withSpread(sample: Sample | undefined, digits: number): string {
  if (!sample) return "";
  const mean = format(sample.mean, digits);
  return sample.values.length > 1 ? `${mean} ± ${format(sample.spread, digits)}` : mean;
}

/** A line for each size, and two more where the paper has figures. No table if nothing in it was run. */
export function tabulate(summary: Summary, title: string, wanted: Column[], compare = false): Table[] {
  const columns = wanted
    .map(([head, quantity, digits]) => ({ head, quantity, digits, samples: summary.samples(quantity) }))
    .filter(({ samples }) => samples.length > 0);
  const body = [...summary.sizes.keys()].flatMap((n) => {
    const ours = columns.map(({ samples }) => samples.find((sample) => sample.n === n));
    const count = Math.max(0, ...ours.map((sample) => sample?.values.length ?? 0));
    if (count === 0) return [];
    const line = [
      format(n),
      format(count),
      ...ours.map((sample, i) => withSpread(sample, columns[i].digits)),
    ];
    const theirs = columns.map(({ quantity }) => summary.published(quantity, n));
    if (!compare || theirs.some(Number.isNaN)) return [line];
    return [
      line,
      [
        "",
        "paper",
        ...theirs.map((value, i) => format(value, columns[i].digits > 1 ? columns[i].digits : 0)),
      ],
      ["", "deviation", ...ours.map((sample, i) => (sample ? percent(sample.mean / theirs[i] - 1) : ""))],
    ];
  });
  return body.length > 0
    ? [{ title, head: ["n", "instances", ...columns.map(({ head }) => head)], body }]
    : [];
}

/** Table 1, and the answers and bounds of `auto`. */
export function sizeTables(summary: Summary): Table[] {
  const greedy = PAPER_ALGORITHMS.map((run): Column => [RUNS[run].label, field(run), 1]);
  const title = summary.dimensions === 2 ? "Table 1" : "Sizes";
  return [
    ...tabulate(summary, `${title}: mean ± standard deviation`, [...greedy, ["GCC_I / MIS", RATIO, 3]], true),
    ...tabulate(summary, "auto: answers and proved bounds", [
      ["independent", field("auto-independent"), 1],
      ["upper bound", field("auto-independent", "bound"), 1],
      ["lower bound", field("auto-piercing", "bound"), 1],
      ["piercing", field("auto-piercing"), 1],
      ["piercing / independent", over(field("auto-piercing"), field("auto-independent")), 3],
    ]),
  ];
}

export function costTables(summary: Summary): Table[] {
  return tabulate(summary, "Boxes kept, and the steps of GCC_I", [
    ["kept", shared("kept"), 0],
    ["Φ", field("gcc-i", "phi"), 1],
    ["Θ", field("gcc-i", "theta"), 1],
  ]);
}

export function claimTables(summary: Summary, judgements: Judgement[]): Table[] {
  const tested = judgements.filter(({ samples }) => samples.length > 0);
  const cell = ({ samples, holds }: Judgement, n: number): string => {
    const sample = samples.find((sample) => sample.n === n);
    if (!sample) return "";
    const broken = sample.values.filter((value) => !holds(value)).length;
    return `${holds(sample.mean) ? "" : "✗ "}${format(sample.mean, 3)} (${broken}/${sample.values.length})`;
  };
  const title = "The claims at each size: the mean, ✗ if it fails, and how many single instances fail";
  const body = [...summary.sizes.keys()].map((n) => [format(n), ...tested.map((claim) => cell(claim, n))]);
  return tested.length > 0 ? [{ title, head: ["n", ...tested.map(({ measure }) => measure)], body }] : [];
}

/** The slope of a least-squares line through the means, on log axes. */
function exponent(samples: Sample[]): number {
  const [xs, ys] = [samples.map(({ n }) => Math.log(n)), samples.map(({ mean }) => Math.log(mean))];
  const centre = average(xs);
  return average(xs.map((x, i) => (x - centre) * ys[i])) / average(xs.map((x) => (x - centre) ** 2));
}

export function growthTables(summary: Summary): Table[] {
  const fits = RUN_NAMES.map((run) => ({ run, samples: summary.samples(field(run)) })).filter(
    ({ samples }) => samples.length > 1,
  );
  const title = "Growth: the k that best fits size ∝ nᵏ; √n would be 0.5";
  const body = [fits.map(({ samples }) => format(exponent(samples), 3))];
  return fits.length > 0 ? [{ title, head: fits.map(({ run }) => RUNS[run].label), body }] : [];
}

export function tableText({ title, head, body }: Table): string {
  const lines = [head, ...body];
  const widths = head.map((_, i) => Math.max(...lines.map((line) => line[i].length)));
  const padded = lines.map((line) => line.map((cell, i) => cell.padStart(widths[i])).join("  "));
  return [title, ...padded].join("\n");
}
