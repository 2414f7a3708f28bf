// The files that a study leaves beside its rows.
import { escapeText } from "../support/svg";
import { counted } from "../support/text";
import { chartsOf } from "./charts";
import type { Judgement } from "./claims";
import { RUNS } from "./design";
import { drawChart } from "./draw";
import type { Study } from "./journal";
import { CITATION } from "./paper";
import type { Summary } from "./summary";
import { claimTables, costTables, growthTables, sizeTables, type Table } from "./tables";
import { THEOREMS, theoremTables } from "./theorems";

export const REPORT = "report.html";

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin-top: 2.5rem }
h3 { font-size: 1rem; margin: 2rem 0 0.5rem }
li { margin: 0.4rem 0; padding-left: 0.7rem; border-left: 4px solid #999; list-style: none }
ul { padding: 0 }
.holds { border-color: #009e73 }
.fails { border-color: #d55e00 }
.wide { overflow-x: auto }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums }
th, td { padding: 0.15rem 0.7rem; text-align: right; white-space: nowrap }
tbody tr { border-top: 1px solid #ddd }
tbody tr.more { border: 0; color: #666 }
figure { margin: 1.5rem 0 }`;

function tableHtml({ title, head, body }: Table): string {
  const cells = (tag: string, line: string[]): string =>
    line.map((cell) => `<${tag}>${escapeText(cell)}</${tag}>`).join("");
  const lines = body.map((line) => `<tr${line[0] === "" ? ' class="more"' : ""}>${cells("td", line)}</tr>`);
  return `<h3>${escapeText(title)}</h3>
<div class="wide" tabindex="0"><table><thead><tr>${cells("th", head)}</tr></thead><tbody>
${lines.join("\n")}
</tbody></table></div>`;
}

function csv({ settings, rows }: Study): string {
  const head = "n,seed,algorithm,size,kept,phi,theta,time_ms,sieve_ms,problem,bound,dimensions,helly";
  const names = head.replaceAll("_ms", "Ms").split(",");
  const lines = rows.map((row) => {
    const fields: Record<string, unknown> = { ...row, ...RUNS[row.run], dimensions: settings.dimensions };
    return names.map((name) => fields[name]);
  });
  return [head, ...lines, ""].join("\n");
}

function versionsOf({ rows }: Study): string[] {
  return [...new Set(rows.map((row) => row.helly))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
}

/** A warning, if more than one version of helly made the rows. */
export function mixedVersions(study: Study): string[] {
  const shares = versionsOf(study).map(
    (version) =>
      `${version} made ${counted(study.rows.filter((row) => row.helly === version).length, "run")}`,
  );
  if (shares.length < 2) return [];
  return [
    `The rows mix versions of helly: ${shares.join(", ")}. Times, and the answers and bounds of auto, ` +
      "may differ between versions; runs.csv has the version of each row.",
  ];
}

function html(study: Study, summary: Summary, judgements: Judgement[], figures: string[]): string {
  const { seed, dimensions, backend, effort } = study.settings;
  const made = `helly ${versionsOf(study).join(" and ")}, ${backend} back end, seeds from ${seed}${effort === undefined ? "" : `, effort ${effort}`}`;
  const claims = judgements.map(
    ({ outcome, statement, verdict }) =>
      `<li class="${outcome}"><b>${escapeText(statement)}</b><br>${escapeText(verdict)}</li>`,
  );
  const tables = (list: Table[]): string => list.map(tableHtml).join("\n");
  const theorems = tables(theoremTables(summary));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>helly study</title>
<style>${STYLE}
</style>
<h1>Is greedy good? Random boxes in ${counted(dimensions, "dimension")}</h1>
<p>The experiment of ${CITATION}, repeated. Each box is spanned by two uniform random points.
${counted(study.rows.length, "run")}; ${escapeText(made)}.</p>
${mixedVersions(study)
  .map((warning) => `<p><b>${escapeText(warning)}</b></p>`)
  .join("")}
<h2>The paper's claims</h2>
<p>Each is judged by the mean over the instances of each size, given in brackets.
The paper states its constants for two dimensions.</p>
<ul>
${claims.join("\n")}
</ul>
${tables(claimTables(summary, judgements))}
<h2>Sizes</h2>
${tables([...sizeTables(summary), ...growthTables(summary), ...costTables(summary)])}
${theorems && `<h2>Beside the theorems</h2>\n<p>${escapeText(THEOREMS)}</p>\n${theorems}`}
<h2>Figures</h2>
<p>Marks are means, and the bars on the ratio one standard deviation. An instance is generated and sieved once; the time
of an algorithm is that of its call on the boxes kept. GCC_I and MIS_I are one run.</p>
${figures.map((svg) => `<figure>${svg}</figure>`).join("\n")}
</html>
`;
}

/** The text of each file, by name. */
export function reportFiles(study: Study, summary: Summary, judgements: Judgement[]): Map<string, string> {
  const figures = new Map<string, string>();
  for (const chart of chartsOf(summary)) {
    const svg = drawChart(summary, chart);
    if (svg) figures.set(`${chart.name}.svg`, `${svg}\n`);
  }
  return new Map([
    ["runs.csv", csv(study)],
    ...figures,
    [REPORT, html(study, summary, judgements, [...figures.values()])],
  ]);
}
