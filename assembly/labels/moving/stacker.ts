import { Ints } from "../../platform/arrays";
import { larger, oneIf } from "../../platform/math";
import { NONE, pickDoubles } from "../../support/list";
import { sortedOrder } from "../../support/sort";
import { clamp, copyBox } from "../box";
import { lead, MARGIN } from "./clarity";
import { Lane } from "./lane";
import { Layout } from "./layout";
import { Prices } from "./prices";
import { MIN_STEP } from "./spots";
import { Stack } from "./stack";

/** The room between markers and texts that lets leaders fan out is at most so many pixels, and this share of a leader. */
const WIDEST_FAN: f64 = 60;
const FAN_SHARE: f64 = 0.45;
/** If the texts do not fit with that much room, it is halved so many times, and then left out. */
const NARROWINGS: i32 = 3;
/** A text is compared with so many markers of its stack on each side of its own. */
const NEIGHBOURS: i32 = 8;

/**
 * Lays out one stack, and pins each of its labels to one spot. A label for which the stack has no room is pinned to
 * the spot nearest its place. It stays hidden, and the labels that stand there are reported as what hides it.
 */
export class Stacker {
  private layout: Layout;
  private prices: Prices;
  private lane: Lane;
  private stack: Stack;
  /** Whether the last `fill` found room for all that have any. */
  private complete: bool = false;

  /** The places are in their order along the stack. */
  constructor(layout: Layout, prices: Prices, places: Ints) {
    const lane = new Lane(layout, prices.barriers, places);
    this.layout = layout;
    this.prices = prices;
    this.lane = lane;
    this.stack = new Stack(lane);
  }

  /** Shows the stack. If it would run into an earlier one, it does nothing, and leaves its places to the general search. */
  run(): void {
    const layout = this.layout;
    const lane = this.lane;
    const places = lane.places;
    const widest = Math.min(lane.widestIndent(), layout.leaders - (lane.outer - lane.inner));
    if (widest < 0) return;
    lane.indent(this.bestIndent(Math.min(this.wantedIndent(), widest), widest));
    this.select();
    const stack = this.stack;
    stack.spread();
    for (let member = 0, slot = 0; member < places.length; member++) {
      const shown = slot < stack.length && stack.members[slot] == member;
      slot += oneIf(shown);
      let start = shown ? stack.starts[member] : lane.clear(member, lane.homeOf(member), 1);
      if (start == Infinity) start = lane.clear(member, lane.homeOf(member), -1);
      if (shown) layout.stacks[places[member]] = places[0];
      // A required label that has no room is left to the general search.
      if (shown || places[member] >= layout.places.required) this.pin(member, start);
    }
    let free = true;
    for (let slot = 0; slot < stack.length && free; slot++) {
      const place = places[stack.members[slot]];
      free = layout.isFree(place, layout.pins[place]);
    }
    for (let member = 0; member < places.length; member++) {
      const place = places[member];
      if (!free) layout.pins[place] = layout.stacks[place] = NONE;
      else if (layout.stacks[place] != NONE) layout.set(place, layout.pins[place]);
    }
  }

  /** The indent at which leaders can be told apart. It grows smoothly with how far the texts have to move. */
  private wantedIndent(): f64 {
    const lane = this.lane;
    const stack = this.stack;
    const pixel = this.layout.spots.pixel;
    let moved: f64 = 0;
    let room: f64 = 0;
    this.fill(0);
    if (this.complete) {
      moved = stack.spread();
      for (let slot = 0; slot < stack.length; slot++)
        if (this.misleads(stack.members[slot], stack.starts[stack.members[slot]])) room = MIN_STEP * pixel;
    } else for (let member = 0; member < lane.places.length; member++) moved += lane.sizeOf(member) / 2;
    room = larger(room, Math.min(4 * (moved - 2 * pixel), 6 * pixel + moved / 2));
    const most = Math.min(WIDEST_FAN * pixel, larger(FAN_SHARE * this.layout.leaders, MIN_STEP * pixel));
    return larger(Math.min(room, most) - this.layout.places.gap, 0);
  }

  /** The wanted indent, unless more texts fit with less of it, or further out, past some obstacle. */
  private bestIndent(wanted: f64, widest: f64): f64 {
    const count = this.lane.places.length;
    let best = wanted;
    let highest = NONE;
    let shown = 0;
    for (let turn = 0, indent = wanted; shown < count && turn < 40; turn++) {
      // Where some texts must go in any case, showing a few more is worth a longer leader, but not a narrower fan.
      const score = 2 * this.fill(indent) + oneIf(this.complete);
      if (score > highest || (score == highest && indent > wanted && this.stack.length > shown)) {
        best = indent;
        highest = score;
        shown = this.stack.length;
      }
      if (turn <= NARROWINGS) indent = turn < NARROWINGS ? indent / 2 : 0;
      else if (indent == widest || this.layout.places.meter.stopped) break;
      else indent = clamp(1.2 * indent + MIN_STEP * this.layout.spots.pixel, 0, widest);
    }
    return best;
  }

  /** Stacks the texts at an indent, in order, leaving out each that does not fit. Returns how many would fit alone. */
  private fill(indent: f64): i32 {
    const lane = this.lane;
    let count = 0;
    lane.indent(indent);
    this.stack.length = 0;
    for (let member = 0; member < lane.places.length; member++) {
      if (lane.clear(member, -Infinity, 1) == Infinity) continue;
      count++;
      this.stack.add(member);
    }
    this.complete = this.stack.length == count;
    return count;
  }

  /** Stacks the texts from the most important on, leaving out each that no longer fits. */
  private select(): void {
    const layout = this.layout;
    const places = this.lane.places;
    const stack = this.stack;
    const order = sortedOrder(pickDoubles(layout.ranks, places));
    stack.length = 0;
    for (let i = 0; i < order.length; i++) {
      const member = order[i];
      let crowded = false;
      // Linked markers are parts of the labels, so they may not overlap either.
      for (let end = stack.slotOf(member), slot = end - 1; slot <= end && layout.scenery.linked; slot++) {
        if (slot < 0 || slot == stack.length) continue;
        const other = places[stack.members[slot]];
        if (layout.markersMeet(places[member], other)) crowded = true;
      }
      if (!crowded) stack.add(member);
    }
  }

  private pin(member: i32, start: f64): void {
    const layout = this.layout;
    const lane = this.lane;
    const place = lane.places[member];
    layout.pins[place] = layout.spots.center;
    if (Math.abs(start) == Infinity) return;
    const slide = start - lane.homeOf(member);
    const out = (lane.edge - lane.outOf(member, layout.places.gap)) * lane.side;
    const dx = lane.along == 0 ? slide : out;
    const dy = lane.along == 0 ? out : slide;
    const tied = this.misleads(member, start);
    layout.pins[place] = layout.spots.addShifted(place, layout.spots.named(place, 0), dx, dy, tied);
    layout.fans[place] = lane.inner * lane.side;
    copyBox(lane.text, 0, layout.pinnedTexts, 4 * place);
  }

  /** Whether a text without a leader could be taken for that of another marker. */
  private misleads(member: i32, start: f64): bool {
    const layout = this.layout;
    const places = this.lane.places;
    const text = this.lane.textAt(member, start);
    const margin = MARGIN * layout.spots.pixel;
    for (let other = member - NEIGHBOURS; other <= member + NEIGHBOURS; other++) {
      if (other < 0 || other == member || other >= places.length) continue;
      if (lead(layout.places, places[member], places[other], text, 0) < margin) return true;
    }
    return this.prices.doubt(places[member], text, 0) >= this.prices.misleading;
  }
}
