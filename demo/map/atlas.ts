// Draws the map. The labels are placed once, so a frame only filters them.
import type { ZoomLabel } from "helly/labels";
import { Viewport } from "../page/viewport";
import { STYLES, type Town } from "./towns";

/** How far outside the canvas, in pixels, a town's name can still reach into it. */
const REACH = 300;
/** What one town adds to the haze, out of 255, and the opacity of the thickest haze. */
const SPECK = 255;
const DENSEST = 0.5;

export class Atlas extends Viewport {
  private towns: Town[] = [];
  private labels: ZoomLabel[] = [];
  /** x, y and minScale of each town, flat, as every frame goes through them all. */
  private points = new Float64Array();
  private readonly haze = new OffscreenCanvas(1, 1).getContext("2d")!;
  private pixels = new ImageData(1, 1);
  private waiting = false;

  show(towns: Town[], labels: ZoomLabel[]): void {
    [this.towns, this.labels] = [towns, labels];
    this.points = new Float64Array(towns.flatMap(({ x, y }, index) => [x, y, labels[index].minScale]));
    this.draw();
  }

  draw(): void {
    const { width, height } = this.view;
    if (this.pixels.width !== width || this.pixels.height !== height) {
      this.pixels = new ImageData(width, height);
      Object.assign(this.haze.canvas, { width, height });
      // Resizing has wiped the canvas, which must not be seen blank.
      this.paint();
    }
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.paint();
    });
  }

  private paint(): void {
    const context = this.clear();
    const colours = getComputedStyle(this.canvas);
    const { x, y, scaleX: scale, width, height } = this.view;
    const [left, top] = [width / 2 - scale * x, height / 2 - scale * y];
    const named = this.sift(left, top);

    context.globalAlpha = DENSEST;
    context.drawImage(this.tintedHaze(colours.getPropertyValue("--independent")), 0, 0);
    context.globalAlpha = 1;
    context.fontKerning = "none";
    context.textBaseline = "middle";
    for (const style of STYLES) {
      context.font = style.font;
      context.fillStyle = colours.getPropertyValue(style.from > 0 ? "--text" : "--muted");
      for (const index of named) {
        const town = this.towns[index];
        if (town.style !== style) continue;
        const { minX, minY, maxY } = this.labels[index];
        const [atX, atY] = [left + scale * town.x, top + scale * town.y];
        context.fillText(town.name, atX + minX, atY + (minY + maxY) / 2);
        context.beginPath();
        context.arc(atX, atY, style.radius, 0, 2 * Math.PI);
        context.fill();
      }
    }
  }

  /** Returns the towns to name, and makes a haze of the others, which gives the land its shape. */
  private sift(left: number, top: number): number[] {
    const { points } = this;
    const { scaleX: scale, width, height } = this.view;
    const data = this.pixels.data.fill(0);
    const named = [];
    for (let at = 0; at < points.length; at += 3) {
      const x = left + scale * points[at];
      const y = top + scale * points[at + 1];
      if (x < -REACH || x > width + REACH || y < -REACH / 10 || y > height + REACH / 10) continue;
      if (points[at + 2] <= scale) named.push(at / 3);
      else if (x >= 0 && x < width - 1 && y >= 0 && y < height - 1) {
        // Shared among four pixels, a speck glides instead of twinkling.
        const alpha = 4 * (Math.floor(y) * width + Math.floor(x)) + 3;
        const across = x - Math.floor(x);
        const lower = SPECK * (y - Math.floor(y));
        data[alpha] += (SPECK - lower) * (1 - across);
        data[alpha + 4] += (SPECK - lower) * across;
        data[alpha + 4 * width] += lower * (1 - across);
        data[alpha + 4 * width + 4] += lower * across;
      }
    }
    return named;
  }

  private tintedHaze(colour: string): OffscreenCanvas {
    const { haze, pixels } = this;
    haze.putImageData(pixels, 0, 0);
    haze.globalCompositeOperation = "source-in";
    haze.fillStyle = colour;
    haze.fillRect(0, 0, pixels.width, pixels.height);
    return haze.canvas;
  }
}
