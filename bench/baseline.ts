// Compares a run with an earlier one.
import { readFileSync } from "node:fs";
import { demand } from "./measure";
import { FORMAT_VERSION, type Report } from "./report";

/** Less than this is within the noise between two runs. */
const SLOWDOWN = 1.05;
/** Times that a clock sets, or that are not helly's, say nothing of helly's speed. */
const NOT_OURS = /limit|flatbush|box-intersect|rbush|HiGHS|literal|as-bind/;

export type Baseline = Pick<Report, "version" | "tables">;

export function readBaseline(path: string): Baseline {
  let baseline;
  try {
    baseline = JSON.parse(readFileSync(path, "utf8"));
  } catch (cause) {
    throw new Error(`cannot read the baseline ${path}: ${(cause as Error).message}`, { cause });
  }
  demand(!(baseline?.version > FORMAT_VERSION), `${path} was written by a newer version of the benchmark`);
  demand(
    baseline?.version === FORMAT_VERSION && baseline.tables,
    `${path} is not a results.json of this benchmark`,
  );
  return baseline;
}

export function compare(report: Report, baseline: Baseline): void {
  let compared = false;
  for (const [title, rows] of Object.entries(report.tables)) {
    const earlier = new Map(
      baseline.tables[title]?.map(({ keys, values }) => [JSON.stringify(keys), values]),
    );
    const changes = rows.flatMap(({ keys, values }) =>
      Object.entries(values).flatMap(([column, now]) => {
        const before = earlier.get(JSON.stringify(keys))?.[column];
        const what = [...Object.values(keys), column].join(", ");
        return /\bms$/.test(column) && !NOT_OURS.test(what) && now && before
          ? [{ what, ratio: +now / +before }]
          : [];
      }),
    );
    if (changes.length === 0) continue;
    compared = true;
    const mean = Math.exp(changes.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / changes.length);
    const worst = changes.reduce((a, b) => (b.ratio > a.ratio ? b : a));
    const values = {
      times: changes.length,
      "geometric mean": mean,
      worst: worst.ratio,
      "worst at": worst.what,
    };
    report.add("Time against the baseline", { table: title }, values);
    report.target(`${title}: time against the baseline`, mean, { atMost: SLOWDOWN });
  }
  if (!compared) console.error("The baseline has no measurement in common with this run.");
}
