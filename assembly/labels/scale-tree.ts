// When two labels come clear of each other as a map is scaled up. Each holds its own place within its reach, so
// once they are apart they stay apart.
import { Doubles, rawDoubles } from "../platform/arrays";
import { larger } from "../platform/math";
import { sequence } from "../support/list";
import { PlaceTree } from "./place-tree";
import { Places } from "./places";

/**
 * A record sums up some labels by the greatest of each field:
 *
 *     0    1    2    3     4      5    6       7        8
 *     -x   -y   x    y     left   up   right   down     -minScale
 *     their places         their reach from the place
 */
const RECORD: i32 = 9;
const REACH: i32 = 4;
const SCALE: i32 = 8;

/** 2^-50: as a share of two coordinates, more than the caller's scaling and adding can round away. */
const ROUNDING: f64 = 8.881784197001252e-16;
/** 2^-40: the least margin on a scale. Most pairs get just this, which keeps equal scales equal. */
const MARGIN: f64 = 9.094947017729282e-13;

/** The labels placed so far, each with the scale from which it shows. */
export class ScaleTree {
  private places: Places;
  private tree: PlaceTree;
  /** The width of a world that wraps, or 0. */
  private wrap: f64;
  /** A record for each node, and after those for each slot. */
  private records: Doubles;
  /** The reach of the label in question, and the scale that it is known to wait for. */
  private reach: Doubles = rawDoubles(4);
  private scale: f64 = 0;
  private enough: f64 = 0;
  /** What wrapping adds to the size of the coordinates that the caller works with. */
  private offset: f64 = 0;

  /** In a world that wraps, the places have been moved into its first copy, from as far out as `furthest`. */
  constructor(places: Places, wrap: f64, furthest: f64) {
    const tree = new PlaceTree(places.numbers, sequence(places.count), places.meter);
    const records = rawDoubles(RECORD * (2 * tree.leaves + places.count));
    for (let i = 0; i < records.length; i++) records[i] = -Infinity;
    this.places = places;
    this.tree = tree;
    this.wrap = wrap;
    this.records = records;
    this.offset = 4 * (furthest + wrap);
  }

  add(place: i32, position: i32, scale: f64): void {
    const records = this.records;
    const at = RECORD * (2 * this.tree.leaves + this.tree.slots[place]);
    this.measure(place, position);
    for (let axis = 0; axis < 2; axis++) {
      records[at + axis] = -this.places.numbers[4 * place + axis];
      records[at + axis + 2] = this.places.numbers[4 * place + axis];
    }
    for (let side = 0; side < 4; side++) records[at + REACH + side] = this.reach[side];
    records[at + SCALE] = -scale;
    for (let node = this.tree.nodes[place]; node > 0; node >>= 1) {
      let grew = false;
      for (let i = 0; i < RECORD; i++) {
        if (records[at + i] <= records[RECORD * node + i]) continue;
        records[RECORD * node + i] = records[at + i];
        grew = true;
      }
      if (!grew) return;
    }
  }

  /** The scale, `least` or more, from which a label overlaps none that shows. It stops at one of `enough`. */
  clearFrom(place: i32, position: i32, least: f64, enough: f64): f64 {
    const x = this.places.numbers[4 * place];
    const y = this.places.numbers[4 * place + 1];
    const wrap = this.wrap;
    this.measure(place, position);
    this.scale = least;
    this.enough = enough;
    if (wrap > 0) this.scale = larger(least, this.parted(this.reach[0] + this.reach[2], wrap, 0));
    this.visit(1, x, y);
    if (wrap > 0) {
      this.visit(1, x - wrap, y);
      this.visit(1, x + wrap, y);
    }
    this.places.meter.spend(300);
    return this.scale;
  }

  /** The reach takes in the text, the marker and half of the padding. */
  private measure(place: i32, position: i32): void {
    const places = this.places;
    const reach = this.reach;
    places.text(place, position, 0, 0, reach, 0);
    for (let side = 0; side < 4; side++)
      reach[side] = larger(side < 2 ? -reach[side] : reach[side], places.radius(place)) + places.padding / 2;
  }

  private visit(node: i32, x: f64, y: f64): void {
    const tree = this.tree;
    if (this.scale >= this.enough || this.wait(RECORD * node, x, y, false) == 0) return;
    if (node < tree.leaves) {
      const near = 2 * node + ((tree.axes[node] == 0 ? x : y) < tree.cuts[node] ? 0 : 1);
      this.visit(near, x, y);
      this.visit(near ^ 1, x, y);
      return;
    }
    for (let slot = tree.starts[node - tree.leaves]; slot < tree.starts[node - tree.leaves + 1]; slot++)
      this.scale = larger(this.scale, this.wait(RECORD * (2 * tree.leaves + slot), x, y, true));
  }

  /**
   * The scale until which the label may overlap one of a record's, or 0 if that is no news: it comes before any of
   * them shows, or before the scale known.
   */
  @inline private wait(at: i32, x: f64, y: f64, single: bool): f64 {
    const known = larger(this.scale, -this.records[at + SCALE]);
    if (known == Infinity) return 0;
    const down = this.apart(at, 1, y, single);
    if (down <= known) return 0;
    const across = this.apart(at, 0, x, single);
    return across <= known ? 0 : across < down ? across : down;
  }

  /** The scale from which the label is clear of a record's on one axis. */
  @inline private apart(at: i32, axis: i32, value: f64, single: bool): f64 {
    const records = this.records;
    const low = -records[at + axis];
    const high = records[at + axis + 2];
    const ahead = this.reach[axis + 2] + records[at + REACH + axis];
    const behind = this.reach[axis] + records[at + REACH + axis + 2];
    if (value < low) return this.parted(ahead, low - value, Math.abs(value) + Math.abs(low));
    if (value > high) return this.parted(behind, value - high, Math.abs(value) + Math.abs(high));
    // Labels at one coordinate can only touch, back to back; but two sides of zero length overlap there.
    const solid = single ? ahead + behind > 0 : this.reach[axis] + this.reach[axis + 2] > 0;
    return solid && ((value == low && ahead == 0) || (value == high && behind == 0)) ? 0 : Infinity;
  }

  /** The scale at which a distance, between coordinates of some size, surely grows to a length. */
  @inline private parted(length: f64, distance: f64, size: f64): f64 {
    const blur = ROUNDING * (size + this.offset);
    if (blur <= MARGIN * distance) return (length / distance) * (1 + 2 * MARGIN);
    if (2 * blur < distance) return length / (distance - 2 * blur);
    return length > 0 ? Infinity : 0;
  }
}
