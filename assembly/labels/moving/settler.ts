import { Doubles, ints, Ints, rawDoubles } from "../../platform/arrays";
import { greatest } from "../../platform/math";
import { List, NONE } from "../../support/list";
import { entersBox } from "../segment";
import { Worklist } from "../worklist";
import { Finder } from "./finder";
import { HULL, Layout, LEADER, SHAPE } from "./layout";
import { Nudger } from "./nudger";
import { BARRED } from "./prices";
import { LEADER_COST } from "./spots";

/** A label leaves the spot that it had last time only to lose its leader, or to save this much. */
const WORTH_A_JUMP: i32 = 100;
/** Required labels can drive each other from spot to spot. One that was forced this often stays where it is. */
const MAX_FORCED: i32 = 3;

/**
 * Brings a layout to rest: every required label is shown, no hidden place has a spot that is free or that only
 * lesser labels hold, and no label has a cheaper spot that is free. A layout at rest stays as it is.
 */
export class Settler {
  private finder: Finder;
  private layout: Layout;
  private nudger: Nudger;
  private work: Worklist;
  /** How often each required label was put on a spot that was not free. */
  private forced: Ints;
  private evicted: List = new List(16);
  private box: Doubles = rawDoubles(4);

  constructor(finder: Finder) {
    const layout = finder.layout;
    this.finder = finder;
    this.layout = layout;
    this.nudger = new Nudger(finder);
    this.work = new Worklist(layout.hulls.tree, 0, layout.places.count);
    this.forced = ints(layout.places.required);
  }

  /**
   * Puts back the labels of the previous result. Those that no longer fit are nudged, and those that cannot be have the
   * first pick of the free room.
   */
  restore(): void {
    const layout = this.layout;
    const finder = this.finder;
    const before = layout.before;
    for (let turn = 0; turn < 3; turn++) {
      for (let place = 0; place < before.length; place++) {
        const spot = before[place];
        if (spot == NONE || layout.shown[place] != NONE || finder.isUnwanted(place)) continue;
        if (turn == 0) {
          if (this.mayStay(place, spot)) layout.set(place, spot);
        } else if (turn == 1) this.follow(place);
        else layout.set(place, finder.cheapest(place, BARRED, false));
      }
    }
  }

  /** A required label without a leader may stay even where it collides. It is moved later if there is room. */
  private mayStay(place: i32, spot: i32): bool {
    const layout = this.layout;
    const prices = this.finder.prices;
    const excused = place < layout.places.required && !layout.spots.hasLeader(spot);
    if (excused && spot < layout.spots.shared) return true;
    prices.select(place);
    return prices.of(spot) != BARRED && (excused || layout.isFree(place, spot));
  }

  /** Shows a label near the spot that it has, or had last time, if there is room there. */
  private follow(place: i32): bool {
    const now = this.layout.shown[place];
    const from = now != NONE ? now : this.layout.before[place];
    return (
      from != NONE &&
      (this.nudge(place, from, this.finder.prices.misleading) || this.nudge(place, from, BARRED))
    );
  }

  /** Nudges a label alone or, failing that, together with one neighbour. */
  private nudge(place: i32, from: i32, limit: i32): bool {
    const nudger = this.nudger;
    const now = this.layout.shown[place];
    if (!nudger.nudge(place, from, limit, false) && !nudger.nudge(place, from, limit, true)) return false;
    this.noteMove(place, now);
    if (nudger.pushed != NONE) this.noteMove(nudger.pushed, nudger.pushedFrom);
    return true;
  }

  run(): void {
    const layout = this.layout;
    const prices = this.finder.prices;
    for (let again = true; again;) {
      this.drain();
      // Whether a neighbour can be nudged aside depends on labels further away than a place watches.
      again = false;
      for (let place = 0; place < layout.shown.length && layout.leaders > 0; place++) {
        const spot = layout.shown[place];
        if (spot == NONE || layout.places.meter.stopped || prices.paid(place) < prices.misleading) continue;
        if (this.nudge(place, spot, prices.misleading)) again = true;
      }
    }
  }

  private drain(): void {
    for (let place = this.work.next(); place != NONE; place = this.work.next()) {
      this.visit(place);
      // No change gives a spot to a place for which the scenery leaves none.
      if (this.layout.shown[place] == NONE && this.finder.openSpots[place] == NONE) continue;
      this.layout.writeSurroundings(place, this.box);
      this.work.watch(place, this.box, 0);
    }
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
      if (!layout.places.meter.stopped) this.drawIn(place);
      return;
    }
    if (spot != NONE && (place >= required || layout.spots.hasLeader(spot))) this.move(place, NONE);
    if (place >= required) this.enter(place);
    else if (this.forced[place] >= MAX_FORCED || !this.enter(place)) this.force(place);
  }

  /** Moves a label to a cheaper spot that is free. */
  private drawIn(place: i32): void {
    const layout = this.layout;
    const now = layout.shown[place];
    const prices = this.finder.prices;
    const stayed = now == layout.before[place];
    if (layout.pins[place] != NONE || (stayed && layout.leaders == 0)) return;
    const paid = prices.paid(place);
    if (stayed && paid < prices.misleading && !layout.spots.hasLeader(now)) return;
    if (paid >= prices.misleading && this.nudge(place, now, prices.misleading)) return;
    const spot = this.finder.cheapest(place, stayed ? toLimit(paid) : paid, false);
    if (spot != NONE) this.move(place, spot);
  }

  /** Gives a place a free spot, or else one that lesser labels hold. Returns whether there was one. */
  private enter(place: i32): bool {
    const layout = this.layout;
    const evicted = this.evicted;
    if (!this.finder.isUnwanted(place) && this.follow(place)) return true;
    const spot = this.finder.cheapest(place, BARRED, true);
    if (spot == NONE || this.finder.isUnwanted(place)) return false;
    layout.tryAt(place, spot);
    evicted.length = 0;
    for (let other = layout.nextConflict(); other != NONE; other = layout.nextConflict()) evicted.push(other);
    const free = evicted.length > 0 ? this.finder.cheapest(place, BARRED, false) : spot;
    while (free == NONE && evicted.length > 0) this.move(evicted.pop(), NONE);
    this.move(place, free == NONE ? spot : free);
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

function toLimit(paid: i32): i32 {
  return greatest(paid - WORTH_A_JUMP, LEADER_COST);
}
