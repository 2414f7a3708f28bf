import { NONE } from "../../support/list";
import { Finder } from "./finder";
import { Layout } from "./layout";
import { Prices } from "./prices";

/** A nudge goes in one of eight directions, by one of so many distances. These grow from half a pixel to under 10. */
const DISTANCES: i32 = 8;
const FIRST_DISTANCE: f64 = 0.5;
const GROWTH: f64 = 1.52;

/** Moves labels by a few pixels, off the lattice, which a reader sees as gliding and not as a jump. */
export class Nudger {
  private layout: Layout;
  private prices: Prices;
  /** The neighbour that the last nudge moved as well, and the spot that it had. */
  pushed: i32 = NONE;
  pushedFrom: i32 = NONE;

  constructor(finder: Finder) {
    this.layout = finder.layout;
    this.prices = finder.prices;
  }

  /**
   * Shows a label at the free spot nearest to `from` whose price is below `limit`, and returns whether there was one.
   * With `pushing`, one label may be in the way if it can be nudged in turn.
   */
  nudge(place: i32, from: i32, limit: i32, pushing: bool): bool {
    const layout = this.layout;
    const spots = layout.spots;
    let distance = FIRST_DISTANCE * spots.pixel;
    if (!pushing) this.pushed = NONE;
    if (layout.leaders == 0 || layout.pins[place] != NONE) return false;
    for (let ring = 0; ring < DISTANCES; ring++, distance *= GROWTH) {
      for (let x: f64 = -1; x <= 1; x++) {
        for (let y: f64 = -1; y <= 1; y += 2 - x * x) {
          const step = x * y == 0 ? distance : Math.SQRT1_2 * distance;
          const spot = spots.addShifted(place, from, x * step, y * step, false);
          if (this.take(place, spot, limit, pushing)) {
            if (from == layout.before[place]) layout.before[place] = spot;
            return true;
          }
          spots.costs.length = spot;
        }
      }
    }
    return false;
  }

  private take(place: i32, spot: i32, limit: i32, pushing: bool): bool {
    const layout = this.layout;
    const prices = this.prices;
    layout.tryAt(place, spot);
    const other = layout.nextConflict();
    if (other != NONE && (!pushing || layout.nextConflict() != NONE)) return false;
    if (prices.at(place, spot) >= limit) return false;
    const now = layout.shown[place];
    layout.set(place, spot);
    if (other == NONE) return true;
    const from = layout.shown[other];
    if (this.nudge(other, from, prices.limitFor(other), false)) {
      this.pushed = other;
      this.pushedFrom = from;
      return true;
    }
    layout.set(place, now);
    return false;
  }
}
