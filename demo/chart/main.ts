import { placeLabels, type PlaceResult } from "helly/labels/light";
import { formatTime } from "../format";
import { element, onClick, setText } from "../page/dom";
import { fetchPlaces, type GeoName } from "../places";
import { listenForDrags } from "./drag";
import { type Dot, dotsOf, drawAxes, drawLabels, type Frame, frameOf, makeCircles, RADIUS } from "./draw";

/** A larger picture shows more capitals: one more for this many square pixels. */
const AREA_PER_DOT = 5500;
const FEWEST_DOTS = 14;
const MOST_DOTS = 160;
/** While a dot moves, a short search keeps up with the screen. */
const MOVING_EFFORT = 0.05;

const svg = element("chart");
let capitals: GeoName[] = [];
let frame: Frame;
let dots: Dot[] = [];
let circles: SVGElement[] = [];
let leaders = true;
let previous: PlaceResult | undefined;
let framePending = false;

/** Given the `previous` result, helly leaves each name where it was unless it is in the way. */
function label(): void {
  const started = performance.now();
  previous = placeLabels(dots, {
    marker: 2 * RADIUS,
    markers: "always",
    gap: 1,
    padding: 2,
    bounds: frame,
    leaders: leaders ? 100 : 0,
    effort: previous ? MOVING_EFFORT : 1,
    previous,
  });
  const time = formatTime(performance.now() - started);
  drawLabels(dots, circles, previous.labels);
  setText("title", `${previous.labels.length} of ${dots.length} capitals named`);
  setText("detail", `in ${time}`);
}

function reset(): void {
  frame = frameOf(svg.getBoundingClientRect());
  const [left, top, right, bottom] = frame;
  const room = FEWEST_DOTS + Math.ceil(((right - left) * (bottom - top)) / AREA_PER_DOT);
  const shown = capitals.slice(0, Math.min(room, MOST_DOTS));
  dots = dotsOf(shown, frame);
  circles = makeCircles(dots);
  previous = undefined;
  drawAxes(shown.at(-1)!.population, frame);
  label();
}

function move(dot: Dot, x: number, y: number): void {
  const [left, top, right, bottom] = frame;
  dot.x = Math.min(Math.max(x, left), right);
  dot.y = Math.min(Math.max(y, top), bottom);
  if (framePending) return;
  framePending = true;
  requestAnimationFrame(() => {
    framePending = false;
    label();
  });
}

try {
  capitals = (await fetchPlaces("capitals.tsv")).sort((a, b) => b.population - a.population);
  new ResizeObserver(reset).observe(svg);
  listenForDrags(svg, () => ({ dots, circles }), move);
  onClick("reset", reset);
  onClick("leaders", () => {
    leaders = !leaders;
    element("leaders").ariaPressed = String(leaders);
    previous = undefined;
    label();
  });
} catch (error) {
  setText("title", (error as Error).message);
}
