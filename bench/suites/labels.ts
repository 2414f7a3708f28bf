// helly/labels beside what its users would otherwise use. Each peer gets its input in the form it likes, off the clock.
import { type PlaceOptions, placeLabels, zoomLabels } from "helly/labels";
import labelgun from "labelgun";
import { label as VegaLabel } from "vega-label";
import { textMetrics } from "vega-scenegraph";
import { type Context, counted } from "../context";
import { demandValid, race } from "../measure";
import { cornersOf, type Ranked, scatter, SCREENS, towns } from "../places";
import { heaviestFirst } from "../plain";

/** Room around the screen for every text, so that no contender is bound by its edge. */
const MARGIN = 100;
const MAX_ZOOM = 12;

/** Labels the places, and returns the indices of those shown. */
type Labeller = () => number[];

/** Its transform on a bitmap, with the four corners and no marks to avoid. It is spared measuring the texts. */
function vegaLabel(places: Ranked[], size: number[]): Labeller {
  textMetrics.width = (item) => item.width;
  const source = places.map((place) => ({ ...place, fontSize: place.height }));
  const parameters = {
    size,
    sort: (a: Ranked, b: Ranked): number => b.priority - a.priority,
    anchor: ["top-right", "top-left", "bottom-right", "bottom-left"],
    offset: [0],
    padding: MARGIN,
    avoidBaseMark: false,
    // By default it would write over x and y.
    as: ["left", "top", "shown", "align", "baseline"],
    modified: () => true,
  };
  const pulse = { materialize: () => ({ source }), reflow: () => pulse, modifies: () => pulse } as object;
  return () => {
    new VegaLabel().transform(parameters, pulse);
    return source.flatMap((item, index) => ("shown" in item && item.shown ? index : []));
  };
}

/** It knows one position for each label. */
function labelGun(places: Ranked[]): Labeller {
  const boxes = places.map(({ x, y, width, height }) => ({
    bottomLeft: [x, y - height],
    topRight: [x + width, y],
  }));
  return () => {
    const shown: number[] = [];
    const gun = new labelgun.default(
      () => {},
      ({ id }) => shown.push(id),
    );
    boxes.forEach((box, id) => gun.ingestLabel(box, id, places[id].priority));
    gun.update();
    return shown;
  };
}

function racePlacing({ patience, report }: Context, [count, width, height]: number[]): void {
  const places = scatter(count, width, height);
  const corners = cornersOf(places, 0);
  const helly = (options: PlaceOptions): Labeller => {
    const { labels } = placeLabels(places, options);
    const boxes = Float64Array.from(labels.flatMap(({ minX, minY, maxX, maxY }) => [minX, minY, maxX, maxY]));
    demandValid(boxes, { indices: Uint32Array.from(labels.keys()) });
    return () => placeLabels(places, options).labels.map(({ index }) => index);
  };
  const methods: Record<string, Labeller> = {
    "plain JS, on ready-made boxes": () => heaviestFirst(corners).map((box) => box >> 2),
    placeLabels: helly({}),
    "placeLabels, with previous": helly({ previous: placeLabels(places) }),
    "placeLabels, on JS": helly({ backend: "js" }),
    "placeLabels, most, effort 0": helly({ goal: "most", effort: 0 }),
    "vega-label": vegaLabel(places, [width, height]),
    "labelgun, one position": labelGun(places),
    "placeLabels, one position": helly({ positions: ["top-right"] }),
  };
  let shown: number[][] = [];
  const times = race(patience, Object.values(methods), (answers) => (shown = answers));
  const input = `${counted(count)} on ${width} × ${height}`;
  Object.keys(methods).forEach((method, i) => {
    const priority = shown[i].reduce((sum, index) => sum + places[index].priority, 0);
    report.add(
      "Placing labels",
      { places: input, method },
      { labels: shown[i].length, priority, ms: times[i] },
    );
  });
  report.target(`placeLabels, ${input}: helly / plain JS`, times[1] / times[0], { atMost: 2 });
}

async function measureZoom({ patience, report }: Context): Promise<void> {
  const places = await towns();
  const options = { marker: 6 };
  let labels: ReturnType<typeof zoomLabels>["labels"] = [];
  const [ms] = race(patience, [() => zoomLabels(places, options)], ([answer]) => (labels = answer.labels));
  const shares = Array.from({ length: MAX_ZOOM + 1 }, (_, zoom) => {
    const scale = 2 ** zoom;
    const fresh = placeLabels(
      places.map((place) => ({ ...place, x: scale * place.x, y: scale * place.y })),
      options,
    );
    const shown = labels.filter(({ minScale }) => minScale <= scale);
    const share = (100 * shown.reduce((sum, { index }) => sum + places[index].priority, 0)) / fresh.weight;
    const values = { labels: shown.length, "fresh labels": fresh.labels.length, "priority kept %": share };
    report.add("zoomLabels against a fresh placement", { zoom }, values);
    return share;
  });
  const name = `zoomLabels, ${counted(places.length)} towns`;
  report.target(`${name}: ms`, ms, { atMost: 1000 });
  report.target(`${name}: % of priority kept at the worst zoom`, Math.min(...shares), { atLeast: 85 });
}

export async function labels(context: Context): Promise<void> {
  for (const screen of SCREENS) racePlacing(context, screen);
  await measureZoom(context);
}
