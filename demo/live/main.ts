import { randomBoxes } from "helly";
import { LiveSet } from "helly/live";
import { formatNumber, formatTime } from "../format";
import { element, setText } from "../page/dom";
import { at, listenForGestures, TOUCH } from "../page/gestures";
import type { Point } from "../page/viewport";
import { Field, HANDLE } from "./field";

const COUNT = 100_000;
const [WIDTH, HEIGHT] = [9000, 5000];
/** The box that can be dragged is heavy enough to be selected wherever it is. */
const HANDLE_SIZE = [84, 56];
const HANDLE_WEIGHT = 10_000;
/** How far from that box, in pixels, a press still takes it. */
const GRIP = 12;
const KEYS: Record<string, Point> = { a: [-10, 0], d: [10, 0], w: [0, -10], s: [0, 10] };

/** Boxes scattered evenly, each of which overlaps about four others. A box weighs as much as its area, over ten. */
function scatter(): { boxes: Float64Array; weights: Float64Array } {
  // Each random interval has a minimum and a maximum. Their sum, less its whole part, is a uniform number.
  const intervals = randomBoxes(4 * COUNT, { dimensions: 1 });
  const uniform = (i: number): number => (intervals[2 * i] + intervals[2 * i + 1]) % 1;
  const boxes = new Float64Array(4 * COUNT);
  const weights = new Float64Array(COUNT);
  for (let id = 0; id < COUNT; id++) {
    const [x, y] = [WIDTH * uniform(4 * id), HEIGHT * uniform(4 * id + 1)];
    const [width, height] = [16 + 28 * uniform(4 * id + 2), 10 + 12 * uniform(4 * id + 3)];
    boxes.set([x, y, x + width, y + height], 4 * id);
    weights[id] = Math.round((width * height) / 10);
  }
  boxes.set([WIDTH / 2, HEIGHT / 2, WIDTH / 2 + HANDLE_SIZE[0], HEIGHT / 2 + HANDLE_SIZE[1]], 4 * HANDLE);
  weights[HANDLE] = HANDLE_WEIGHT;
  return { boxes, weights };
}

const { boxes, weights } = scatter();
const handle = boxes.subarray(4 * HANDLE, 4 * HANDLE + 4);
const canvas = element<HTMLCanvasElement>("canvas");
const started = performance.now();
const live = new LiveSet(boxes, { weights });
const field = new Field(canvas, boxes, live.indices());
report(`in ${formatTime(performance.now() - started)}.`);

function report(detail: string): void {
  setText("title", `${formatNumber(live.size)} of ${formatNumber(COUNT)} boxes selected`);
  setText("detail", detail);
}

function moveTo(x: number, y: number): void {
  handle.set([x, y, x + HANDLE_SIZE[0], y + HANDLE_SIZE[1]]);
  const begun = performance.now();
  live.update(HANDLE, handle);
  const changes = live.settle();
  const time = formatTime(performance.now() - begun);
  field.pin();
  field.show(changes);
  report(
    `after a move that took ${time}: ${changes.entered.length} entered and ${changes.left.length} left.`,
  );
}

/** Where the box's corner is, seen from the pointer, if the pointer is on it. */
function gripAt(event: PointerEvent): Point | undefined {
  const [x, y] = field.toWorld(at(event));
  const outside = Math.max(handle[0] - x, x - handle[2], handle[1] - y, y - handle[3]);
  return outside * field.view.scaleX <= GRIP ? [handle[0] - x, handle[1] - y] : undefined;
}

let grip: Point | undefined;
listenForGestures(field, () => Boolean(grip));
canvas.addEventListener("pointerdown", (event) => {
  grip = event.isPrimary && event.button === 0 ? gripAt(event) : undefined;
});
canvas.addEventListener("pointermove", (event) => {
  const [x, y] = field.toWorld(at(event));
  if (grip) moveTo(x + grip[0], y + grip[1]);
  canvas.style.cursor = grip || gripAt(event) ? "move" : "";
});
canvas.addEventListener("lostpointercapture", () => (grip = undefined));
canvas.addEventListener("keydown", (event) => {
  const step = KEYS[event.key.toLowerCase()];
  if (step && !event.ctrlKey && !event.metaKey && !event.altKey)
    moveTo(handle[0] + step[0], handle[1] + step[1]);
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => field.draw());
setText(
  "hint",
  "Blue boxes are selected, green ones have just entered, and red ones have just left. " +
    (TOUCH
      ? "Drag elsewhere to pan, and pinch to zoom."
      : "W, A, S and D move the orange box too. Drag elsewhere to pan, and scroll to zoom."),
);
