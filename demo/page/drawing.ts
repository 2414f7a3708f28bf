// Drawing boxes, by pointer, touch and keyboard.
import type { Rectangle } from "../messages";
import { at, listenForGestures } from "./gestures";
import type { Stage } from "./stage";
import type { Point } from "./viewport";

/** Listens for the gestures that move the view too, which a sketch takes precedence over. */
export function listenForDrawing(
  stage: Stage,
  isDrawing: () => boolean,
  onBox: (box: Rectangle) => void,
): void {
  const { canvas } = stage;
  listenForGestures(stage, () => Boolean(stage.sketch));

  function extendSketch(pixel: Point): void {
    const corner = stage.toWorld(pixel);
    stage.sketch = [stage.sketch?.[0] ?? corner, corner];
    stage.draw();
  }

  function finishSketch(): void {
    const box = stage.takeSketch();
    if (box) onBox(box);
  }

  function dropSketch(): void {
    stage.crosshair = false;
    stage.takeSketch();
  }

  canvas.addEventListener("pointerdown", (event) => {
    dropSketch();
    if (isDrawing() && event.isPrimary && event.button === 0) extendSketch(at(event));
  });
  canvas.addEventListener("pointermove", (event) => event.buttons && stage.sketch && extendSketch(at(event)));
  canvas.addEventListener("pointerup", finishSketch);
  canvas.addEventListener("pointercancel", dropSketch);
  canvas.addEventListener("blur", dropSketch);

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape") stage.takeSketch();
    else if (event.key === "Enter" && isDrawing()) {
      if (stage.sketch) finishSketch();
      else extendSketch(stage.middle);
    } else if (!event.defaultPrevented) return;
    event.preventDefault();
    stage.crosshair = isDrawing();
    if (stage.sketch) extendSketch(stage.middle);
    else stage.draw();
  });
}
