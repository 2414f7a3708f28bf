// What the rules leave of a sparse input is mostly small components. Each is solved by trying its choices in turn.
import { Doubles, Ints, ints, rawDoubles, rawInts } from "../platform/arrays";
import { larger, lowestBit, popcount } from "../platform/math";
import { hasBit, withoutLowest } from "../support/bits";
import { Rules } from "./rules";

/** The most boxes in a component that is solved here. Each has one bit. */
const MAX_SIZE: i32 = 28;
/** If one weight is more than this many times another, a sum might not show the lighter. */
const MAX_RATIO: f64 = 1e9;

export class SmallComponents {
  private rules: Rules;
  /** For each box that has been reached, one more than its place in its component. */
  private places: Ints;
  private members: Ints;
  /** For the component at hand: the weight of each box, and the bits of its neighbours. */
  private weights: Doubles = rawDoubles(MAX_SIZE);
  private neighbours: Ints = rawInts(MAX_SIZE);
  /** The bits of the boxes that `heaviest` chose, and the work so far. */
  private chosen: i32 = 0;
  private work: i32 = 0;

  constructor(rules: Rules) {
    this.rules = rules;
    this.places = ints(rules.weights.length);
    this.members = rawInts(rules.weights.length);
  }

  /** Settles the small components that have a box from `begin` up to `end`, and none frozen. Returns the work. */
  solve(begin: i32, end: i32): i32 {
    const rules = this.rules;
    this.work = end - begin;
    for (let box = begin; box < end; box++) {
      if (rules.weights[box] == 0 || this.places[box] != 0) continue;
      const size = this.reach(box);
      if (size > MAX_SIZE || !this.load(size)) continue;
      this.heaviest((1 << size) - 1);
      for (let i = 0; i < size; i++) {
        if (((this.chosen >> i) & 1) != 0) rules.win(this.members[i]);
        else rules.weights[this.members[i]] = 0;
      }
    }
    return this.work;
  }

  /** Lists the component of a box in `members`, and returns its size. */
  private reach(root: i32): i32 {
    const rules = this.rules;
    const places = this.places;
    const members = this.members;
    let size = 0;
    members[size++] = root;
    places[root] = size;
    for (let at = 0; at < size; at++) {
      for (let i = rules.starts[members[at]], end = rules.starts[members[at] + 1]; i < end; i++) {
        const other = rules.lists[i];
        if (rules.weights[other] == 0 || places[other] != 0) continue;
        members[size++] = other;
        places[other] = size;
      }
    }
    this.work += 20 * size;
    return size;
  }

  /** Returns false if the component cannot be solved here. */
  private load(size: i32): bool {
    const rules = this.rules;
    let most: f64 = 0;
    for (let k = 0; k < size; k++) most = larger(most, rules.weights[this.members[k]]);
    for (let k = 0; k < size; k++) {
      const box = this.members[k];
      if (hasBit(rules.frozen, box) || MAX_RATIO * rules.weights[box] < most) return false;
      let bits = 0;
      for (let i = rules.starts[box], end = rules.starts[box + 1]; i < end; i++)
        bits |= (1 << this.places[rules.lists[i]]) >> 1;
      this.weights[k] = rules.weights[box];
      this.neighbours[k] = bits;
    }
    return true;
  }

  /** The weight of the best independent set among the boxes of `open`, with or without the one of most neighbours. */
  private heaviest(open: i32): f64 {
    let alone = 0;
    let weight: f64 = 0;
    let pivot = 0;
    let highest = 0;
    for (let rest = open; rest != 0; rest = withoutLowest(rest)) {
      const box = lowestBit(rest);
      const degree = popcount(this.neighbours[box] & open);
      if (degree == 0) {
        alone |= 1 << box;
        weight += this.weights[box];
      } else if (degree > highest) {
        highest = degree;
        pivot = box;
      }
    }
    this.work += 10 + 3 * popcount(open);
    this.chosen = alone;
    if (highest == 0) return weight;
    const others = open & ~alone & ~(1 << pivot);
    const taken = this.weights[pivot] + this.heaviest(others & ~this.neighbours[pivot]);
    const withPivot = this.chosen | (1 << pivot);
    const left = this.heaviest(others);
    this.chosen = alone | (taken >= left ? withPivot : this.chosen);
    return weight + larger(taken, left);
  }
}
