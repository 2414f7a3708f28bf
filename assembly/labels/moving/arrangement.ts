import { Doubles, Ints, rawDoubles, rawInts } from "../../platform/arrays";
import { toDouble } from "../../platform/math";
import { cloneInts, filled, List, NONE, sequence } from "../../support/list";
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
    // Among places of one priority, which begin at `first`, those that were shown get ranks just below that.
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

  /**
   * The places from the caller's index `known` on are new since the previous result. `upset` says that the picture has
   * changed much since then, as after a resize or a filter.
   */
  run(effort: f64, seed: i32, known: i32, upset: bool): void {
    const layout = this.layout;
    const meter = layout.places.meter;
    const settler = this.settler;
    layout.known = known;
    // A fresh first answer is always finished. With a previous one to fall back on, the time limit holds from the start.
    if (known > 0) this.finder.deadline = 1;
    // The first answer: the stacks, what was showing, and then each other place in turn at its cheapest spot.
    showStacks(this.finder);
    settler.restore();
    settler.run();
    if (layout.leaders > 0 && known > 0 && (upset || this.mostlyChanged())) this.startAnew();
    meter.start(0);
    const until = 1 - SETTLING_TIME * meter.time;
    const deadline = 1 - FINISHING_TIME * meter.time;
    if (effort == 0 || meter.time >= until) return;
    // The search makes room, and leaves some that nobody has claimed.
    const first = cloneInts(layout.shown);
    const movers = this.movers();
    if (movers.length == 0) return;
    new Annealer(this.finder, movers, seed).run(effort, until - meter.time);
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
      this.settler.wake(place);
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
