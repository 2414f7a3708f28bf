import { Ints, rawInts } from "../platform/arrays";
import { least, toDouble, toInt } from "../platform/math";
import { filled, List, NONE } from "../support/list";
import { sortedIntOrder } from "../support/sort";
import { Candidates } from "./candidates";
import { RoomTree } from "./room-tree";
import { Places } from "./places";
import { Worklist } from "./worklist";
import { TakenBoxes } from "./taken-boxes";

/** Where each label lies, with the steps that both goals share. */
export class Placement {
  places: Places;
  candidates: Candidates;
  /** The candidate that each place shows, or NONE. */
  shown: Ints;
  /** The place that hides each, or NONE. */
  hiddenBy: Ints;

  constructor(candidates: Candidates) {
    this.places = candidates.places;
    this.candidates = candidates;
    this.shown = filled(candidates.places.count, NONE);
    this.hiddenBy = filled(candidates.places.count, NONE);
  }

  /** The caller's position for each place, as candidates. Only a required place keeps one that is not allowed. */
  read(positions: Ints): Ints {
    const places = this.places;
    const boxes = filled(places.count, NONE);
    for (let place = 0; place < positions.length; place++) {
      const position = positions[places.order[place]];
      if (position == NONE) continue;
      const box = place * places.positions + position;
      if (place < places.required || this.candidates.allowed[box] != 0) boxes[place] = box;
    }
    return boxes;
  }

  /** The position of each place, in the caller's order. */
  positions(): Ints {
    const places = this.places;
    const positions = rawInts(places.count);
    for (let place = 0; place < places.count; place++) {
      const box = this.shown[place];
      positions[places.order[place]] = box == NONE ? NONE : box - place * places.positions;
    }
    return positions;
  }

  /** The place that hides each, with the caller's order and indices. */
  blockers(): Ints {
    const order = this.places.order;
    const blockers = rawInts(order.length);
    for (let place = 0; place < order.length; place++)
      blockers[order[place]] = this.hiddenBy[place] == NONE ? NONE : order[this.hiddenBy[place]];
    return blockers;
  }

  placeOf(box: i32): i32 {
    return toInt(toDouble(box) / toDouble(this.places.positions));
  }

  /**
   * Shows each required place, which `rooms` weighs as infinite. One moves from its `start` only to end a collision.
   * They move until none can, so the outcome is steady in whatever order they come next time.
   */
  showRequired(rooms: RoomTree, start: Ints): void {
    const required = this.places.required;
    if (required == 0) return;
    const boxes = this.candidates.boxes;
    const work = new Worklist(rooms.tree, 0, required);
    for (let place = 0; place < required; place++) this.shown[place] = start[place];
    for (let place = work.next(); place != NONE; place = work.next()) {
      const now = this.shown[place];
      const best = this.lightest(place, rooms);
      if (best != now) {
        rooms.hold(place, boxes, 4 * best, Infinity);
        this.shown[place] = best;
        if (now != NONE) work.wakeAround(boxes, 4 * now);
        work.wakeAround(boxes, 4 * best);
      }
      work.watch(place, boxes, 4 * this.candidates.hull(place));
    }
  }

  /** The candidate that a required place shows, unless that collides; else the one that displaces least. */
  private lightest(place: i32, rooms: RoomTree): i32 {
    const boxes = this.candidates.boxes;
    const allowed = this.candidates.allowed;
    const now = this.shown[place];
    const first = place * this.places.positions;
    let best = now == NONE ? first : now;
    let lightest: f64 = allowed[best] == 0 ? Infinity : rooms.weigh(place, boxes, 4 * best, Infinity);
    if (now != NONE && lightest < Infinity) return now;
    for (let box = first; box < first + this.places.positions && lightest > 0; box++) {
      if (allowed[box] == 0 || box == best) continue;
      const weight = rooms.weigh(place, boxes, 4 * box, lightest);
      if (weight >= lightest && allowed[best] != 0) continue;
      best = box;
      lightest = weight;
    }
    return best;
  }

  /**
   * The first allowed candidate of a place that nothing taken blocks. If there is none, the answer is NONE and the
   * blocker that was taken first is noted.
   */
  firstFree(place: i32, taken: TakenBoxes): i32 {
    const candidates = this.candidates;
    const allowed = candidates.allowed;
    const positions = this.places.positions;
    const end = (place + 1) * positions;
    let first = place * positions;
    while (first < end && allowed[first] == 0) first++;
    if (first == end) return NONE;
    // The first box in the hull nearly always blocks a candidate, which spares a full search for each.
    const blocker = taken.firstBlocker(candidates.hull(place));
    if (blocker == NONE) return first;
    let blocks = false;
    for (let box = first; box < end; box++) {
      if (allowed[box] == 0) continue;
      if (candidates.cross(box, blocker)) blocks = true;
      else if (!taken.blocked(box)) return box;
    }
    if (blocks) this.hiddenBy[place] = this.placeOf(blocker);
    else this.noteBlocker(place, taken);
    return NONE;
  }

  /** Notes the first taken blocker of any candidate of a place, unless a more important one is noted already. */
  noteBlocker(place: i32, taken: TakenBoxes): void {
    const positions = this.places.positions;
    for (let box = place * positions; box < (place + 1) * positions; box++) {
      const blocker = this.candidates.allowed[box] == 0 ? NONE : taken.firstBlocker(box);
      if (blocker == NONE) continue;
      const noted = this.hiddenBy[place];
      this.hiddenBy[place] = noted == NONE ? this.placeOf(blocker) : least(noted, this.placeOf(blocker));
    }
  }

  /** Corrects the notes for the `late` places, which were taken after less important ones. */
  noteLate(late: List): void {
    if (late.length == 0) return;
    const order = sortedIntOrder(late.items, 0, late.length);
    const taken = this.candidates.newTaken();
    const first = late.items[order[0]];
    for (let i = 0; i < order.length; i++) taken.take(this.shown[late.items[order[i]]]);
    for (let place = 0; place < this.places.count; place++)
      if (this.hiddenBy[place] > first && taken.blocked(this.candidates.hull(place)))
        this.noteBlocker(place, taken);
  }
}
