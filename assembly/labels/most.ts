import { Doubles, Ints, rawDoubles } from "../platform/arrays";
import { larger } from "../platform/math";
import { filled, List, NONE, sequence } from "../support/list";
import { copyBox } from "./box";
import { PlaceTree } from "./place-tree";
import { Placement } from "./placement";
import { GAIN } from "./places";
import { RoomTree } from "./room-tree";
import { Worklist } from "./worklist";

/** The least positive double: what a label of no priority weighs, so that its room does not count as free. */
const FAINT: f64 = 5e-324;

/** The steps before and after the search for the greatest total priority. */
export class Settling {
  placement: Placement;
  /** The candidate that each place showed last time, or NONE. */
  private before: Ints;
  private rooms: RoomTree;
  /** The places from this one on have a negative priority, and are never shown. */
  private wanted: i32;

  constructor(placement: Placement, previous: Ints) {
    const places = placement.places;
    let wanted = places.count;
    while (wanted > places.required && places.priorities[wanted - 1] < 0) wanted--;
    this.placement = placement;
    this.before = placement.read(previous);
    this.rooms = new RoomTree(new PlaceTree(places.numbers, sequence(places.count), places.meter));
    this.wanted = wanted;
  }

  /** Shows the required labels, and those of the previous result that still fit. */
  restore(): void {
    const placement = this.placement;
    const places = placement.places;
    const shown = placement.shown;
    const before = this.before;
    for (let place = 0; place < places.count; place++)
      if (before[place] != NONE) this.show(place, before[place]);
    placement.showRequired(this.rooms, before);
    for (let place = places.count - 1; place >= places.required; place--)
      if (shown[place] != NONE && (place >= this.wanted || !this.isFree(place, shown[place])))
        this.hide(place);
    // Those that gave way to one that gave way in turn come back before any other takes their room.
    for (let place = places.required; place < this.wanted; place++) {
      const box = before[place];
      if (shown[place] == NONE && box != NONE && this.isFree(place, box)) this.show(place, box);
    }
  }

  /** Shows what the search has `selected` among `choices`, in place of all labels but the required ones. */
  adopt(choices: Choices, selected: Ints): void {
    const places = this.placement.places;
    const boxes = filled(places.count, NONE);
    for (let i = 0; i < selected.length; i++)
      boxes[this.placement.placeOf(choices.candidates[selected[i]])] = choices.candidates[selected[i]];
    this.rooms.loosen();
    for (let place = places.required; place < this.wanted; place++) {
      if (boxes[place] == NONE) this.hide(place);
      else this.show(place, boxes[place]);
    }
  }

  /**
   * Goes on until no label can move to a position that it prefers, and no hidden place outweighs what blocks it. So a
   * second run changes nothing. Once time is up, no hidden place gets a turn, and no label gets a second one.
   */
  settle(): void {
    const placement = this.placement;
    const candidates = placement.candidates;
    const work = new Worklist(this.rooms.tree, placement.places.required, this.wanted);
    for (let place = work.next(); place != NONE; place = work.next()) {
      const now = placement.shown[place];
      const stopped = placement.places.meter.stopped;
      if (stopped && work.round > 0) return;
      if (stopped && now == NONE) continue;
      if (now == NONE) this.enter(place, work);
      else if (this.move(place)) work.wakeAround(candidates.boxes, 4 * now);
      if (!stopped && placement.shown[place] != this.favourite(place))
        work.watch(place, candidates.boxes, 4 * candidates.hull(place));
    }
  }

  /** Names what hides each place. Where settling was cut short, this first shows the places that nothing hides. */
  finish(): void {
    const placement = this.placement;
    const shown = placement.shown;
    const taken = placement.candidates.newTaken();
    const late = new List(16);
    for (let place = 0; place < shown.length; place++) if (shown[place] != NONE) taken.take(shown[place]);
    for (let place = 0; place < this.wanted; place++) {
      if (shown[place] != NONE) continue;
      shown[place] = placement.firstFree(place, taken);
      if (shown[place] == NONE) continue;
      taken.take(shown[place]);
      late.push(place);
    }
    for (let place = this.wanted; place < shown.length; place++) placement.noteBlocker(place, taken);
    placement.noteLate(late);
  }

