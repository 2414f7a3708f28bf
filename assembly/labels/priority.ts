import { Ints } from "../platform/arrays";
import { toDouble } from "../platform/math";
import { List, NONE } from "../support/list";
import { RoomTree } from "./room-tree";
import { PlaceTree } from "./place-tree";
import { Placement } from "./placement";
import { TakenBoxes } from "./taken-boxes";

/** Strict priority: each place in turn takes a position that those before it left free. */
export class ByPriority {
  private placement: Placement;
  private taken: TakenBoxes;
  /** The candidate that each place showed last time, or NONE. */
  private before: Ints;
  /** Those candidates, for as long as they may stay. The more important weigh more. */
  private rooms: RoomTree;
  private holders: i32;
  /** The least important place shown so far, and those that were shown after a less important one. */
  private last: i32 = NONE;
  private late: List = new List(16);

  constructor(placement: Placement, previous: Ints) {
    const places = placement.places;
    const before = placement.read(previous);
    const members = new List(16);
    for (let place = 0; place < places.count; place++)
      if (place < places.required || before[place] != NONE) members.push(place);
    const rooms = new RoomTree(new PlaceTree(places.numbers, members.toInts(), places.meter));
    for (let i = 0; i < members.length; i++) {
      const place = members.items[i];
      const weight: f64 = place < places.required ? Infinity : 1 / toDouble(place + 1);
      if (before[place] != NONE) rooms.hold(place, placement.candidates.boxes, 4 * before[place], weight);
    }
    this.placement = placement;
    this.taken = placement.candidates.newTaken();
    this.before = before;
    this.rooms = rooms;
    this.holders = members.length - places.required;
  }

  run(): void {
    const placement = this.placement;
    const places = placement.places;
    placement.showRequired(this.rooms, this.before);
    for (let place = 0; place < places.required; place++) this.taken.take(placement.shown[place]);
    for (let begin = places.required, end = begin; begin < places.count; begin = end) {
      while (end < places.count && places.priorities[end] == places.priorities[begin]) end++;
      if (this.holders > 0) this.keep(begin, end);
      for (let place = begin; place < end; place++) if (this.before[place] == NONE) this.place(place);
    }
    placement.noteLate(this.late);
  }

  /** Among equals, first come the labels that can stay, and then those that must move. */
  private keep(begin: i32, end: i32): void {
    const before = this.before;
    for (let place = begin; place < end; place++) {
      if (before[place] == NONE) continue;
      this.holders--;
      if (this.taken.blocked(before[place])) this.rooms.drop(place);
      else this.show(place, before[place]);
    }
    for (let place = begin; place < end; place++)
      if (before[place] != NONE && this.placement.shown[place] == NONE) this.place(place);
  }

  private place(place: i32): void {
    const box = this.placement.firstFree(place, this.taken);
    if (box != NONE) this.show(place, this.holders > 0 ? this.gentlest(place, box) : box);
  }

  /** Of the free candidates from `first` on, the one that displaces the least of what was showing. */
  private gentlest(place: i32, first: i32): i32 {
    const candidates = this.placement.candidates;
    let best = first;
    let lightest: f64 = Infinity;
    for (let box = first; box < (place + 1) * candidates.places.positions && lightest > 0; box++) {
      if (candidates.allowed[box] == 0 || this.taken.blocked(box)) continue;
      const weight = this.rooms.weigh(place, candidates.boxes, 4 * box, lightest);
      if (weight >= lightest) continue;
      best = box;
      lightest = weight;
    }
    return best;
  }

  private show(place: i32, box: i32): void {
    this.placement.shown[place] = box;
    this.taken.take(box);
    if (place < this.last) this.late.push(place);
    else this.last = place;
  }
}
