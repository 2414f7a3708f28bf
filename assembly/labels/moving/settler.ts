import { Doubles, ints, Ints, rawDoubles } from "../../platform/arrays";
import { greatest } from "../../platform/math";
import { List, NONE } from "../../support/list";
import { entersBox } from "../segment";
import { Worklist } from "../worklist";
import { Finder } from "./finder";
import { Layout } from "./layout";
import { NEIGHBOURS, Nudger } from "./nudger";
import { BARRED, Prices } from "./prices";
import { HULL, LEADER, SHAPE } from "./shape";
import { LEADER_COST } from "./spots";

/** A label jumps from the spot that it had last time only to one whose price is this much below a quarter of its cost. */
const WORTH_A_JUMP: i32 = 200;
/** One whose leader has come to cross a marker jumps only to a spot below this price. A long leader would soon cross another. */
const SHORT_LEADER: i32 = 400;
/** Required labels can drive each other from spot to spot. One that was forced this often stays where it is. */
const MAX_FORCED: i32 = 3;
/** A label that so many nudges have failed to show has lost its room, and trying again would only cost time. */
const MAX_NUDGES: i32 = 2;

/**
 * Brings a layout to rest: every required label is shown, no hidden place has a spot that is free or that only
 * lesser labels hold, and no label has a better spot that is free. A layout at rest stays as it is.
 */
export class Settler {
  private finder: Finder;
  private prices: Prices;
  private layout: Layout;
  private nudger: Nudger;
  private work: Worklist;
  /** How often each required label was put on a spot that was not free. */
  private forced: Ints;
  /** How often a nudge has failed to show each place since it was last shown. */
  private nudges: Ints;
  private evicted: List = new List(16);
  private box: Doubles = rawDoubles(4);

  constructor(finder: Finder) {
    const layout = finder.layout;
    this.finder = finder;
    this.prices = finder.prices;
    this.layout = layout;
    this.nudger = new Nudger(layout, finder.prices);
    this.work = new Worklist(layout.hulls.tree, 0, layout.places.count);
    this.nudges = ints(layout.places.count);
    this.forced = ints(layout.places.count);
  }

  /**
   * Puts back the labels of the previous result. Those that no longer fit are nudged, and those that cannot be have the
   * first pick of the free room.
   */
  restore(): void {
    const layout = this.layout;
    const limit = layout.leaders > 0 ? this.prices.misleading : BARRED;
    for (let turn = 0; turn < 3; turn++) {
      for (let place = 0; place < layout.shown.length; place++) {
        const spot = layout.before[place];
        if (spot == NONE || layout.shown[place] != NONE || this.finder.isUnwanted(place)) continue;
        if (turn == 2) layout.set(place, this.finder.cheapest(place, limit, false));
        if (turn == 0 && this.mayStay(place, spot)) layout.set(place, spot);
        if (turn > 0 && layout.shown[place] == NONE)
          this.nudge(place, spot, turn == 1 ? limit : BARRED, NEIGHBOURS);
      }
    }
  }

  /** A required label without a leader may stay even where it collides. It is moved later if there is room. */
  private mayStay(place: i32, spot: i32): bool {
    const layout = this.layout;
    const excused = place < layout.places.required && !layout.spots.hasLeader(spot);
    if (excused && spot < layout.spots.shared) return true;
    this.prices.select(place);
    return this.prices.of(spot) != BARRED && (excused || layout.isFree(place, spot));
  }

  run(): void {
    const layout = this.layout;
    const work = this.work;
    for (let again = true; again;) {
      for (let place = work.next(); place != NONE; place = work.next()) {
        this.visit(place);
        // No change gives a spot to a place for which the scenery leaves none.
        if (layout.shown[place] == NONE && this.finder.openSpots[place] == NONE) continue;
        layout.writeSurroundings(place, this.box);
        work.watch(place, this.box, 0);
      }
      // Misleading labels are nudged last, since that depends on labels further away than a place watches.
      again = false;
      for (let place = 0; place < layout.shown.length && !this.late; place++)
        if (
          this.prices.misleads(place) &&
          this.nudge(place, layout.shown[place], this.prices.misleading, NEIGHBOURS)
        )
          again = true;
    }
  }

  /** Whether there is time only for what must be done. */
  private get late(): bool {
    return this.layout.places.meter.time >= Math.min(this.finder.deadline, 1);
  }

  /** Has a place visited again, and forgets what has been tried for it. */
  reset(place: i32): void {
    this.work.wake(place);
    this.nudges[place] = 0;
    this.forced[place] = 0;
  }

  /** Takes note that a label is no longer at the spot `earlier`, which may be NONE. */
  noteMove(place: i32, earlier: i32): void {
    const layout = this.layout;
    this.work.wake(place);
    if (earlier == NONE) this.wakeLeadersOver(place);
    else {
      layout.tryAt(place, earlier);
      this.work.wakeAround(layout.shapes, layout.trial + HULL);
    }
  }

  private visit(place: i32): void {
    const layout = this.layout;
    const required = layout.places.required;
    const spot = layout.shown[place];
    if (spot != NONE && (required == 0 || !this.finder.collides(place))) {
      if (!this.late) this.drawIn(place);
      return;
    }
    if (spot != NONE && (place >= required || layout.spots.hasLeader(spot))) this.move(place, NONE);
    if (place >= required) this.enter(place);
    else if (this.forced[place] >= MAX_FORCED || !this.enter(place)) this.force(place);
  }

