import { Doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { toDouble } from "../../platform/math";
import { cloneInts, filled, List, NONE } from "../../support/list";
import { copyBox } from "../box";
import { RoomTree } from "../room-tree";
import { Annealer } from "./annealer";
import { showStacks } from "./columns";
import { Finder } from "./finder";
import { Layout } from "./layout";
import { BARRED } from "./prices";
import { Settler } from "./settler";
import { HULL, LEADER, SHAPE, TEXT } from "./shape";

/**
 * The time kept for after the search, as a multiple of the time that the first answer took: for settling in full, and
 * for the part of it that cannot be left out.
 */
const SETTLING_TIME: f64 = 2;
const FINISHING_TIME: f64 = 1.25;
/** If more than this share of the labels have jumped, gone or come, the picture is searched anew. */
const UPSETTING: f64 = 0.3;
/** Stacks are laid out again at most so many times in one call. */
const RESTACKINGS: i32 = 3;

/** One call's placement of labels that can move: out on leaders, or from position to position to make room. */
export class Arrangement {
  private layout: Layout;
  private finder: Finder;
  private settler: Settler;

  /** `previous` has a position or NONE for each place, and `shifts` a dx and a dy. Either may be empty. */
  constructor(layout: Layout, most: bool, previous: Ints, shifts: Doubles) {
    const places = layout.places;
    const spots = layout.spots;
    for (let place = 0; place < previous.length; place++) {
      const index = places.order[place];
      if (previous[index] == NONE) continue;
      let spot = spots.named(place, previous[index]);
      if (shifts.length > 0 && (shifts[2 * index] != 0 || shifts[2 * index + 1] != 0))
        spot = spots.addShifted(place, spot, shifts[2 * index], shifts[2 * index + 1], false);
      layout.before[place] = spot;
    }
    const finder = new Finder(layout, most);
    this.layout = layout;
    this.finder = finder;
    this.settler = new Settler(finder);
  }

  /**
   * The places from the caller's index `known` on are new since the previous result. `upset` says that the picture has
   * changed much since then, as after a resize or a filter.
   */
  run(effort: f64, seed: i32, known: i32, upset: bool): void {
    const layout = this.layout;
    const meter = layout.places.meter;
    layout.known = known;
    // A fresh first answer is always finished. With a previous one to fall back on, the time limit holds from the start.
    if (known > 0) this.finder.deadline = 1;
    // The caller's order decides between equals in a stack only once some have to come or go. So a new order alone
    // changes nothing.
    const previous = cloneInts(layout.before);
    let stacked = this.settle(previous, known == 0);
    if (known > 0 && !meter.stopped && this.anyCameOrWent(stacked, previous))
      stacked = this.settle(previous, true);
    if (layout.leaders > 0 && known > 0 && (upset || this.mostlyChanged())) this.startAnew();
    meter.start(0);
    const until = 1 - SETTLING_TIME * meter.time;
    const deadline = 1 - FINISHING_TIME * meter.time;
    if (effort > 0 && meter.time < until) this.search(effort, seed, until, deadline);
    // The layout of a stack depends on which of its labels were shown last time, and where. If other labels have upset
    // it, the next call would lay it out differently, so this one does that already.
    for (let turn = 0; turn < RESTACKINGS && meter.time < deadline && this.anyUpset(stacked); turn++) {
      layout.known = layout.places.count;
      stacked = this.settle(layout.shown, false);
    }
  }

  /**
   * Starts from an empty picture, and shows the stacks, the labels that had a spot in `previous`, and then each other
   * place in turn at its cheapest spot. Of equals in a stack, those that were shown go first, and then the earlier if
   * `inTurn`. Returns the places that it has tried to stack.
   */
  private settle(previous: Ints, inTurn: bool): List {
    const layout = this.layout;
    const places = layout.places;
    for (let place = 0, first = 0; place < places.count; place++) {
      layout.before[place] = previous[place];
      if (layout.shown[place] != NONE) layout.set(place, NONE);
      layout.pins[place] = layout.stacks[place] = this.finder.openSpots[place] = NONE;
      this.settler.reset(place);
      // The places of one priority begin at `first`, and those that were shown get ranks just below that.
      if (place == places.required || places.priorities[place] != places.priorities[first]) first = place;
      const rank = toDouble(inTurn ? place : first);
      layout.ranks[place] = layout.before[place] == NONE ? rank : toDouble(first) - 1 / (rank + 2);
    }
    const stacked = showStacks(this.finder);
    this.settler.restore();
    this.settler.run();
    return stacked;
  }

  private anyCameOrWent(stacked: List, previous: Ints): bool {
    for (let i = 0; i < stacked.length; i++) {
      const place = stacked.items[i];
      if ((this.layout.shown[place] == NONE) != (previous[place] == NONE)) return true;
    }
    return false;
  }

  /** Whether any has left the spot that its stack or the previous result gave it, or is new and got none from its stack. */
  private anyUpset(stacked: List): bool {
    const layout = this.layout;
    for (let i = 0; i < stacked.length; i++) {
      const place = stacked.items[i];
      if (layout.shown[place] != layout.before[place]) return true;
      if (layout.pins[place] == NONE && layout.places.order[place] >= layout.known) return true;
    }
    return false;
  }

  /** The search makes room until the share `until` of the time is used, and leaves some that nobody has claimed. */
  private search(effort: f64, seed: i32, until: f64, deadline: f64): void {
    const layout = this.layout;
    const settler = this.settler;
    const first = cloneInts(layout.shown);
    const movers = this.movers();
    if (movers.length == 0) return;
    new Annealer(this.finder, movers, seed).run(effort, until - layout.places.meter.time);
    for (let place = 0; place < first.length; place++)
      if (layout.shown[place] != first[place]) settler.noteMove(place, first[place]);
    this.finder.deadline = deadline;
    settler.run();
  }

  /** Whether so many labels differ from the previous result that the picture must have changed much. */
  private mostlyChanged(): bool {
    const layout = this.layout;
    let excess: f64 = -2;
    for (let place = 0; place < layout.shown.length; place++) {
      if (layout.shown[place] != layout.before[place]) excess += 1 - UPSETTING;
      else if (layout.shown[place] != NONE) excess -= UPSETTING;
    }
    return excess > 0;
  }

  /** Settles again with every place taken as new. Only labels without a leader keep their claim to the spot that they had. */
  private startAnew(): void {
    const layout = this.layout;
    layout.known = 0;
    for (let place = 0; place < layout.shown.length; place++) {
      const before = layout.before[place];
      if (before != NONE && layout.spots.hasLeader(before)) layout.before[place] = NONE;
      this.settler.reset(place);
    }
    this.settler.run();
  }

  /**
   * The places that the search works for, with neighbours side by side: the new ones, and those near them. Without
   * leaders, a label that has moved or gone counts as new. So where nothing has changed, nothing does.
   */
  private movers(): Ints {
    const layout = this.layout;
    const tree = layout.hulls.tree;
    const changes = new RoomTree(tree);
    const box = rawDoubles(4);
    for (let place = 0; place < layout.places.count; place++) {
      const spot = layout.shown[place];
      const isNew = layout.places.order[place] >= layout.known;
      if (layout.leaders > 0 ? !isNew : spot == layout.before[place] && (spot != NONE || !isNew)) continue;
      layout.tryAt(place, spot == NONE ? layout.spots.named(place, 0) : spot);
      changes.hold(place, layout.shapes, layout.trial + HULL, 1);
    }
    const movers = new List(16);
    for (let slot = 0; slot < tree.members.length; slot++) {
      const place = tree.members[slot];
      if (this.openSpot(place) == NONE || layout.pins[place] != NONE) continue;
      layout.writeSurroundings(place, box);
      if (changes.weigh(NONE, box, 0, 1) > 0) movers.push(place);
    }
    return movers.toInts();
  }

  private openSpot(place: i32): i32 {
    if (this.layout.shown[place] != NONE) return this.layout.shown[place];
    return this.finder.isUnwanted(place) ? NONE : this.finder.openSpots[place];
  }

  /** For each place, its nearest position, or NONE if it is hidden. All the results are in the caller's order. */
  positions(): Ints {
    const layout = this.layout;
    const positions = cloneInts(layout.shown);
    for (let place = 0; place < positions.length; place++)
      if (positions[place] != NONE) positions[place] = layout.spots.position(place, positions[place]);
    return layout.places.inCallerOrder(positions);
  }

  /** Ten numbers for each place, if it is shown: the box of its text, its shift from its position, and its leader or NaN. */
  texts(): Doubles {
    const layout = this.layout;
    const spots = layout.spots;
    const texts = rawDoubles(10 * layout.shown.length);
    for (let place = 0; place < layout.shown.length; place++) {
      const spot = layout.shown[place];
      if (spot == NONE) continue;
      const at = 10 * layout.places.order[place];
      const position = spots.position(place, spot);
      copyBox(layout.shapes, SHAPE * place + TEXT, texts, at);
      for (let axis = 0; axis < 2; axis++) texts[at + 4 + axis] = spots.shift(place, position, spot, axis);
      if (spots.hasLeader(spot)) copyBox(layout.shapes, SHAPE * place + LEADER, texts, at + 6);
      else texts[at + 6] = NaN;
    }
    return texts;
  }

  /** For each place, a spot that only other labels could keep it from, or NONE. */
  openSpots(): Ints {
    const spots = rawInts(this.layout.places.count);
    for (let place = 0; place < spots.length; place++) spots[place] = this.openSpot(place);
    return this.layout.places.inCallerOrder(spots);
  }

  /** For each hidden place, the most important label in the way of its positions, or else of its nearest open spot. */
  hiddenBy(): Ints {
    const layout = this.layout;
    const places = layout.places;
    const prices = this.finder.prices;
    const hiddenBy = filled(places.count, NONE);
    for (let place = 0; place < places.count; place++) {
      const open = this.finder.openSpots[place];
      if (layout.shown[place] != NONE || open == NONE) continue;
      let blocker = places.count;
      prices.select(place);
      for (let position = 0; position <= places.positions; position++) {
        const spot = position < places.positions ? layout.spots.named(place, position) : open;
        if (prices.of(spot) == BARRED) continue;
        layout.tryAt(place, spot);
        for (
          let other = layout.nextConflictBefore(blocker);
          other != NONE;
          other = layout.nextConflictBefore(blocker)
        )
          blocker = other;
      }
      if (blocker < places.count) hiddenBy[places.order[place]] = places.order[blocker];
    }
    return hiddenBy;
  }
}
