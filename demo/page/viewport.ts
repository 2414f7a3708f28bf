import type { Frame, View } from "../messages";

export type Point = [x: number, y: number];

/** Pixels kept clear around a fitted input, and above it for the tools. */
const MARGIN = 16;
const TOOLS = 38;
const MIN_ZOOM = 1 / 16;
const MAX_ZOOM = 1e7;

/** A canvas, and the part of the plane that it shows. */
export abstract class Viewport {
  view: View = { x: 0.5, y: 0.5, scaleX: 1, scaleY: 1, width: 1, height: 1 };
  private frame: Frame = { bounds: [0, 0, 1, 1], yUp: false };
  private fittedScale = 1;
  /** The view has not been moved, so it follows the size of the canvas. */
  private fitted = true;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly onMove?: () => void,
  ) {
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  abstract draw(): void;

  fit(frame = this.frame): void {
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

  /** The canvas's context, wiped and set to CSS pixels. */
  protected clear(): CanvasRenderingContext2D {
    const { canvas, view } = this;
    const context = canvas.getContext("2d")!;
    context.setTransform(canvas.width / view.width, 0, 0, canvas.height / view.height, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    return context;
  }

  protected move(change: Partial<View>): void {
    this.view = { ...this.view, ...change };
    this.fitted = false;
    this.draw();
    this.onMove?.();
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
