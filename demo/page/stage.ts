import type { Overview, Rectangle, View } from "../messages";

export type Point = [x: number, y: number];

/** Pixels kept clear around a fitted input, and above it for the tools. */
const MARGIN = 16;
const TOOLS = 38;
const MIN_ZOOM = 1 / 16;
const MAX_ZOOM = 1e7;

/** The canvas. It moves the last picture at once, so that panning never waits for the next one. */
export class Stage {
  view: View = { x: 0.5, y: 0.5, scaleX: 1, scaleY: 1, width: 1, height: 1 };
  /** Two corners of the box being drawn. */
  sketch?: [Point, Point];
  /** Mark the middle, where the keyboard puts corners. */
  crosshair = false;
  private frame: NonNullable<Overview["frame"]> = { bounds: [0, 0, 1, 1], yUp: false };
  private fittedScale = 1;
  /** The view has not been moved, so it follows the size of the canvas. */
  private fitted = true;
  private picture?: { bitmap: ImageBitmap; view: View };

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly onMove: () => void,
  ) {
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  fit(frame = this.frame): void {
    if (frame !== this.frame) this.show(undefined);
    this.frame = frame;
    const [minX, minY, maxX, maxY] = frame.bounds;
    const { width, height } = this.view;
    const room = [width - 2 * MARGIN, height - 2 * MARGIN - TOOLS].map((pixels) => Math.max(1, pixels));
    const best = Math.min(room[0] / (maxX - minX), room[1] / (maxY - minY));
    const scale = (this.fittedScale = Number.isFinite(best) && best > 0 ? best : 1);
    const scaleY = frame.yUp ? -scale : scale;
    this.move({ x: minX / 2 + maxX / 2, y: minY / 2 + maxY / 2 - TOOLS / 2 / scaleY, scaleX: scale, scaleY });
    this.fitted = true;
  }

  pan(dx: number, dy: number): void {
    const { x, y, scaleX, scaleY } = this.view;
    this.move({ x: x - dx / scaleX, y: y - dy / scaleY });
  }

  /** Keeps the pixel `about` in place. */
  zoom(wanted: number, about: Point = this.middle): void {
    const { x, y, scaleX, scaleY } = this.view;
    const level = scaleX / this.fittedScale;
    const factor = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, level * wanted)) / level;
    const [atX, atY] = this.toWorld(about);
    this.move({
      x: atX + (x - atX) / factor,
      y: atY + (y - atY) / factor,
      scaleX: scaleX * factor,
      scaleY: scaleY * factor,
    });
  }

  get middle(): Point {
    return [this.view.width / 2, this.view.height / 2];
  }

  toWorld([left, top]: Point, { x, y, scaleX, scaleY, width, height } = this.view): Point {
    return [x + (left - width / 2) / scaleX, y + (top - height / 2) / scaleY];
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
    const context = canvas.getContext("2d")!;
    context.setTransform(canvas.width / view.width, 0, 0, canvas.height / view.height, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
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

  private move(change: Partial<View>): void {
    this.view = { ...this.view, ...change };
    this.fitted = false;
    this.draw();
    this.onMove();
  }

  private resize(): void {
    const { canvas, fitted } = this;
    const [width, height] = [Math.max(1, canvas.clientWidth), Math.max(1, canvas.clientHeight)];
    canvas.width = Math.ceil(width * devicePixelRatio);
    canvas.height = Math.ceil(height * devicePixelRatio);
    this.view = { ...this.view, width, height };
    if (fitted) this.fit();
    else this.move({});
  }

  /** Stops the view from following the size of the canvas, so that drawn boxes stay where they were put. */
  pin(): void {
    this.fitted = false;
  }
}
