// The rows on disk. Each process appends to a file of its own and never to an old one, so shards need no lock, and
// a line torn by a kill stays the last of its file. docs/study.md gives the format.
import { appendFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../../package.json";
import { onDisk, refuseFile } from "../../io/node/faults";
import { keyOf, type Row, RUN_NAMES, type SavedRow, type Settings } from "./design";

const FORMAT = "helly-study";
const VERSION = 1;
const SETTINGS = ["seed", "dimensions", "backend", "effort"] as const;
const AMOUNTS = ["n", "size", "kept", "phi", "theta", "timeMs", "sieveMs"] as const;

export interface Study {
  settings: Settings;
  /** Each run once, by size, seed and algorithm. */
  rows: SavedRow[];
}

/** The first line of a file. */
interface Header extends Settings {
  format: string;
  version: number;
  /** The version of helly that made the rows below. Rows of any versions may be mixed. */
  helly: string;
}

function parseLine<T>(line: string): Partial<T> {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

function isRow(row: Partial<Row>): row is Row {
  return (
    RUN_NAMES.some((run) => run === row.run) &&
    Number.isSafeInteger(row.seed) &&
    (row.bound === null || Number.isFinite(row.bound)) &&
    AMOUNTS.every((field) => Number.isFinite(row[field]) && row[field]! >= 0)
  );
}

/** Checks the first line of a file, and returns the settings of its rows and the earlier ones together. */
function mergeHeader(path: string, header: Partial<Header>, settings: Settings): Settings {
  if (header.format !== FORMAT) refuseFile(`${path} is not a file of study rows; move it away`);
  if (header.version !== VERSION)
    refuseFile(
      `${path} has format version ${header.version}, and this helly reads version ${VERSION}; use a newer helly`,
    );
  if (!/^[\w.+-]+$/.test(header.helly ?? ""))
    refuseFile(`${path}, line 1: "helly" must be a version, such as ${version}`);
  // Effort matters only to the rows of auto.
  const effort = settings.effort ?? header.effort;
  const ours = { ...settings, effort };
  const theirs = { effort, ...header };
  const name = SETTINGS.find((setting) => ours[setting] !== theirs[setting]);
  if (!name) return ours;
  refuseFile(
    `${path} was made with other settings: --${name} ${theirs[name]}, ` +
      `not ${ours[name]}; use the same settings, or another --output`,
  );
}

export class Journal {
  private readonly folder: string;
  readonly path: string;
  private begun = false;

  constructor(
    directory: string,
    private readonly settings: Settings,
  ) {
    this.folder = join(directory, "rows");
    this.path = join(this.folder, `${crypto.randomUUID()}.jsonl`);
    onDisk("write", directory, () => mkdirSync(this.folder, { recursive: true }));
  }

  append(row: Row): void {
    const header: Header = { format: FORMAT, version: VERSION, helly: version, ...this.settings };
    const lines = this.begun ? [row] : [header, row];
    const text = lines.map((line) => `${JSON.stringify(line)}\n`).join("");
    onDisk("write", this.path, () => appendFileSync(this.path, text));
    this.begun = true;
  }

  /** The rows of every process so far. Throws if any were made with other settings. */
  read(): Study {
    let { settings } = this;
    const rows = new Map<string, SavedRow>();
    const names = onDisk("read", this.folder, () => readdirSync(this.folder));
    for (const name of names.filter((name) => /^[^.].*\.jsonl$/.test(name)).sort()) {
      const path = join(this.folder, name);
      // What follows the last line end is torn, or still being written.
      const lines = onDisk("read", path, () => readFileSync(path, "utf8"))
        .split("\n")
        .slice(0, -1);
      if (lines.length === 0) continue;
      const header = parseLine<Header>(lines[0]);
      settings = mergeHeader(path, header, settings);
      for (let i = 1; i < lines.length; i++) {
        if (lines[i].trim() === "") continue;
        const row = parseLine<Row>(lines[i]);
        if (!isRow(row))
          refuseFile(`${path}, line ${i + 1}: the row is damaged; delete the line, and it is run again`);
        rows.set(keyOf(row.n, row.seed, row.run), { ...row, helly: header.helly! });
      }
    }
    const order = (a: Row, b: Row): number =>
      a.n - b.n || a.seed - b.seed || RUN_NAMES.indexOf(a.run) - RUN_NAMES.indexOf(b.run);
    return { settings, rows: [...rows.values()].sort(order) };
  }
}
