// Panning, zooming and drawing, by pointer, touch and keyboard.
import type { Rectangle } from "../messages";
import type { Point, Stage } from "./stage";

export const ZOOM_STEP = 1.5;
const PAN_STEP = 40;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function listenForGestures(
  stage: Stage,
  isDrawing: () => boolean,
  onBox: (box: Rectangle) => void,
): void {
  const { canvas } = stage;
  const pointers = new Map<number, Point>();
  const at = (event: MouseEvent): Point => [event.offsetX, event.offsetY];

  function extendSketch(pixel: Point): void {
    const corner = stage.toWorld(pixel);
    stage.sketch = [stage.sketch?.[0] ?? corner, corner];
    stage.draw();
  }

  function finishSketch(): void {
    const box = stage.takeSketch();
    if (box) onBox(box);
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, at(event));
    stage.crosshair = false;
    stage.takeSketch();
    if (isDrawing() && pointers.size === 1 && event.button === 0) extendSketch(at(event));
  });

  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = at(event);
    const other = [...pointers.values()].find((point) => point !== before);
    pointers.set(event.pointerId, now);
    if (stage.sketch) return extendSketch(now);
    stage.pan((now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size);
    if (!other) return;
    const spread = ([x, y]: Point): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    stage.zoom(spread(now) / spread(before), [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]);
  });

  canvas.addEventListener("pointerup", (event) => pointers.delete(event.pointerId) && finishSketch());
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId) && stage.takeSketch());

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      // A pinch on a touchpad comes as small steps with Ctrl held.
      const rate = event.deltaMode !== event.DOM_DELTA_PIXEL ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
      stage.zoom(Math.exp(-event.deltaY * rate), at(event));
    },
    { passive: false },
  );

  canvas.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) stage.pan(ARROWS[key][0] * PAN_STEP, ARROWS[key][1] * PAN_STEP);
    else if (key === "+" || key === "=") stage.zoom(ZOOM_STEP);
    else if (key === "-") stage.zoom(1 / ZOOM_STEP);
    else if (key === "0") stage.fit();
    else if (key === "Escape") stage.takeSketch();
    else if (key !== "Enter" || !isDrawing()) return;
    else if (stage.sketch) finishSketch();
    else extendSketch(stage.middle);
    event.preventDefault();
    stage.crosshair = isDrawing();
    if (stage.sketch) extendSketch(stage.middle);
    else stage.draw();
  });

  canvas.addEventListener("blur", () => {
    stage.crosshair = false;
    stage.takeSketch();
  });
}
