// Leader lines on generated charts: how many labels each means of making room shows, how many of those are clear,
// how still they hold while the dots move, and how the time grows.
import { type Place, type PlaceOptions, placeLabels, type PlaceResult } from "helly/labels";
import { type Context, counted } from "../context";
import { uniform } from "../inputs";
import { drifting, misleading, movesBetween } from "../legibility";
import { once, race } from "../measure";

const DOTS: PlaceOptions = { marker: 6, markers: "always", padding: 2 };
const LEADERS = { ...DOTS, leaders: 100 };
const MEANS: Record<string, PlaceOptions> = {
  "four corners": DOTS,
  "four corners, effort 1": { ...DOTS, effort: 1 },
  "leaders, effort 0": { ...LEADERS, effort: 0 },
  leaders: LEADERS,
  "leaders, on JS": { ...LEADERS, backend: "js" },
};

/** Dots within a width and a height around the middle of the chart. With more `draws` they crowd towards the middle. */
function dots(count: number, width: number, height: number, draws = 1): Place[] {
  const next = uniform(count);
  const offset = (): number => Array.from({ length: draws }, next).reduce((sum, x) => sum + x) / draws - 0.5;
  return Array.from({ length: count }, () => ({
    x: width * offset(),
    y: height * offset(),
    width: 30 + 40 * next(),
    height: 12,
  }));
}

/** Most bubbles are small, and a few are large. */
const bubble = (_: Place, index: number): number => 4 + 36 * ((index % 20) / 20) ** 4;

function countClear(places: Place[], { marker = 6 }: PlaceOptions, { labels }: PlaceResult): number {
  const radiusOf = (index: number): number =>
    Number(typeof marker === "function" ? marker(places[index], index) : marker) / 2;
  return labels.length - misleading(places, labels, radiusOf).length;
}

/** A chart, and whether leaders must show all its labels. */
const CHARTS: [name: string, places: Place[], options: PlaceOptions, all: boolean][] = [
  ["12 dots within 30 pixels", dots(12, 30, 30), {}, true],
  ["12 line ends within 40 pixels", dots(12, 0, 40), { positions: ["right"] }, true],
  ["a cloud of 100", dots(100, 800, 600, 3), {}, true],
  ["100 bubbles", dots(100, 800, 600, 2), { marker: bubble }, false],
  ["a crowded cloud of 200", dots(200, 800, 600, 3), {}, false],
];

function raceMeans({ patience, report }: Context, [chart, places, own, all]: (typeof CHARTS)[number]): void {
  const runs = Object.values(MEANS).map((options) => () => placeLabels(places, { ...options, ...own }));
  let results: PlaceResult[] = [];
  const times = race(patience, runs, (answers) => (results = answers));
  Object.keys(MEANS).forEach((means, i) => {
    const { labels } = results[i];
    const lengths = labels.flatMap(({ leader: line }) =>
      line ? Math.hypot(line[2] - line[0], line[3] - line[1]) : [],
    );
    const mean = lengths.length > 0 ? lengths.reduce((sum, length) => sum + length) / lengths.length : null;
    const clear = countClear(places, own, results[i]);
    const values = { labels: labels.length, clear, leaders: lengths.length, "mean length": mean };
    report.add("Making room", { chart, means }, { ...values, ms: times[i] });
    if (means !== "leaders") return;
    if (all) report.target(`leaders, ${chart}: labels`, labels.length, { atLeast: places.length });
    report.target(`leaders, ${chart}: share that is clear`, clear / labels.length, { atLeast: 0.96 });
    report.target(`leaders, ${chart}: ms`, times[i], { atMost: 150 });
  });
}

const FRAMES = 120;

/** Labels a chart whose dots drift by a quarter of a pixel a frame, and compares that with a fresh call. */
function measureSteadiness({ report }: Context, [chart, places, own]: (typeof CHARTS)[number]): void {
  const options = { ...LEADERS, ...own };
  const frames = drifting(places, FRAMES + 1);
  const [fresh, freshMs] = once(() => placeLabels(frames[0], options));
  const mean = { labels: 0, clear: 0, "jumps and blinks": 0, ms: 0 };
  for (let frame = 1, previous = fresh; frame <= FRAMES; frame++) {
    const [next, ms] = once(() => placeLabels(frames[frame], { ...options, previous }));
    mean.labels += next.labels.length / FRAMES;
    mean.clear += countClear(frames[frame], own, next) / FRAMES;
    mean["jumps and blinks"] += movesBetween(frames[frame - 1], previous, frames[frame], next) / FRAMES;
    mean.ms += ms / FRAMES;
    previous = next;
  }
  const values = { ...mean, "fresh labels": fresh.labels.length, "fresh ms": freshMs };
  report.add("Each frame, while the dots drift", { chart }, values);
  const share = mean["jumps and blinks"] / mean.labels;
  report.target(`leaders, ${chart}: share that jumps or blinks in a frame`, share, { atMost: 0.02 });
  report.target(`leaders, ${chart}: time of a frame, over a fresh call's`, mean.ms / freshMs, {
    atMost: 1 / 8,
  });
}

function measurePile({ report }: Context): void {
  const places = dots(300, 0, 0).map((place) => ({ ...place, priority: place.width }));
  const [, ms] = once(() => placeLabels(places, { leaders: 1000, timeLimitMs: 100 }));
  report.target("leaders, 300 places at one point: ms under a limit of 100", ms, { atMost: 110 });
}

function measureGrowth({ full, report }: Context): void {
  const perPlace = (full ? [1000, 10_000, 100_000] : [1000, 10_000]).map((count) => {
    const side = Math.sqrt(1500 * count);
    const places = dots(count, side, side);
    const [previous, ms] = once(() => placeLabels(places, LEADERS));
    const [, again] = once(() => placeLabels(places, { ...LEADERS, previous }));
    const values = { labels: previous.labels.length, ms, "ms with previous": again };
    report.add(
      "Leaders at scale, with 1,500 square pixels for each place",
      { places: counted(count) },
      values,
    );
    return ms / count;
  });
  const growth = perPlace.at(-1)! / perPlace.at(-2)!;
  report.target("leaders: time for each place, over that with a tenth of the places", growth, {
    atMost: 1.3,
  });
}

export function leaders(context: Context): void {
  for (const chart of CHARTS) raceMeans(context, chart);
  for (const chart of CHARTS.filter(([, places]) => places.length >= 100)) measureSteadiness(context, chart);
  measurePile(context);
  measureGrowth(context);
}
