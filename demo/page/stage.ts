import type { Frame, Rectangle, View } from "../messages";
import { type Point, Viewport } from "./viewport";

/** The picture of the boxes. It moves the last one at once, so that panning never waits for the next. */
export class Stage extends Viewport {
  /** Two corners of the box being drawn. */
  sketch?: [Point, Point];
  /** Mark the middle, where the keyboard puts corners. */
  crosshair = false;
  private picture?: { bitmap: ImageBitmap; view: View };

  /** Turns to a new input. */
  open(frame: Frame): void {
    this.show(undefined);
    this.fit(frame);
    if (frame.opening) this.move(frame.opening);
  }

  /** Ends the sketch. One of a few pixels was a click, and gives no box. */
  takeSketch(): Rectangle | undefined {
    const { sketch, view } = this;
    this.sketch = undefined;
    this.draw();
    if (!sketch) return;
    const [[x0, y0], [x1, y1]] = sketch;
    if (Math.min(Math.abs(x1 - x0), Math.abs(y1 - y0)) * view.scaleX < 3) return;
    return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
  }

  show(picture: Stage["picture"]): void {
    this.picture?.bitmap.close();
    this.picture = picture;
    this.draw();
  }

  draw(): void {
    const { canvas, picture, sketch, view } = this;
    const context = this.clear();
    if (picture) {
      const from = this.toWorld([0, 0], picture.view);
      const to = this.toWorld([picture.view.width, picture.view.height], picture.view);
      context.drawImage(picture.bitmap, ...this.span(from, to));
    }
    context.strokeStyle = context.fillStyle = getComputedStyle(canvas).color;
    context.setLineDash([5, 4]);
    if (sketch) context.strokeRect(...this.span(...sketch));
    if (this.crosshair) {
      context.fillRect(view.width / 2 - 10, view.height / 2 - 1, 20, 2);
      context.fillRect(view.width / 2 - 1, view.height / 2 - 10, 2, 20);
    }
  }

  /** In pixels, the left, top, width and height from one point to another. */
  private span([x0, y0]: Point, [x1, y1]: Point): [number, number, number, number] {
    const { x, y, scaleX, scaleY, width, height } = this.view;
    return [
      (x0 - x) * scaleX + width / 2,
      (y0 - y) * scaleY + height / 2,
      (x1 - x0) * scaleX,
      (y1 - y0) * scaleY,
    ];
  }
}
