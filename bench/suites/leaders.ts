// Leader lines on generated charts: how many labels each means of making room shows, and how the time grows.
import { type Place, type PlaceOptions, placeLabels } from "helly/labels";
import { type Context, counted } from "../context";
import { uniform } from "../inputs";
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

/** A chart, and whether leaders must show all its labels. */
const CHARTS: [name: string, places: Place[], options: PlaceOptions, all: boolean][] = [
  ["12 dots within 30 pixels", dots(12, 30, 30), {}, true],
  ["6 line ends within 25 pixels", dots(6, 0, 25), { positions: ["right"] }, true],
  ["a cloud of 100", dots(100, 800, 600, 3), {}, true],
  ["a crowded cloud of 200", dots(200, 800, 600, 3), {}, false],
];

function raceMeans({ patience, report }: Context, [chart, places, own, all]: (typeof CHARTS)[number]): void {
  const runs = Object.values(MEANS).map((options) => () => placeLabels(places, { ...options, ...own }));
  let results: ReturnType<typeof placeLabels>[] = [];
  const times = race(patience, runs, (answers) => (results = answers));
  Object.keys(MEANS).forEach((means, i) => {
    const { labels } = results[i];
    const lengths = labels.flatMap(({ leader: line }) =>
      line ? Math.hypot(line[2] - line[0], line[3] - line[1]) : [],
    );
    const mean = lengths.length > 0 ? lengths.reduce((sum, length) => sum + length) / lengths.length : null;
    const values = { labels: labels.length, leaders: lengths.length, "mean length": mean, ms: times[i] };
    report.add("Making room", { chart, means }, values);
    if (means !== "leaders") return;
    if (all) report.target(`leaders, ${chart}: labels`, labels.length, { atLeast: places.length });
    report.target(`leaders, ${chart}: ms`, times[i], { atMost: 150 });
  });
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
  measureGrowth(context);
}
