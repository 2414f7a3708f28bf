import { List, NONE } from "../../support/list";
import { Layout } from "./layout";
import { BARRED, Prices } from "./prices";
import { LEADER_COST, NEAR } from "./spots";

/** A nudge goes in one of eight directions. Its distance grows from the first to the last, in pixels, by this factor. */
const FIRST_DISTANCE: f64 = 0.7;
const LAST_DISTANCE: f64 = 9.5;
const GROWTH: f64 = 1.68;
/** The most neighbours that one nudge may move as well. */
export const NEIGHBOURS: i32 = 2;

/** Moves labels by a few pixels, off the lattice, which a reader sees as gliding and not as a jump. */
export class Nudger {
  /** Each place that has been moved, followed by the spot that it had. The caller empties the list. */
  moves: List = new List(16);
  private layout: Layout;
  private prices: Prices;

  constructor(layout: Layout, prices: Prices) {
    this.layout = layout;
    this.prices = prices;
  }

  /**
   * Shows a label at the spot nearest to `from` whose price is below `limit`, and returns whether there was one. So
   * many `neighbours` may be in its way, if each of them can be nudged in turn.
   */
  nudge(place: i32, from: i32, limit: i32, neighbours: i32): bool {
    const layout = this.layout;
    const spots = layout.spots;
    if (layout.leaders == 0 || layout.pins[place] != NONE) return false;
    for (let distance = FIRST_DISTANCE; distance < LAST_DISTANCE; distance *= GROWTH) {
      // Only a spot near the marker is cheaper than any leader.
      if (limit <= LEADER_COST && spots.past(from) > (distance + NEAR) * spots.pixel) continue;
      for (let x: f64 = -1; x <= 1; x++) {
        for (let y: f64 = -1; y <= 1; y += x == 0 ? 2 : 1) {
          const step = spots.pixel * (x * y == 0 ? distance : Math.SQRT1_2 * distance);
          const spot = spots.addShifted(place, from, x * step, y * step, false);
          const fits = spots.costs.items[spot] < limit && spots.admits(place, spot);
          if (fits && this.take(place, spot, limit, neighbours)) return true;
          spots.costs.length = spot;
        }
      }
    }
    return false;
  }

  private take(place: i32, spot: i32, limit: i32, neighbours: i32): bool {
    const layout = this.layout;
    const prices = this.prices;
    const moves = this.moves;
    const start = moves.length;
    let blockers = 0;
    layout.tryAt(place, spot);
    while (layout.nextConflict() != NONE) if (++blockers > neighbours || layout.piled) return false;
    if (prices.at(place, spot) >= limit) return false;
    moves.push(place);
    moves.push(layout.shown[place]);
    layout.set(place, spot);
    for (; blockers > 0; blockers--) {
      layout.tryAt(place, spot);
      const other = layout.nextConflict();
      if (!this.nudge(other, layout.shown[other], prices.misleads(other) ? BARRED : prices.misleading, 0))
        break;
    }
    while (blockers > 0 && moves.length > start) {
      const earlier = moves.pop();
      layout.set(moves.pop(), earlier);
    }
    return blockers == 0;
  }
}
