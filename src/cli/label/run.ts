// helly label: read, place, write, and say what was done.
import { pick } from "../../input/options";
import { MINUTE } from "../../io/columns/times";
import { printable } from "../../io/misread";
import { writeAtomically } from "../../io/node/atomic";
import { tuplesOf } from "../../support/arrays";
import { counted, figure, formatLines, type Line } from "../support/text";
import { refuseFlags, usageError } from "../support/flags";
import { readObstacles } from "../support/obstacles";
import { warn } from "../support/progress";
import { checkGeoJson, checkTargets, type Format, formatOf, print } from "../support/targets";
import { type GivenFlags, type LabelFlags, NEVER, type Rectangle } from "./flags";
import { labelEveryZoom, labelOneView, type View } from "./layout";
import { drawPicture } from "./picture";
import { type Places, readPlaces } from "./places";
import { LATITUDE_LIMIT } from "./projection";
import { everyZoomOutcome, oneViewOutcome, type Outcome, outcomeText } from "./write";

/** Whether each place gets a `minzoom`. A picture alone needs none. */
const wantsEveryZoom = ({ zoom, size, svg, output, json }: Omit<LabelFlags, "bounds">): boolean =>
  zoom === undefined && !size && Boolean(!svg || output || json);

function checkFlags(path: string, flags: GivenFlags): void {
  if (flags.size && flags.zoom !== undefined)
    throw usageError("--size and --zoom both set the scale; keep one");
  if (wantsEveryZoom(flags))
    refuseFlags(
      flags,
      ["bounds", "obstacles", "markers", "goal", "required", "leaders", "effort", "timeLimit", "seed"],
      (flag) => `${flag} needs --zoom or --size`,
    );
  if (!flags.svg) refuseFlags(flags, ["caption"], (flag) => `${flag} needs --svg`);
  checkTargets(flags, [path, ...(flags.obstacles ?? [])]);
}

/** A time with no offset from UTC is at that of the file, as the ticks are. */
function boundsOf({ bounds }: GivenFlags, { reading }: Places): Rectangle | undefined {
  return bounds?.map((bound, side) => {
    const axis = reading.times?.[side % 2];
    if (typeof bound === "number" && !axis) return bound;
    if (typeof bound !== "number" && bound.dated === axis?.dated)
      return bound.value - (bound.offset === undefined ? (axis.offset ?? 0) * MINUTE : 0);
    const kind = !axis ? "numbers" : axis.dated ? "dates, such as 2024-03-01" : "clock times, such as 09:30";
    throw usageError(`--bounds: the values of ${"xy"[side % 2]} must be ${kind}, as in the file`);
  }) as Rectangle | undefined;
}

function checkRange({ zoom = 0, size, bounds }: LabelFlags, { coordinates, reading }: Places): void {
  if (reading.times && !size)
    throw usageError("an axis of dates or times needs --size WxH, which gives each axis its own scale");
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

function describeView(
  { zoom, inside, labels, weight, upperBound, optimal, interrupted }: View,
  flags: LabelFlags,
): string {
  const lines = labels.reduce((sum, { leader }) => sum + (leader ? 1 : 0), 0);
  const shown =
    `${figure(labels.length)} of ${counted(inside.length, "place")}${flags.bounds ? " in bounds" : ""}` +
    (flags.size ? ` at ${flags.size.join(" by ")} pixels` : ` at zoom ${zoom}`) +
    (flags.leaders ? `, with ${counted(lines, "leader")}` : "") +
    (interrupted ? ", the best found before Ctrl-C" : "");
  if (upperBound === null) return shown;
  return `${shown}, of priority ${figure(weight)}; ${optimal ? "optimal" : `the optimum is at most ${figure(upperBound)}`}`;
}

function describeZooms(from: Float64Array): Line[] {
  const counts = new Map<number, number>();
  for (const zoom of from) counts.set(Math.ceil(zoom), (counts.get(Math.ceil(zoom)) ?? 0) + 1);
  let shown = 0;
  const totals = [...counts]
    .filter(([zoom]) => zoom !== NEVER)
    .sort(([a], [b]) => a - b)
    .map(([zoom, count]) => `${figure((shown += count))} from zoom ${zoom}`);
  const stride = Math.ceil(totals.length / 5);
  const lines: Line[] = [
    ["Shown", totals.filter((_, i) => i % stride === 0 || i === totals.length - 1).join("; ") || "none"],
  ];
  if (shown < from.length)
    lines.push([
      "Never shown",
      `${counted(from.length - shown, "place")} at the same point as another; minzoom is ${NEVER}`,
    ]);
  return lines;
}

function formatLike({ reading: { format, delimiter } }: Places): Format {
  return format !== "table" ? format : delimiter === "\t" ? "tsv" : "csv";
}

/** Labels the places for every zoom, and writes them. Returns the lines for the summary. */
async function runEveryZoom(places: Places, flags: LabelFlags): Promise<Line[]> {
  const zooms = labelEveryZoom(places, flags);
  await writeRows(places, everyZoomOutcome(zooms), flags);
  return describeZooms(zooms.from);
}

/** Labels one view and draws it. Its rows are written too, unless those of every zoom are. */
async function runOneView(places: Places, flags: LabelFlags): Promise<Line[]> {
  const files = await readObstacles(
    pick(flags, ["obstacles", "decimal", "dateOrder", "encoding"]),
    2,
    places.reading,
  );
  const obstacles = files.flatMap(({ boxes }) => tuplesOf(boxes, 4) as Rectangle[]);
  const view = await labelOneView(places, obstacles, flags);
  if (flags.svg) await writeAtomically(flags.svg, drawPicture(view, places, flags));
  if (wantsEveryZoom(flags)) return [["Drawn", describeView(view, flags)]];
  await writeRows(places, oneViewOutcome(view, places, flags), flags);
  return [["Shown", describeView(view, flags)]];
}

async function writeRows(places: Places, outcome: Outcome, { output, svg, json }: LabelFlags): Promise<void> {
  const printed = json ? "json" : output || svg ? undefined : formatLike(places);
  const replaced = outcome.names.filter((name) => places.names.includes(name));
  if (
    replaced.length > 0 &&
    [printed, output && formatOf(output)].some((format) => format && format !== "json")
  )
    warn(`the output has new values for the file's own ${replaced.join(", ")}`);
  if (output) await writeAtomically(output, outcomeText(places, outcome, formatOf(output)));
  if (printed) await print(outcomeText(places, outcome, printed));
}

export async function label(path: string, given: GivenFlags): Promise<void> {
  checkFlags(path, given);
  const { output, svg, json } = given;
  const places = await readPlaces(path, given);
  const flags = { ...given, bounds: boundsOf(given, places) };
  checkRange(flags, places);
  checkGeoJson(flags, 2, places.reading);
  const everyZoom = wantsEveryZoom(flags);
  const drawn = svg || !everyZoom ? await runOneView(places, flags) : [];
  const summary = formatLines([
    ["Input", `${printable(places.name)}: ${counted(places.count, "place")}`],
    ["Read as", places.readAs.join("; ")],
    ...(everyZoom ? await runEveryZoom(places, flags) : []),
    ...drawn,
    ...[output, svg].filter((file) => file !== undefined).map((file): Line => ["Wrote", file]),
  ]);
  if (json) return;
  if (output || svg) await print(summary);
  else process.stderr.write(summary);
}
