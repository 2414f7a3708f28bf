// Draws the boxes. It learns the answer only from the changes that LiveSet reports, as an application would.
import type { Changes } from "helly/live";
import { Viewport } from "../page/viewport";

/** The id of the box that can be dragged. */
export const HANDLE = 0;
/** How much of the plane around that box the view opens on, for each pixel. */
const OPENING_SPAN = 0.7;
/** A box that has entered or left is marked for this long. */
const FLASH_MS = 1200;
/** With fewer pixels to a unit than this, the unselected boxes are left out. */
const DETAIL_SCALE = 0.4;

export class Field extends Viewport {
  private readonly selected: Uint8Array;
  /** When each of the marked boxes changed. */
  private readonly changedAt = new Map<number, number>();
  private waiting = false;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly boxes: Float64Array,
    indices: Uint32Array,
  ) {
    super(canvas);
    this.selected = new Uint8Array(boxes.length / 4);
    for (const id of indices) this.selected[id] = 1;
  }

  show({ entered, left }: Changes): void {
    for (const id of entered) this.selected[id] = 1;
    for (const id of left) this.selected[id] = 0;
    for (const id of [...entered, ...left]) this.changedAt.set(id, performance.now());
    this.draw();
  }

  /** Brings the box that can be dragged to the middle. */
  override fit(): void {
    const [minX, minY, maxX, maxY] = this.boxes.subarray(4 * HANDLE);
    const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
    const [dx, dy] = this.middle.map((pixels) => OPENING_SPAN * pixels);
    super.fit({ bounds: [x - dx, y - dy, x + dx, y + dy], yUp: false });
  }

  draw(): void {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.paint();
      if (this.changedAt.size > 0) this.draw();
    });
  }

  private paint(): void {
    const { boxes, selected, view } = this;
    const context = this.clear();
    const colours = getComputedStyle(this.canvas);
    const [left, top] = this.toWorld([0, 0]);
    const [right, bottom] = this.toWorld([view.width, view.height]);
    const use = (colour: string, alpha: number): void => {
      context.fillStyle = context.strokeStyle = colours.getPropertyValue(colour);
      context.globalAlpha = alpha;
    };
    const pixelsOf = (id: number): [number, number, number, number] => [
      (boxes[4 * id] - left) * view.scaleX,
      (boxes[4 * id + 1] - top) * view.scaleY,
      (boxes[4 * id + 2] - boxes[4 * id]) * view.scaleX,
      (boxes[4 * id + 3] - boxes[4 * id + 1]) * view.scaleY,
    ];
    const visible: number[] = [];
    for (let id = 0, at = 0; at < boxes.length; id++, at += 4)
      if (boxes[at] < right && boxes[at + 2] > left && boxes[at + 1] < bottom && boxes[at + 3] > top)
        visible.push(id);

    use("--boxes", 0.22);
    if (view.scaleX > DETAIL_SCALE)
      for (const id of visible) if (!selected[id]) context.strokeRect(...pixelsOf(id));
    use("--independent", 0.6);
    for (const id of visible) if (selected[id]) context.fillRect(...pixelsOf(id));
    for (const [id, time] of this.changedAt) {
      const strength = 1 - (performance.now() - time) / FLASH_MS;
      if (strength <= 0) this.changedAt.delete(id);
      use(selected[id] ? "--deepest" : "--error", Math.max(0, strength));
      context[selected[id] ? "fillRect" : "strokeRect"](...pixelsOf(id));
    }
    use("--piercing", 1);
    context.fillRect(...pixelsOf(HANDLE));
  }
}
