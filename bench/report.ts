// What a run has measured, and its tables as Markdown.
import { readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, loadavg, platform, totalmem } from "node:os";

export const FORMAT_VERSION = 1;

export type Cell = string | number | null;

/** `keys` say what was run, and `values` how it went. The name of a time ends in "ms". */
export interface Row {
  keys: Record<string, Cell>;
  values: Record<string, Cell>;
}

export type Limit = { atLeast: number } | { atMost: number };
export type Target = Limit & { what: string; measured: number; met: boolean | null };

const PACKAGES = [
  "assemblyscript",
  "tinybench",
  "as-bind",
  "flatbush",
  "box-intersect",
  "rbush",
  "vega-label",
  "labelgun",
  "highs",
];

function describeMachine(): Record<string, string> {
  const versionIn = (folder: string): string =>
    JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version;
  return {
    processor: `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`,
    memory: `${Math.round(totalmem() / 2 ** 30)} GiB`,
    system: `${platform()} ${arch()}, load ${loadavg()[0].toFixed(1)} at the start`,
    node: `${process.versions.node}, V8 ${process.versions.v8}`,
    helly: versionIn("."),
    packages: PACKAGES.map((name) => `${name} ${versionIn(`node_modules/${name}`)}`).join(", "),
  };
}

function show(cell: Cell | undefined): string {
  if (typeof cell !== "number") return cell?.replaceAll("|", "\\|") ?? "";
  const whole = Number.isInteger(cell) || Math.abs(cell) >= 1000;
  return cell.toLocaleString("en-US", whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

function markdown(title: string, rows: Record<string, Cell>[]): string {
  const columns = [...new Set(rows.flatMap(Object.keys))].map((name) => {
    const cells = [name, ...rows.map((row) => show(row[name]))];
    const width = Math.max(3, ...cells.map((cell) => cell.length));
    const numeric = rows.some((row) => typeof row[name] === "number");
    const padded = cells.map((cell) => (numeric ? cell.padStart(width) : cell.padEnd(width)));
    return padded.toSpliced(1, 0, (numeric ? ":" : "").padStart(width, "-"));
  });
  const lines = columns[0].map((_, line) => `| ${columns.map((column) => column[line]).join(" | ")} |`);
  return `## ${title}\n\n${lines.join("\n")}\n`;
}

export class Report {
  readonly version = FORMAT_VERSION;
  readonly date = new Date().toISOString();
  readonly machine = describeMachine();
  readonly tables: Record<string, Row[]> = {};
  readonly targets: Target[] = [];

  constructor(readonly mode: "quick" | "full") {}

  add(table: string, keys: Row["keys"], values: Row["values"]): void {
    (this.tables[table] ??= []).push({ keys, values });
    if (process.stderr.isTTY) {
      const line = `${table}: ${Object.values(keys).map(show).join(", ")}`;
      process.stderr.write(`${line.slice(0, process.stderr.columns - 1)}\x1b[K\r`);
    }
  }

  /** A figure taken at less than the size that its target is set for is shown, but not `judged`. */
  target(what: string, measured: number, limit: Limit, judged = true): void {
    const met = "atLeast" in limit ? measured >= limit.atLeast : measured <= limit.atMost;
    this.targets.push({ what, ...limit, measured, met: judged ? met : null });
  }

  /** The sections of the report, in order. */
  sections(): string[] {
    const machine = Object.entries(this.machine).map(([name, value]) => `- ${name}: ${value}\n`);
    const tables = Object.entries(this.tables).map(([title, rows]) =>
      markdown(
        title,
        rows.map(({ keys, values }) => ({ ...keys, ...values })),
      ),
    );
    return [`# helly benchmark, ${this.mode} mode\n\n${machine.join("")}`, ...tables];
  }

  verdicts(): string {
    if (this.targets.length === 0) return "";
    const rows = this.targets.map((target) => ({
      what: target.what,
      measured: target.measured,
      target: "atLeast" in target ? `≥ ${show(target.atLeast)}` : `≤ ${show(target.atMost)}`,
      verdict: target.met === null ? "needs --full" : target.met ? "met" : "MISSED",
    }));
    return markdown("Targets", rows);
  }
}
