import { Doubles, Ints, rawDoubles } from "../platform/arrays";
import { larger } from "../platform/math";
import { List, NONE, sequence } from "../support/list";
import { copyBox } from "./box";
import { Held } from "./held";
import { Placement } from "./placement";

/** The least positive double: what a label of no priority weighs, so that its room does not count as free. */
const FAINT: f64 = 5e-324;
/** A swap must gain more than the rounding of a sum could, whatever the order of its terms. */
const GAIN: f64 = 1 - 1e-9;

/**
 * The steps before and after the search for the greatest total priority. They end where no label can move to a
 * position it prefers and no hidden place outweighs what blocks it, so a second run changes nothing.
 */
export class Settling {
  private placement: Placement;
  private before: Ints;
  private held: Held;

  constructor(placement: Placement, previous: Ints) {
    this.placement = placement;
    this.before = placement.read(previous);
    this.held = new Held(placement.scene, sequence(placement.scene.count));
  }

  run(positions: Ints): void {
    const placement = this.placement;
    const scene = placement.scene;
    const shown = placement.shown;
    const start = placement.read(positions);
    for (let place = 0; place < scene.count; place++)
      if (start[place] != NONE) this.show(place, start[place]);
    placement.showRequired(this.held, start);
    for (let place = scene.count - 1; place >= scene.required; place--) {
      if (shown[place] == NONE) continue;
      if (scene.priorities[place] < 0 || !this.isFree(place, shown[place])) this.hide(place);
    }
    // Those that gave way to one that gave way in turn come back before any other takes their room.
    for (let place = scene.required; place < scene.count && scene.priorities[place] >= 0; place++) {
      const box = start[place];
      if (shown[place] == NONE && box != NONE && this.isFree(place, box)) this.show(place, box);
    }
    for (let changed = true; changed;) {
      changed = false;
      for (let place = scene.required; place < scene.count && scene.priorities[place] >= 0; place++)
        if (shown[place] == NONE ? this.enter(place) : this.move(place)) changed = true;
    }
    const taken = placement.candidates.newTaken();
    for (let place = 0; place < scene.count; place++) if (shown[place] != NONE) taken.take(shown[place]);
    for (let place = 0; place < scene.count; place++)
      if (shown[place] == NONE) placement.firstFree(place, taken);
  }

  /** Moves a label back to where it was or, if it is new, to a position earlier in the list. */
  private move(place: i32): bool {
    const now = this.placement.shown[place];
    const before = this.before[place];
    if (now == before) return false;
    const first = before == NONE ? place * this.placement.scene.positions : before;
    for (let box = first; box < (before == NONE ? now : before + 1); box++) {
      if (!this.isFree(place, box)) continue;
      this.show(place, box);
      return true;
    }
    return false;
  }

  /** Shows a hidden place if that gains priority, or costs nothing. */
  private enter(place: i32): bool {
    const scene = this.placement.scene;
    const candidates = this.placement.candidates;
    let best = NONE;
    let lightest = larger(GAIN * scene.priorities[place], FAINT);
    for (let box = place * scene.positions; box < (place + 1) * scene.positions && lightest > 0; box++) {
      if (candidates.allowed[box] == 0) continue;
      const weight = this.held.weigh(place, candidates.boxes, 4 * box, lightest);
      if (weight >= lightest) continue;
      best = box;
      lightest = weight;
    }
    if (best == NONE) return false;
    this.held.weigh(place, candidates.boxes, 4 * best, Infinity);
    while (this.held.found.length > 0) this.hide(this.held.found.pop());
    this.show(place, best);
    return true;
  }

  private isFree(place: i32, box: i32): bool {
    const candidates = this.placement.candidates;
    return candidates.allowed[box] != 0 && this.held.weigh(place, candidates.boxes, 4 * box, FAINT) == 0;
  }

  private show(place: i32, box: i32): void {
    const scene = this.placement.scene;
    const weight: f64 = place < scene.required ? Infinity : larger(scene.priorities[place], FAINT);
    this.held.hold(place, this.placement.candidates.boxes, 4 * box, weight);
    this.placement.shown[place] = box;
  }

  private hide(place: i32): void {
    this.held.drop(place);
    this.placement.shown[place] = NONE;
  }
}

/** What the search chooses from: the allowed candidates of positive priority that are clear of required labels. */
export class Choices {
  boxes: Doubles;
  /** For each, the caller's index of its place, and its position. */
  indices: Ints;
  positions: Ints;

  constructor(placement: Placement) {
    const scene = placement.scene;
    const candidates = placement.candidates;
    const taken = candidates.newTaken();
    const indices = new List(candidates.allowed.length);
    const positions = new List(candidates.allowed.length);
    const boxes = rawDoubles(4 * candidates.allowed.length);
    for (let place = 0; place < scene.required; place++) taken.take(placement.shown[place]);
    for (let place = scene.required; place < scene.count && scene.priorities[place] > 0; place++) {
      for (let position = 0; position < scene.positions; position++) {
        const box = place * scene.positions + position;
        if (candidates.allowed[box] == 0 || taken.blocked(box)) continue;
        copyBox(candidates.boxes, 4 * box, boxes, 4 * indices.length);
        indices.push(scene.order[place]);
        positions.push(position);
      }
    }
    this.boxes = boxes;
    this.indices = indices.toInts();
    this.positions = positions.toInts();
  }
}
