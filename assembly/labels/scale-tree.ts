// When two labels come clear of each other as a map is scaled up. Each holds its own place within its reach, so
// once they are apart they stay apart.
import { Doubles, Ints, rawDoubles, rawInts } from "../platform/arrays";
import { larger } from "../platform/math";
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
  tree: PlaceTree;
  /** The width of a world that wraps, or 0. */
  private wrap: f64;
  /** A record for each node, and after those for each slot. */
  private records: Doubles;
  /** For each leaf, its first free slot. Labels fill a leaf from the front, so that no walk reads an empty slot. */
  private ends: Ints;
  /** From `first` on, the scale that each position of the label in question is known to wait for. */
  private scales: Doubles = rawDoubles(0);
  private first: i32 = 0;
  /** The least of those. */
  private soonest: f64 = 0;
  /** The reach of each position, and after those the greatest reach of any. */
  private reaches: Doubles;
  /** Whether any position reaches nowhere on an axis. */
  private thin: bool = false;
  /** What wrapping adds to the size of the coordinates that the caller works with. */
  private offset: f64 = 0;

  /**
   * Labels may be added for the places in `members`. In a world that wraps, the places have been moved into its first
   * copy, from as far out as `furthest`.
   */
  constructor(places: Places, members: Ints, wrap: f64, furthest: f64) {
    const tree = new PlaceTree(places.numbers, members, places.meter);
    const records = rawDoubles(RECORD * (2 * tree.leaves + members.length));
    for (let i = 0; i < RECORD * 2 * tree.leaves; i++) records[i] = -Infinity;
    const ends = rawInts(tree.leaves);
    for (let leaf = 0; leaf < tree.leaves; leaf++) ends[leaf] = tree.starts[leaf];
    this.ends = ends;
    this.places = places;
    this.tree = tree;
    this.wrap = wrap;
    this.records = records;
    this.reaches = rawDoubles(4 * places.positions + 4);
    this.offset = 4 * (furthest + wrap);
  }

  add(place: i32, position: i32, scale: f64): void {
    const records = this.records;
    const leaf = this.tree.nodes[place] - this.tree.leaves;
    const at = RECORD * (2 * this.tree.leaves + this.ends[leaf]);
    this.ends[leaf] += 1;
    this.measure(place, position);
    for (let axis = 0; axis < 2; axis++) {
      records[at + axis] = -this.places.numbers[4 * place + axis];
      records[at + axis + 2] = this.places.numbers[4 * place + axis];
    }
    for (let side = 0; side < 4; side++) records[at + REACH + side] = this.reaches[4 * position + side];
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

  /**
   * From `first` on, `scales` has one for each position of a place. This raises each until the position overlaps no
   * label that shows. One walk serves all positions. It goes outwards from the place's leaf, whose labels matter most.
   */
  clear(place: i32, scales: Doubles, first: i32): void {
    const x = this.places.numbers[4 * place];
    const y = this.places.numbers[4 * place + 1];
    const wrap = this.wrap;
    const reaches = this.reaches;
    const any = this.places.positions;
    for (let side = 0; side < 4; side++) reaches[4 * any + side] = 0;
    this.scales = scales;
    this.first = first;
    this.soonest = Infinity;
    this.thin = false;
    for (let position = 0; position < any; position++) {
      const at = 4 * position;
      this.measure(place, position);
      for (let side = 0; side < 4; side++)
        reaches[4 * any + side] = larger(reaches[4 * any + side], reaches[at + side]);
      const width = reaches[at] + reaches[at + 2];
      if (width == 0 || reaches[at + 1] + reaches[at + 3] == 0) this.thin = true;
      this.raise(position, wrap > 0 ? this.parted(width, wrap, 0) : 0);
    }
    this.visit(this.tree.nodes[place], x, y);
    for (let node = this.tree.nodes[place]; node > 1; node >>= 1) this.visit(node ^ 1, x, y);
    if (wrap > 0) {
      this.visit(1, x - wrap, y);
      this.visit(1, x + wrap, y);
    }
    this.places.meter.spend(500);
  }

  /** A reach takes in the text, the marker and half of the padding. */
  private measure(place: i32, position: i32): void {
    const places = this.places;
    const reaches = this.reaches;
    const at = 4 * position;
    places.text(place, position, 0, 0, reaches, at);
    for (let side = 0; side < 4; side++) {
      const text = side < 2 ? -reaches[at + side] : reaches[at + side];
      reaches[at + side] = larger(text, places.radius(place, side & 1)) + places.padding / 2;
    }
  }

  @inline private raise(position: i32, scale: f64): void {
    const raised = larger(this.scales[this.first + position], scale);
    this.scales[this.first + position] = raised;
    if (raised < this.soonest) this.soonest = raised;
  }

  private visit(node: i32, x: f64, y: f64): void {
    const tree = this.tree;
    const any = this.places.positions;
    if (this.wait(RECORD * node, x, y, any, this.soonest) == 0) return;
    if (node < tree.leaves) {
      const near = 2 * node + ((tree.axes[node] == 0 ? x : y) < tree.cuts[node] ? 0 : 1);
      this.visit(near, x, y);
      this.visit(near ^ 1, x, y);
      return;
    }
    for (let slot = tree.starts[node - tree.leaves]; slot < this.ends[node - tree.leaves]; slot++) {
      const at = RECORD * (2 * tree.leaves + slot);
      if (this.wait(at, x, y, any, this.soonest) == 0) continue;
      this.soonest = Infinity;
      for (let position = 0; position < any; position++)
        this.raise(position, this.wait(at, x, y, position, this.scales[this.first + position]));
    }
  }

  /**
   * The scale until which a position may overlap one of a record's labels, or 0 if that is no news: it comes before
   * any of them shows, or before `scale`. The position after the last stands for any of them.
   */
  @inline private wait(at: i32, x: f64, y: f64, position: i32, scale: f64): f64 {
    const known = larger(scale, -this.records[at + SCALE]);
    if (known == Infinity) return 0;
    const down = this.apart(at, 1, y, position);
    if (down <= known) return 0;
    const across = this.apart(at, 0, x, position);
    return across <= known ? 0 : across < down ? across : down;
  }

  /** The scale from which a position is clear of a record's labels on one axis. */
  @inline private apart(at: i32, axis: i32, value: f64, position: i32): f64 {
    const records = this.records;
    const low = -records[at + axis];
    const high = records[at + axis + 2];
    const ahead = this.reaches[4 * position + axis + 2] + records[at + REACH + axis];
    const behind = this.reaches[4 * position + axis] + records[at + REACH + axis + 2];
    if (value < low) return this.parted(ahead, low - value, Math.abs(value) + Math.abs(low));
    if (value > high) return this.parted(behind, value - high, Math.abs(value) + Math.abs(high));
    // Labels at one coordinate can only touch, back to back; but two sides of zero length overlap there.
    const solid = position < this.places.positions ? ahead + behind > 0 : !this.thin;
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
