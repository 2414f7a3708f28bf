import { Doubles, Ints, rawDoubles } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { NONE } from "../../support/list";
import { sumRoundedUp } from "../box";
import { Places } from "../places";
import { Barriers } from "../scenery";
import { Layout } from "./layout";
import { leaderInset } from "./shape";

/**
 * The reach of a leader, and the way from a text's home past one of the caller's lines, are multiples of this share of
 * a pixel. So rounding does not shift a text in a pan.
 */
const GRAIN: f64 = 0.0009765625;

/**
 * The strip beside a column of places, or a row, along which the texts of a stack slide. It knows where each text
 * could stand if it were alone. Its members are numbered in their order along it.
 */
export class Lane {
  /** The place of each member. */
  places: Ints;
  /** The axis that the texts slide along, and the side of the places that they are on across it: -1 or 1. */
  along: i32;
  side: i32;
  padding: f64;
  /** How far out, on that side, the markers end: the one that ends soonest, and the one that ends last. */
  inner: f64 = Infinity;
  outer: f64 = -Infinity;
  /** For each member, the first and the last start that the bounds and the length of its leader allow. */
  lows: Doubles;
  highs: Doubles;
  /** The box of the text that was last asked about. */
  text: Doubles = rawDoubles(4);
  /** How far out the near edges of the texts are. */
  edge: f64 = 0;
  private grain: f64;
  private layout: Layout;
  private barriers: Barriers;

  constructor(layout: Layout, barriers: Barriers, places: Ints) {
    const all = layout.places;
    const along = layout.tracks[places[0]];
    this.grain = GRAIN * layout.spots.pixel;
    this.layout = layout;
    this.barriers = barriers;
    this.places = places;
    this.along = along;
    this.side = all.side(places[0], 0, 1 - along);
    this.padding = all.padding;
    this.lows = rawDoubles(places.length);
    this.highs = rawDoubles(places.length);
    for (let member = 0; member < places.length; member++) {
      this.inner = Math.min(this.inner, this.outOf(member, 0));
      this.outer = larger(this.outer, this.outOf(member, all.gap));
    }
  }

  /** How far out a line is that lies `gap` past a member's marker. */
  outOf(member: i32, gap: f64): f64 {
    const all = this.layout.places;
    const place = this.places[member];
    const across = 1 - this.along;
    return all.numbers[4 * place + across] * this.side + (all.radius(place, across) + gap);
  }

  /** The greatest indent at which every text stays inside the bounds, of those that are inside with none. */
  widestIndent(): f64 {
    const bounds = this.layout.scenery.bounds;
    const across = 1 - this.along;
    let widest: f64 = Infinity;
    for (let member = 0; member < this.places.length && bounds.length > 0; member++) {
      const size = this.layout.places.numbers[4 * this.places[member] + 2 + across];
      const room = startBefore(bounds[across + 1 + this.side] * this.side, size, 0) - this.outer;
      if (room >= 0) widest = Math.min(widest, room * (1 - 1e-9));
    }
    return widest;
  }

  /** Puts the near edges of the texts some way past the gap. */
  indent(indent: f64): void {
    const layout = this.layout;
    const bounds = layout.scenery.bounds;
    const along = this.along;
    this.edge = this.outer + indent;
    const room = this.edge - this.inner;
    const share = room / layout.leaders;
    const longest = layout.leaders * Math.sqrt(larger(1 - share * share - 1e-9, 0));
    const reach = Math.min(longest, Math.floor(longest / this.grain) * this.grain);
    for (let member = 0; member < this.places.length; member++) {
      const size = layout.places.numbers[4 * this.places[member] + 2 + along];
      const slack = reach + size / 2 - leaderInset(room, size);
      const text = this.textAt(member, 0);
      const home = this.homeOf(member);
      let low = home - slack;
      let high = home + slack;
      if (bounds.length > 0) {
        low = larger(low, bounds[along]);
        high = Math.min(high, startBefore(bounds[along + 2], size, 0));
        if (text[1 - along] < bounds[1 - along] || text[3 - along] > bounds[3 - along]) low = Infinity;
      }
      this.lows[member] = low;
      this.highs[member] = high;
    }
  }

  /** The length of a member's text along the lane. Texts of no length would overlap each other, so none has that. */
  sizeOf(member: i32): f64 {
    const size = this.layout.places.numbers[4 * this.places[member] + 2 + this.along];
    return size > 0 ? size : this.grain;
  }

  /** The start of a member's text when it is centred on its place. */
  homeOf(member: i32): f64 {
    const numbers = this.layout.places.numbers;
    const at = 4 * this.places[member] + this.along;
    return numbers[at] - numbers[at + 2] / 2;
  }

  textAt(member: i32, start: f64): Doubles {
    const numbers = this.layout.places.numbers;
    const along = this.along;
    const at = 4 * this.places[member];
    Places.span(this.edge * this.side, numbers[at + 3 - along], this.side, 0, this.text, 1 - along);
    Places.span(start, numbers[at + 2 + along], 1, 0, this.text, along);
    return this.text;
  }

  /**
   * The first start at which a member's text is off the scenery, going from `start` in a `direction` of 1 or -1.
   * If there is none, the answer is infinitely far in that direction.
   */
  clear(member: i32, start: f64, direction: f64): f64 {
    const barriers = this.barriers;
    const home = this.homeOf(member);
    start = direction > 0 ? larger(start, this.lows[member]) : Math.min(start, this.highs[member]);
    while (start >= this.lows[member] && start <= this.highs[member]) {
      const found = barriers.find(this.places[member], this.textAt(member, start), 0);
      if (found == NONE) return start;
      const end = barriers.endOf(found, this.text, this.along, direction);
      let next = direction > 0 ? end : startBefore(end, this.sizeOf(member), 0);
      if (found >= barriers.solids || next == start) {
        // The step is larger than the rounding of `end`, which grows with the length of the line.
        const at = 4 * found + this.along;
        const size = Math.abs(barriers.boxes[at]) + Math.abs(barriers.boxes[at + 2]);
        const step = larger(this.grain, 1e-13 * size) * direction;
        next = home + Math.floor((next - home) / step + 1.5) * step;
      }
      if (!((next - start) * direction > 0)) break;
      start = next;
    }
    return direction * Infinity;
  }
}

/** The latest start of a text that ends `padding` before `limit`, whatever the rounding. */
export function startBefore(limit: f64, size: f64, padding: f64): f64 {
  return -sumRoundedUp(sumRoundedUp(-limit, padding), size);
}
