// Draws one picture. However many boxes there are, it draws a bounded sample of those in view.
import type { Answers, Look, View } from "../messages";
import type { Input } from "./types";

const MAX_BOXES = 20_000;
const MAX_ANSWERS = 50_000;
/** The most outline to draw, as a multiple of the picture's area: past it there is only grey. */
const MAX_INK = 3;
const TINY_PERIMETER = 16;
const MIN_TEXT_PIXELS = 7;

/** A box in pixels. */
interface Placed {
  index: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

export class Painting {
  /** Whether anything in view was left out. */
  sampled = false;
  readonly canvas: OffscreenCanvas;
  private readonly context: OffscreenCanvasRenderingContext2D;

  constructor(
    private readonly view: View,
    private readonly look: Look,
  ) {
    const { width, height } = view;
    this.canvas = new OffscreenCanvas(
      Math.ceil(width * look.pixelRatio),
      Math.ceil(height * look.pixelRatio),
    );
    // This keeps the drawing in this thread. On the GPU it would hold up the page's own frames.
    this.context = this.canvas.getContext("2d", { willReadFrequently: true })!;
    this.context.scale(this.canvas.width / width, this.canvas.height / height);
  }

  paint(input: Input, { independent, piercing, deepest }: Answers): this {
    const { shown } = this.look;
    this.outlines(this.place(input.boxes, 4, MAX_BOXES), input.names ? 0.3 : 0.5);
    if (shown.independent && independent) {
      const selected = this.place(input.boxes, 4, MAX_ANSWERS, independent.indices);
      if (input.names) this.erase(selected);
      this.selection(selected);
      if (input.names) this.names(selected, input.names);
    }
    if (shown.piercing && piercing) this.points(this.place(piercing.points, 2, MAX_ANSWERS));
    if (shown.deepest && deepest?.point)
      this.place(deepest.point, 2, 1).forEach((point) => this.target(point));
    return this;
  }

  /** Up to `limit` of the boxes (`stride` 4) or points (2) in view. */
  private place(flat: ArrayLike<number>, stride: 2 | 4, limit: number, chosen?: Uint32Array): Placed[] {
    const { x, y, scaleX, scaleY, width, height } = this.view;
    const [reachX, reachY] = [width / 2 / scaleX, Math.abs(height / 2 / scaleY)];
    const count = chosen?.length ?? flat.length / stride;
    const far = stride - 2;
    let found: number[] = [];
    for (let i = 0, share = 1; i < count; i++) {
      const at = stride * (chosen ? chosen[i] : i);
      if (flat[at] > x + reachX || flat[at + far] < x - reachX) continue;
      if (flat[at + 1] > y + reachY || flat[at + far + 1] < y - reachY || lot(at) > share) continue;
      if (found.push(at) <= limit) continue;
      share /= 2;
      found = found.filter((other) => lot(other) <= share);
      this.sampled = true;
    }
    // Far off the picture, coordinates would outgrow the canvas's floats.
    const clamp = (pixel: number, size: number): number =>
      Math.min(size + 500, Math.max(-500, pixel + size / 2));
    return found.map((at) => {
      const [left, right] = [at, at + far].map((i) => clamp((flat[i] - x) * scaleX, width));
      const [y0, y1] = [at + 1, at + far + 1].map((i) => clamp((flat[i] - y) * scaleY, height));
      return {
        index: at / stride,
        left,
        top: Math.min(y0, y1),
        width: right - left,
        height: Math.abs(y1 - y0),
      };
    });
  }

  private outlines(boxes: Placed[], strength: number): void {
    const { context, view } = this;
    const ink =
      boxes.reduce((sum, box) => sum + 2 * (box.width + box.height), 0) / (view.width * view.height);
    const step = Math.max(1, Math.ceil(ink / MAX_INK));
    this.sampled ||= step > 1;
    // Boxes too small to tell apart would only muddy the answers drawn over them.
    if ((ink * view.width * view.height) / boxes.length < TINY_PERIMETER) strength /= 3;
    context.strokeStyle = this.look.colours.boxes;
    context.globalAlpha = Math.min(strength, (0.12 * step) / ink);
    context.lineWidth = 1;
    for (let i = 0; i < boxes.length; i += step) this.outline(boxes[i]);
  }

  private outline({ left, top, width, height }: Placed): void {
    this.context.strokeRect(left, top, Math.max(width, 0.25), Math.max(height, 0.25));
  }

  /** Clears the outlines from behind text. */
  private erase(boxes: Placed[]): void {
    for (const { left, top, width, height } of boxes) this.context.clearRect(left, top, width, height);
  }

  private selection(boxes: Placed[]): void {
    const { context } = this;
    context.fillStyle = context.strokeStyle = this.look.colours.independent;
    for (const box of boxes) {
      const small = Math.max(box.width, box.height) < 6;
      context.globalAlpha = small ? 0.8 : 0.22;
      context.fillRect(box.left, box.top, Math.max(box.width, 1), Math.max(box.height, 1));
      context.globalAlpha = 1;
      if (!small) this.outline(box);
    }
  }

  private names(boxes: Placed[], names: ArrayLike<string>): void {
    const { context } = this;
    context.fillStyle = this.look.colours.text;
    context.textAlign = "center";
    context.textBaseline = "middle";
    for (const { index, left, top, width, height } of boxes) {
      if (height < MIN_TEXT_PIXELS || width < 2 * MIN_TEXT_PIXELS || !names[index]) continue;
      context.font = `${Math.min(28, Math.round(0.8 * height))}px Arial, sans-serif`;
      context.fillText(names[index], left + width / 2, top + height * 0.54, width - 2);
    }
  }

  private points(points: Placed[]): void {
    const { context, view } = this;
    const radius = Math.min(
      3.5,
      Math.max(0.5, 0.075 * Math.sqrt((view.width * view.height) / points.length)),
    );
    context.globalAlpha = 1;
    context.fillStyle = this.look.colours.piercing;
    for (const { left, top } of points) {
      if (radius < 1.2) context.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
      else context.fill(circle(left, top, radius));
    }
  }

  private target({ left, top }: Placed): void {
    const { context, look } = this;
    const mark = circle(left, top, 9);
    for (const [dx, dy] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      mark.moveTo(left + 4 * dx, top + 4 * dy);
      mark.lineTo(left + 15 * dx, top + 15 * dy);
    }
    context.globalAlpha = 1;
    context.lineCap = "round";
    for (const [lineWidth, strokeStyle] of [
      [6, look.colours.panel],
      [2.5, look.colours.deepest],
    ]) {
      Object.assign(context, { lineWidth, strokeStyle }).stroke(mark);
    }
  }
}

function circle(x: number, y: number, radius: number): Path2D {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** A fixed, scrambled number below 1, so that a sample follows no pattern of the input and holds still in a pan. */
function lot(position: number): number {
  const mixed = Math.imul(position, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}