  /** Nudges a label alone or, failing that, together with its neighbours. Returns whether it could. */
  private nudge(place: i32, from: i32, limit: i32, neighbours: i32): bool {
    const layout = this.layout;
    const nudger = this.nudger;
    const moves = nudger.moves;
    const hidden = layout.shown[place] == NONE;
    if (from == NONE || (hidden && this.nudges[place] >= MAX_NUDGES)) return false;
    if (hidden) this.nudges[place]++;
    if (!nudger.nudge(place, from, limit, 0))
      if (neighbours == 0 || this.late || !nudger.nudge(place, from, limit, neighbours)) return false;
    this.nudges[place] = 0;
    while (moves.length > 0) {
      const earlier = moves.pop();
      const moved = moves.pop();
      if (layout.before[moved] == (moved == place ? from : earlier))
        layout.before[moved] = layout.shown[moved];
      this.noteMove(moved, earlier);
    }
    return true;
  }

  /** Moves a label to a cheaper spot that is free. One that is where it was last time needs a good reason to jump. */
  private drawIn(place: i32): void {
    const layout = this.layout;
    const prices = this.prices;
    const now = layout.shown[place];
    const cost = layout.spots.costs.items[now];
    const stayed = now == layout.before[place];
    if (layout.pins[place] != NONE || (stayed && layout.leaders == 0)) return;
    let limit = prices.paid(place);
    if (limit >= prices.misleading) {
      if (this.nudge(place, now, prices.misleading, stayed ? NEIGHBOURS : 0)) return;
      if (stayed) limit = SHORT_LEADER;
    } else {
      if (cost >= LEADER_COST && this.nudge(place, now, LEADER_COST, 0)) return;
      if (stayed) limit = (cost >> 2) - WORTH_A_JUMP;
      if (stayed && cost >= LEADER_COST && this.isInTheOpen(place)) limit = greatest(limit, LEADER_COST);
    }
    const spot = stayed && limit <= 0 ? NONE : this.finder.cheapest(place, limit, false);
    if (spot == NONE) return;
    this.move(place, spot);
    if (layout.leaders > 0) this.work.wake(place);
  }

  /** Whether no other label is in the way of any of a place's positions. */
  private isInTheOpen(place: i32): bool {
    const layout = this.layout;
    for (let position = 0; position < layout.places.positions; position++)
      if (!layout.isFree(place, layout.spots.named(place, position))) return false;
    return true;
  }

  /** Shows a place that has no spot, or that collides. Returns whether it could. */
  private enter(place: i32): bool {
    const layout = this.layout;
    const places = layout.places;
    const finder = this.finder;
    const from = layout.shown[place] != NONE ? layout.shown[place] : layout.before[place];
    if (places.order[place] < layout.known && layout.leaders > 0) {
      // Between frames a clear spot comes first. A place that was hidden waits for one while its nearest spot is taken.
      if (this.enterBelow(place, from, this.prices.misleading)) return true;
      const open = finder.openSpots[place];
      if (from == NONE && place >= places.required && (open == NONE || !finder.isFree(place, open, true)))
        return false;
    }
    return this.enterBelow(place, from, BARRED);
  }

  /** Gives a place a spot whose price is below `limit`: one near `from`, a free one, or one that lesser labels hold. */
  private enterBelow(place: i32, from: i32, limit: i32): bool {
    const layout = this.layout;
    const evicted = this.evicted;
    const unwanted = this.finder.isUnwanted(place);
    if (!unwanted && this.nudge(place, from, limit, NEIGHBOURS)) return true;
    const spot = this.finder.cheapest(place, limit, true);
    if (spot == NONE || unwanted) return false;
    layout.tryAt(place, spot);
    evicted.length = 0;
    for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict()) evicted.push(other);
    const free = evicted.length > 0 ? this.finder.cheapest(place, limit, false) : spot;
    while (free == NONE && evicted.length > 0) this.move(evicted.pop(), NONE);
    this.move(place, free == NONE ? spot : free);
    if (layout.leaders > 0) this.work.wake(place);
    return true;
  }

  /** Shows a required label that has no free spot. The labels under it find that out when they are visited. */
  private force(place: i32): void {
    const layout = this.layout;
    if (layout.shown[place] != NONE) return;
    const open = this.finder.openSpots[place];
    this.forced[place]++;
    this.move(place, open == NONE || layout.spots.hasLeader(open) ? layout.spots.named(place, 0) : open);
    this.work.wakeAround(layout.shapes, SHAPE * place + HULL);
    if (layout.leaders > 0) this.work.wake(place);
  }

  private move(place: i32, spot: i32): void {
    const layout = this.layout;
    const wasShown = layout.shown[place] != NONE;
    if (wasShown) this.work.wakeAround(layout.shapes, SHAPE * place + HULL);
    layout.set(place, spot);
    if (spot == NONE) this.work.wake(place);
    else if (!wasShown) this.wakeLeadersOver(place);
  }

  /** A linked marker that has just appeared may lie under leaders that could avoid it. */
  private wakeLeadersOver(place: i32): void {
    const layout = this.layout;
    if (!layout.scenery.linked || place < layout.places.required) return;
    layout.places.marker(place, this.box, 0);
    layout.hulls.open(this.box, 0);
    for (let other = layout.hulls.next(); other != NONE; other = layout.hulls.next()) {
      if (other == place || !layout.spots.hasLeader(layout.shown[other])) continue;
      if (entersBox(layout.shapes, SHAPE * other + LEADER, 0, this.box, 0, 0)) this.work.wake(other);
    }
  }
}
