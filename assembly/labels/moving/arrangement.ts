import { Doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { least } from "../../platform/math";
import { cloneInts, filled, List, NONE, sequence } from "../../support/list";
import { copyBox } from "../box";
import { RoomTree } from "../room-tree";
import { Annealer } from "./annealer";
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
  /** The spot that each place had in the previous result, or NONE. */
  private before: Ints;

  /** `previous` has a position or NONE for each place, and `shifts` a dx and a dy. Either may be empty. */
  constructor(layout: Layout, most: bool, previous: Ints, shifts: Doubles) {
    const places = layout.places;
    const before = filled(places.count, NONE);
    for (let place = 0; place < previous.length; place++) {
      const index = places.order[place];
      if (previous[index] == NONE) continue;
      if (shifts.length == 0) before[place] = layout.spots.named(place, previous[index]);
      else
        before[place] = layout.spots.shifted(
          place,
          previous[index],
          shifts[2 * index],
          shifts[2 * index + 1],
        );
    }
    const finder = new Finder(layout, most);
    this.layout = layout;
    this.finder = finder;
    this.settler = new Settler(finder, before);
    this.before = before;
  }

  /** The places from the caller's index `known` on are new since the previous result. */
  run(effort: f64, seed: i32, known: i32): void {
    const layout = this.layout;
    const meter = layout.places.meter;
    // The first answer: what was showing, and then each other place in turn at its cheapest spot.
    this.settler.restore();
    this.settler.run();
    meter.start(0);
    const until = 1 - SETTLING_TIME * meter.time;
    if (effort == 0 || meter.time >= until) return;
    // The search makes room, and leaves some that nobody has claimed.
    const first = cloneInts(layout.shown);
    new Annealer(this.finder, this.before, this.movers(known), seed).run(effort, until - meter.time);
    this.settler.noteChanges(first);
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
      if (spot == this.before[place] && (spot != NONE || layout.places.order[place] < known)) continue;
      layout.tryAt(place, spot == NONE ? layout.spots.named(place, 0) : spot);
      changes.hold(place, layout.shapes, layout.trial + HULL, 1);
    }
    const movers = new List(16);
    for (let slot = 0; slot < tree.members.length; slot++) {
      const place = tree.members[slot];
      if (this.openSpot(place) == NONE) continue;
      layout.writeSurroundings(place, box);
      if (changes.weigh(NONE, box, 0, 1) > 0) movers.push(place);
    }
    return movers.toInts();
  }

  private openSpot(place: i32): i32 {
    if (this.layout.shown[place] != NONE) return this.layout.shown[place];
    return this.settler.isUnwanted(place) ? NONE : this.finder.openSpots[place];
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
    const places = this.layout.places.inCallerOrder(sequence(this.before.length));
    const shown = new List(places.length);
    for (let index = 0; index < places.length; index++)
      if (this.layout.shown[places[index]] != NONE) shown.push(places[index]);
    return shown;
  }

  /** For each place, a spot that only other labels could keep it from, or NONE. */
  openSpots(): Ints {
    const spots = rawInts(this.before.length);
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
