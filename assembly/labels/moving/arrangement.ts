import { Doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { least, toDouble } from "../../platform/math";
import { cloneInts, filled, List, NONE, sequence } from "../../support/list";
import { copyBox } from "../box";
import { RoomTree } from "../room-tree";
import { Annealer } from "./annealer";
import { showStacks } from "./columns";
import { Finder } from "./finder";
import { HULL, Layout, LEADER, SHAPE, TEXT } from "./layout";
import { BARRED } from "./prices";
import { Settler } from "./settler";

/** Settling after the search takes up to about this many times as long as the first answer did. */
const SETTLING_TIME: f64 = 1.5;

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
    for (let place = 0, first = 0; place < places.count; place++) {
      if (place == places.required || places.priorities[place] != places.priorities[first]) first = place;
      layout.ranks[place] =
        layout.before[place] == NONE ? toDouble(place) : toDouble(first) - 1 / toDouble(place + 2);
    }
    const finder = new Finder(layout, most);
    this.layout = layout;
    this.finder = finder;
    this.settler = new Settler(finder);
  }

  /** The places from the caller's index `known` on are new since the previous result. */
  run(effort: f64, seed: i32, known: i32): void {
    const layout = this.layout;
    const meter = layout.places.meter;
    // The first answer: the stacks, what was showing, and then each other place in turn at its cheapest spot.
    showStacks(this.finder);
    for (let place = 0; place < layout.places.count; place++) {
      if (layout.pins[place] == NONE) continue;
      // A label that was hidden has no right of way over those that were shown.
      if (layout.before[place] == NONE && layout.places.order[place] < known) layout.set(place, NONE);
      layout.before[place] = layout.shown[place];
    }
    this.settler.restore();
    this.settler.run();
    meter.start(0);
    const until = 1 - SETTLING_TIME * meter.time;
    if (effort == 0 || meter.time >= until) return;
    // The search makes room, and leaves some that nobody has claimed.
    const first = cloneInts(layout.shown);
    new Annealer(this.finder, this.movers(known), seed).run(effort, until - meter.time);
    for (let place = 0; place < first.length; place++)
      if (layout.shown[place] != first[place]) this.settler.noteMove(place, first[place]);
    this.settler.run();
  }

  /**
   * The places that the search works for, with neighbours side by side: those that are new or have changed since the
   * previous result, and the hidden ones near those. So where nothing has changed, nothing does.
   */
  private movers(known: i32): Ints {
    const layout = this.layout;
    const tree = layout.hulls.tree;
    const changes = new RoomTree(tree);
    const box = rawDoubles(4);
    for (let place = 0; place < layout.places.count; place++) {
      const spot = layout.shown[place];
      if (spot == layout.before[place] && (spot != NONE || layout.places.order[place] < known)) continue;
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

  /** The box of each text that is shown. */
  texts(): Doubles {
    const shown = this.shownPlaces();
    const texts = rawDoubles(4 * shown.length);
    for (let i = 0; i < shown.length; i++)
      copyBox(this.layout.shapes, SHAPE * shown.items[i] + TEXT, texts, 4 * i);
    return texts;
  }

  /** Six numbers for each text that is shown: its shift from its position, and then its leader or NaN. */
  moves(): Doubles {
    const layout = this.layout;
    const spots = layout.spots;
    const shown = this.shownPlaces();
    const moves = rawDoubles(6 * shown.length);
    for (let i = 0; i < shown.length; i++) {
      const place = shown.items[i];
      const spot = layout.shown[place];
      const position = spots.position(place, spot);
      for (let axis = 0; axis < 2; axis++) moves[6 * i + axis] = spots.shift(place, position, spot, axis);
      if (spots.hasLeader(spot)) copyBox(layout.shapes, SHAPE * place + LEADER, moves, 6 * i + 2);
      else moves[6 * i + 2] = NaN;
    }
    return moves;
  }

  private shownPlaces(): List {
    const places = this.layout.places.inCallerOrder(sequence(this.layout.places.count));
    const shown = new List(places.length);
    for (let index = 0; index < places.length; index++)
      if (this.layout.shown[places[index]] != NONE) shown.push(places[index]);
    return shown;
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
        for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict())
          blocker = least(blocker, other);
      }
      if (blocker < places.count) hiddenBy[places.order[place]] = places.order[blocker];
    }
    return hiddenBy;
  }
}
