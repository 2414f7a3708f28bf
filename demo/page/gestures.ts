// Panning and zooming, by pointer, touch, keyboard and the buttons.
import { onClick } from "./dom";
import type { Point, Viewport } from "./viewport";

export const TOUCH = matchMedia("(pointer: coarse)").matches;
export const LOOK_HINT = TOUCH
  ? "Drag to pan and pinch to zoom."
  : "Drag or use the arrow keys to pan. Scroll or press + and − to zoom; 0 fits.";

const ZOOM_STEP = 1.5;
const PAN_STEP = 40;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export const at = (event: MouseEvent): Point => [event.offsetX, event.offsetY];

/** While `isBusy`, a drag is meant for something else. */
export function listenForGestures(viewport: Viewport, isBusy = (): boolean => false): void {
  const { canvas } = viewport;
  const pointers = new Map<number, Point>();

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, at(event));
  });

  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = at(event);
    const other = [...pointers.values()].find((point) => point !== before);
    pointers.set(event.pointerId, now);
    if (isBusy()) return;
    viewport.pan((now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size);
    if (!other) return;
    const spread = ([x, y]: Point): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    viewport.zoom(spread(now) / spread(before), [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]);
  });

  for (const type of ["pointerup", "pointercancel"] as const)
    canvas.addEventListener(type, (event) => pointers.delete(event.pointerId));

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      // A pinch on a touchpad comes as small steps with Ctrl held.
      const rate = event.deltaMode !== event.DOM_DELTA_PIXEL ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
      viewport.zoom(Math.exp(-event.deltaY * rate), at(event));
    },
    { passive: false },
  );

  canvas.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) viewport.pan(ARROWS[key][0] * PAN_STEP, ARROWS[key][1] * PAN_STEP);
    else if (key === "+" || key === "=") viewport.zoom(ZOOM_STEP);
    else if (key === "-") viewport.zoom(1 / ZOOM_STEP);
    else if (key === "0") viewport.fit();
    else return;
    event.preventDefault();
  });

  onClick("zoom-in", () => viewport.zoom(ZOOM_STEP));
  onClick("zoom-out", () => viewport.zoom(1 / ZOOM_STEP));
  onClick("fit", () => viewport.fit());
}
