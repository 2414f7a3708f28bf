// helly label: read, place, write, and say what was done.
import { printable } from "../../io/misread";
import { writeAtomically } from "../../io/node/atomic";
import { Source } from "../../io/node/source";
import { readBoxFile } from "../../io/read";
import { tuplesOf } from "../../support/arrays";
import { counted, figure, formatLines, type Line } from "../support/text";
import { flagName, usageError } from "../support/flags";
import { warn } from "../support/progress";
import { hostOptions } from "../support/rerun";
import { checkTargets, type Format, formatOf, print } from "../support/targets";
import { ownNames } from "./columns";
import { type LabelFlags, NEVER, type Rectangle } from "./flags";
import { labelEveryZoom, labelOneZoom, type Scene, type ZoomedLabel } from "./layout";
import { drawMap } from "./map";
import { type Places, readPlaces } from "./places";
import { LATITUDE_LIMIT } from "./projection";
import { everyZoomOutcome, oneZoomOutcome, type Outcome, outcomeText } from "./write";

/** Whether each place gets a `minzoom`. A picture alone needs none. */
const wantsEveryZoom = ({ zoom, svg, output, json }: LabelFlags): boolean =>
  zoom === undefined && Boolean(!svg || output || json);

function checkFlags(path: string, flags: LabelFlags): void {
  const refuse = (keys: (keyof LabelFlags)[], needs: string): void => {
    const key = keys.find((each) => flags[each] !== undefined);
    if (key) throw usageError(`${flagName(key)} needs ${needs}`);
  };
  if (wantsEveryZoom(flags)) refuse(["bounds", "obstacles", "markers", "goal", "required"], "--zoom");
  if (flags.goal !== "most") refuse(["effort", "timeLimit", "seed"], "--goal most");
  if (!flags.svg) refuse(["caption"], "--svg");
  const inputs = [path, ...(flags.obstacles ?? [])];
  if (inputs.filter((input) => input === "-").length > 1)
    throw usageError("only one file can come from stdin");
  checkTargets(flags, inputs);
}

function checkView({ zoom = 0, bounds }: LabelFlags, { coordinates }: Places): void {
  if (coordinates === "lonlat" && zoom < 0)
    throw usageError("--zoom must be 0 or more, for a map of the world");
  if (!bounds) return;
  const [minX, minY, maxX, maxY] = bounds;
  if (coordinates !== "lonlat") {
    if (minX >= maxX || minY >= maxY)
      throw usageError("--bounds must be minX,minY,maxX,maxY, each minimum below its maximum");
  } else if (
    minX === maxX ||
    Math.max(Math.abs(minX), Math.abs(maxX)) > 360 ||
    minY < -90 ||
    maxY > 90 ||
    Math.max(minY, -LATITUDE_LIMIT) >= Math.min(maxY, LATITUDE_LIMIT)
  )
    throw usageError("--bounds must be west,south,east,north in degrees, and enclose some of the map");
}

async function readObstacles({ obstacles = [], decimal, encoding }: LabelFlags): Promise<Rectangle[]> {
  const files = [];
  for (const path of obstacles) {
    const source = await Source.open(path);
    const options = {
      decimal,
      encoding,
      dimensions: 2,
      unweighted: true,
      ungrouped: true,
      ...hostOptions(path),
    };
    files.push(await readBoxFile(source.read(), source.name, options).finally(() => source.close()));
  }
  return files.flatMap(({ boxes }) => tuplesOf(boxes, 4) as Rectangle[]);
}

function describeScene({ zoom, places, labels, weight, upperBound, optimal, bounds }: Scene): string {
  const shown = `${figure(labels.length)} of ${counted(places.size, "place")}${bounds ? " in bounds" : ""} at zoom ${zoom}`;
  if (upperBound === null) return shown;
  return `${shown}, of priority ${figure(weight)}; ${optimal ? "optimal" : `the optimum is at most ${figure(upperBound)}`}`;
}

function describeZooms(labels: ZoomedLabel[]): Line[] {
  const zooms = Int8Array.from(labels, ({ minzoom }) => minzoom).sort();
  const ever = zooms.filter((zoom) => zoom !== NEVER);
  const totals = [...new Set(ever)].map((zoom) => `${figure(ever.lastIndexOf(zoom) + 1)} from zoom ${zoom}`);
  const stride = Math.ceil(totals.length / 5);
  const lines: Line[] = [
    ["Shown", totals.filter((_, i) => i % stride === 0 || i === totals.length - 1).join("; ") || "none"],
  ];
  if (ever.length < zooms.length)
    lines.push([
      "Never shown",
      `${counted(zooms.length - ever.length, "place")} at the same point as another; minzoom is ${NEVER}`,
    ]);
  return lines;
}

function formatLike({ reading: { format, delimiter } }: Places): Format {
  return format !== "table" ? format : delimiter === "\t" ? "tsv" : "csv";
}

function warnOfReplaced({ places }: Places, { added }: Outcome): void {
  const names = new Set([...new Set(places.map(({ record }) => record.header))].flatMap(ownNames));
  const replaced = added.filter((name) => names.has(name));
  if (replaced.length > 0) warn(`the output has new values for the file's own ${replaced.join(", ")}`);
}

export async function label(path: string, flags: LabelFlags): Promise<void> {
  checkFlags(path, flags);
  const { output, svg, json } = flags;
  const input = await readPlaces(path, flags);
  checkView(flags, input);
  if (!flags.encoding && input.reading.encoding === "Windows-1252")
    warn(
      "the file is not UTF-8, so its names were read as Windows-1252; if they look wrong, pass --encoding",
    );
  const zoomed = wantsEveryZoom(flags) ? labelEveryZoom(input, flags) : undefined;
  const scene = svg || !zoomed ? labelOneZoom(input, await readObstacles(flags), flags) : undefined;
  const outcome = zoomed ? everyZoomOutcome(zoomed) : oneZoomOutcome(scene!, input);

  const printed = json ? "json" : output || svg ? undefined : formatLike(input);
  if ([printed, output && formatOf(output)].some((format) => format && format !== "json"))
    warnOfReplaced(input, outcome);
  if (output) await writeAtomically(output, outcomeText(input, outcome, formatOf(output)));
  if (svg) await writeAtomically(svg, drawMap(scene!, input, flags));
  if (printed) await print(outcomeText(input, outcome, printed));
  if (json) return;

  const summary = formatLines([
    ["Input", `${printable(input.name)}: ${counted(input.places.length, "place")}`],
    ["Read as", input.readAs.join("; ")],
    ...(zoomed ? describeZooms(zoomed) : []),
    ...(scene ? [[zoomed ? "Drawn" : "Shown", describeScene(scene)] as Line] : []),
    ...[output, svg].filter((file) => file !== undefined).map((file): Line => ["Wrote", file]),
  ]);
  if (printed) process.stderr.write(summary);
  else await print(summary);
}
