import { Doubles, Ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { greatest, larger, least } from "../platform/math";
import { BATCH, Lattice } from "../first/lattice";
import { Taken } from "../first/taken";
import { Coordinates } from "../geometry/rank";
import { filled, sequence } from "../support/list";
import { Box, enclose } from "./box";
import { Held } from "./held";
import { Scene } from "./scene";

/** Added to a double, this share of it gives the next one. */
const STEP: f64 = 1.1102230246251568e-16;

/** Each place at each position, numbered `place * positions + position`. Two conflict where their boxes overlap. */
export class Candidates {
  scene: Scene;
  /**
   * The room that each needs: its text, with a linked marker, and with the padding on the far sides. After those
   * comes the hull of each place's.
   */
  boxes: Doubles;
  /** 1 where the text is inside the bounds, and off the obstacles and the markers that are always drawn. */
  allowed: Ints;

  constructor(scene: Scene, linked: bool, bounds: Doubles, obstacles: Doubles) {
    const count = scene.count * scene.positions;
    const boxes = rawDoubles(4 * count + greatest(4 * scene.count, obstacles.length));
    this.scene = scene;
    this.boxes = boxes;
    this.allowed = filled(count, 1);
    for (let place = 0; place < scene.count; place++) this.addTexts(place);
    const position = mark();
    if (bounds.length > 0) this.keepInside(bounds);
    if (obstacles.length > 0) this.keepOff(obstacles);
    if (!linked) this.keepOffMarkers(scene.markers());
    release(position);
    if (linked && scene.radius > 0) for (let place = 0; place < scene.count; place++) this.addMarker(place);
    if (scene.padding > 0) for (let box = 0; box < count; box++) this.addPadding(4 * box);
    for (let place = 0; place < scene.count; place++) this.addHull(place);
  }

  /** An empty index of them. */
  newTaken(): Taken {
    return new Taken(new Coordinates(this.boxes, this.hull(this.scene.count), 2, 4), false, this.scene.meter);
  }

  hull(place: i32): i32 {
    return this.allowed.length + place;
  }

  @inline cross(box: i32, other: i32): bool {
    const boxes = this.boxes;
    const at = 4 * other;
    return Box.crosses(boxes, 4 * box, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  private addTexts(place: i32): void {
    const scene = this.scene;
    const x = scene.places[4 * place];
    const y = scene.places[4 * place + 1];
    for (let position = 0; position < scene.positions; position++)
      scene.text(place, position, x, y, this.boxes, 4 * (place * scene.positions + position));
  }

  private addMarker(place: i32): void {
    const scene = this.scene;
    const boxes = this.boxes;
    const x = scene.places[4 * place];
    const y = scene.places[4 * place + 1];
    const radius = scene.radius;
    for (let at = 4 * place * scene.positions, end = at + 4 * scene.positions; at < end; at += 4) {
      boxes[at] = -larger(-boxes[at], radius - x);
      boxes[at + 1] = -larger(-boxes[at + 1], radius - y);
      boxes[at + 2] = larger(boxes[at + 2], x + radius);
      boxes[at + 3] = larger(boxes[at + 3], y + radius);
    }
  }

  private addPadding(at: i32): void {
    this.boxes[at + 2] = sumRoundedUp(this.boxes[at + 2], this.scene.padding);
    this.boxes[at + 3] = sumRoundedUp(this.boxes[at + 3], this.scene.padding);
  }

  /** It is a hair wider than they are, so that a side of zero length on its edge lies inside it. */
  private addHull(place: i32): void {
    const boxes = this.boxes;
    const first = 4 * place * this.scene.positions;
    const at = 4 * this.hull(place);
    enclose(boxes, first, first + 4 * this.scene.positions, at);
    for (let axis = at; axis < at + 2; axis++) {
      const hair = (Math.abs(boxes[axis]) + Math.abs(boxes[axis + 2])) * STEP + 1e-300;
      boxes[axis] -= hair;
      boxes[axis + 2] += hair;
    }
  }

  private keepInside(bounds: Doubles): void {
    const boxes = this.boxes;
    for (let box = 0, at = 0; box < this.allowed.length; box++, at += 4) {
      const across = boxes[at] >= bounds[0] && boxes[at + 2] <= bounds[2];
      if (!across || boxes[at + 1] < bounds[1] || boxes[at + 3] > bounds[3]) this.allowed[box] = 0;
    }
  }

  /** The obstacles are put after the texts for a while, and taken. Where they crowd, the lattice settles most texts. */
  private keepOff(obstacles: Doubles): void {
    const allowed = this.allowed;
    const count = allowed.length;
    const total = count + (obstacles.length >> 2);
    for (let i = 0; i < obstacles.length; i++) this.boxes[4 * count + i] = obstacles[i];
    const all = new Coordinates(this.boxes, total, 2, 4);
    const taken = new Taken(all, false, this.scene.meter);
    const lattice = new Lattice(all);
    const batch = rawInts(BATCH);
    const passed = rawInts(BATCH);
    for (let first = count; first < total; first += BATCH) {
      const size = least(BATCH, total - first);
      for (let i = 0; i < size; i++) batch[i] = first + i;
      lattice.sift(batch, size, passed);
      for (let i = 0; i < size; i++) {
        lattice.hold(i);
        taken.take(first + i);
      }
    }
    for (let box = 0; box < count;) {
      let size = 0;
      for (; box < count && size < BATCH; box++) {
        batch[size] = box;
        size += allowed[box];
        allowed[box] = 0;
      }
      size = lattice.sift(batch, size, passed);
      for (let i = 0; i < size; i++) if (!taken.blocked(batch[passed[i]])) allowed[batch[passed[i]]] = 1;
    }
  }

  /** Whether a text overlaps its own marker, as one in the centre does, or one of no size beside a mere point. */
  private coverOwn(markers: Doubles): bool {
    const boxes = this.boxes;
    for (let own = 0, at = 0; own < markers.length; own += 4) {
      for (const end = at + 4 * this.scene.positions; at < end; at += 4)
        if (Box.overlaps(markers, own, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3])) return true;
    }
    return false;
  }

  /** A text may lie on its own marker. Where none does, markers are plain obstacles. */
  private keepOffMarkers(markers: Doubles): void {
    const scene = this.scene;
    if (!this.coverOwn(markers)) {
      this.keepOff(markers);
      return;
    }
    const held = new Held(scene, sequence(scene.count));
    for (let place = 0; place < scene.count; place++) held.hold(place, markers, 4 * place, 1);
    // In the tree's order, each search goes much the same way as the last.
    for (let slot = 0; slot < scene.count; slot++) {
      const place = held.tree.places[slot];
      for (let box = place * scene.positions, end = box + scene.positions; box < end; box++)
        if (this.allowed[box] != 0 && held.weigh(place, this.boxes, 4 * box, 1) > 0) this.allowed[box] = 0;
    }
  }
}

/** Never below the true sum, so that a gap is wide enough however the caller does the arithmetic. */
function sumRoundedUp(a: f64, b: f64): f64 {
  const sum = a + b;
  const part = sum - a;
  return a - (sum - part) + (b - part) > 0 ? sum + Math.abs(sum) * STEP : sum;
}