  private favourite(place: i32): i32 {
    return this.before[place] != NONE ? this.before[place] : place * this.placement.places.positions;
  }

  /** Moves a label back to where it was or, if it is new, to a position earlier in the list. */
  private move(place: i32): bool {
    const now = this.placement.shown[place];
    const first = this.favourite(place);
    const end = this.before[place] == NONE ? now : first + 1;
    for (let box = first; box < end && box != now; box++) {
      if (!this.isFree(place, box)) continue;
      this.show(place, box);
      return true;
    }
    return false;
  }

  /** Shows a hidden place if that gains priority, or costs nothing. */
  private enter(place: i32, work: Worklist): void {
    const places = this.placement.places;
    const candidates = this.placement.candidates;
    const rooms = this.rooms;
    let best = NONE;
    let lightest = larger(GAIN * places.priorities[place], FAINT);
    for (let box = place * places.positions; box < (place + 1) * places.positions && lightest > 0; box++) {
      if (candidates.allowed[box] == 0) continue;
      const weight = rooms.weigh(place, candidates.boxes, 4 * box, lightest);
      if (weight >= lightest) continue;
      best = box;
      lightest = weight;
    }
    if (best == NONE) return;
    if (lightest > 0) {
      rooms.open(candidates.boxes, 4 * best);
      for (let other = rooms.next(); other != NONE; other = rooms.next()) {
        work.wakeAround(candidates.boxes, 4 * this.placement.shown[other]);
        work.wake(other);
        this.hide(other);
      }
    }
    this.show(place, best);
    if (lightest > 0 || this.before[place] != NONE) work.wake(place);
  }

  private isFree(place: i32, box: i32): bool {
    const candidates = this.placement.candidates;
    return candidates.allowed[box] != 0 && this.rooms.weigh(place, candidates.boxes, 4 * box, FAINT) == 0;
  }

  private show(place: i32, box: i32): void {
    const places = this.placement.places;
    const weight: f64 = place < places.required ? Infinity : larger(places.priorities[place], FAINT);
    this.rooms.hold(place, this.placement.candidates.boxes, 4 * box, weight);
    this.placement.shown[place] = box;
  }

  private hide(place: i32): void {
    this.rooms.drop(place);
    this.placement.shown[place] = NONE;
  }
}

/** What the search chooses from: the allowed candidates of positive priority that are clear of required labels. */
export class Choices {
  /** For each, its candidate, its box and its priority, and the first choice of the same place. */
  candidates: Ints;
  boxes: Doubles;
  weights: Doubles;
  groups: Ints;

  constructor(placement: Placement) {
    const places = placement.places;
    const all = placement.candidates;
    const taken = all.newTaken();
    const candidates = new List(all.allowed.length);
    const groups = new List(all.allowed.length);
    const boxes = rawDoubles(4 * all.allowed.length);
    const weights = rawDoubles(all.allowed.length);
    for (let place = 0; place < places.required; place++) taken.take(placement.shown[place]);
    for (let place = places.required; place < places.count && places.priorities[place] > 0; place++) {
      const first = candidates.length;
      for (let box = place * places.positions; box < (place + 1) * places.positions; box++) {
        if (all.allowed[box] == 0 || (places.required > 0 && taken.blocked(box))) continue;
        copyBox(all.boxes, 4 * box, boxes, 4 * candidates.length);
        weights[candidates.length] = places.priorities[place];
        candidates.push(box);
        groups.push(first);
      }
    }
    this.candidates = candidates.items;
    this.boxes = boxes;
    this.weights = weights;
    this.groups = groups.toInts();
  }

  /** Those that are shown now. */
  shown(placement: Placement): Ints {
    const shown = new List(placement.shown.length);
    for (let choice = 0; choice < this.groups.length; choice++) {
      const box = this.candidates[choice];
      if (placement.shown[placement.placeOf(box)] == box) shown.push(choice);
    }
    return shown.toInts();
  }
}
