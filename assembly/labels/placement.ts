import { Doubles, Ints, rawInts } from "../platform/arrays";
import { least, toDouble, toInt } from "../platform/math";
import { Taken } from "../first/taken";
import { filled, NONE } from "../support/list";
import { Candidates } from "./candidates";
import { Held } from "./held";
import { Scene } from "./scene";

/** Where each label lies, with the steps that both goals share. */
export class Placement {
  scene: Scene;
  candidates: Candidates;
  /** The candidate that each place shows, or NONE. */
  shown: Ints;
  /** The caller's index of the place that hides each, or NONE. */
  hiddenBy: Ints;

  constructor(candidates: Candidates) {
    this.scene = candidates.scene;
    this.candidates = candidates;
    this.shown = filled(candidates.scene.count, NONE);
    this.hiddenBy = filled(candidates.scene.count, NONE);
  }

  /** The caller's position for each place, as candidates. Only a required place keeps one that is not allowed. */
  read(positions: Ints): Ints {
    const scene = this.scene;
    const boxes = filled(scene.count, NONE);
    for (let place = 0; place < positions.length; place++) {
      const position = positions[scene.order[place]];
      if (position == NONE) continue;
      const box = place * scene.positions + position;
      if (place < scene.required || this.candidates.allowed[box] != 0) boxes[place] = box;
    }
    return boxes;
  }

  /** The position of each place, in the caller's order. */
  positions(): Ints {
    const scene = this.scene;
    const positions = rawInts(scene.count);
    for (let place = 0; place < scene.count; place++) {
      const box = this.shown[place];
      positions[scene.order[place]] = box == NONE ? NONE : box - place * scene.positions;
    }
    return positions;
  }

  /**
   * Shows each required place, which `held` weighs as infinite. One moves from its `start` only to end a collision.
   * They move until none can, so the outcome is steady in whatever order they come next time.
   */
  showRequired(held: Held, start: Ints): void {
    const scene = this.scene;
    const boxes: Doubles = this.candidates.boxes;
    const allowed = this.candidates.allowed;
    for (let place = 0; place < scene.required; place++) this.shown[place] = start[place];
    for (let moved = true; moved;) {
      moved = false;
      for (let place = 0; place < scene.required; place++) {
        const now = this.shown[place];
        const first = place * scene.positions;
        let best = now == NONE ? first : now;
        let lightest: f64 = allowed[best] == 0 ? Infinity : held.weigh(place, boxes, 4 * best, Infinity);
        if (now != NONE && lightest < Infinity) continue;
        for (let box = first; box < first + scene.positions && lightest > 0; box++) {
          if (allowed[box] == 0) continue;
          const weight = held.weigh(place, boxes, 4 * box, lightest);
          if (weight >= lightest && allowed[best] != 0) continue;
          best = box;
          lightest = weight;
        }
        if (best == now) continue;
        held.hold(place, boxes, 4 * best, Infinity);
        this.shown[place] = best;
        moved = true;
      }
    }
  }

  /**
   * The first allowed candidate of a place that nothing taken blocks. If there is none, the answer is NONE and the
   * most important blocker is noted.
   */
  firstFree(place: i32, taken: Taken): i32 {
    const candidates = this.candidates;
    const allowed = candidates.allowed;
    const positions = this.scene.positions;
    const end = (place + 1) * positions;
    let first = place * positions;
    while (first < end && allowed[first] == 0) first++;
    if (first == end) return NONE;
    // The first box in the hull nearly always blocks a candidate, which spares a full search for each.
    let blocker = taken.firstBlocker(candidates.hull(place));
    if (blocker == NONE) return first;
    let blocks = false;
    for (let box = first; box < end; box++) {
      if (allowed[box] == 0) continue;
      if (candidates.cross(box, blocker)) blocks = true;
      else if (!taken.blocked(box)) return box;
    }
    if (!blocks) {
      blocker = allowed.length;
      for (let box = first; box < end; box++)
        if (allowed[box] != 0) blocker = least(blocker, taken.firstBlocker(box));
    }
    this.hiddenBy[place] = this.scene.order[toInt(toDouble(blocker) / toDouble(positions))];
    return NONE;
  }
}
