// Peeling one strip: the exact steps that need only the boxes which meet it.
import { Doubles, Ints, ints, rawDoubles, rawInts } from "../platform/arrays";
import { larger, least, oneIf } from "../platform/math";
import { collapseHairlines, Coordinates, midpoint } from "../geometry/rank";
import { hasBit, setBit, wordsFor } from "../support/bits";
import { OPEN_DOUBLES } from "../support/codes";
import { cloneDoubles, filledDoubles, List, NONE, pick, pickDoubles } from "../support/list";
import { sortedOrder } from "../support/sort";
import { Dealt } from "./cut";
import { FIRST_CONTAINS, inOrder, OVERLAP, PairSweep, relate, SECOND_CONTAINS } from "./pairs";
import { MAX_GROUP, Peeling } from "./peeling";
import { Rules } from "./rules";
import { SmallComponents } from "./small";

/** The loops take this many boxes or pairs at a time. */
const BATCH: i32 = 1024;
/** The shares of a strip's time that have passed once its boxes are sorted, and once their pairs are found. */
const SORTED: f64 = 0.12;
const PAIRED: f64 = 0.4;

/** What becomes of a box. One that is not selected has 0. */
const UNDECIDED: i32 = 1;
const SELECTED: i32 = 2;

/** Inside it, boxes are numbered from left to right. What it hands out has the wrapper's numbers, its `indices`. */
export class Strip {
  /** How many of its boxes went. */
  gone: i32 = 0;
  /** The boxes that depend on what is chosen among those left. See `decide` in peeling.ts. */
  undecided: List = new List(0);
  /** The boxes that are left with less weight than they had, and that weight. */
  lightened: Ints = rawInts(0);
  lighterWeights: Doubles = rawDoubles(0);
  /** For piercing, a point for each transfer. */
  points: Doubles = rawDoubles(0);
  private peeling: Peeling;
  private dealt: Dealt;
  private boxes: Coordinates;
  /** The place of each box among those dealt, and its index. */
  private order: Ints;
  private indices: Ints;
  private frozen: Ints;

  constructor(peeling: Peeling, dealt: Dealt, boxes: Coordinates, order: Ints) {
    this.peeling = peeling;
    this.dealt = dealt;
    this.boxes = boxes;
    this.order = order;
    this.indices = pick(dealt.places, order);
    this.frozen = ints(wordsFor(boxes.count));
  }

  peel(pierce: bool): void {
    const peeling = this.peeling;
    const meter = peeling.meter;
    const count = this.boxes.count;
    const weights = this.dealt.weights;
    this.freezeCrossing(this.dealt.axis, this.dealt.from, this.dealt.to);
    const sweep = new PairSweep(this.boxes, this.frozen);
    for (let end = count; end > 0; end -= BATCH) {
      meter.advance(PAIRED - ((PAIRED - SORTED) * end) / count, 1);
      meter.spend(50.0 * least(end, BATCH));
      if (!sweep.pass(end - least(end, BATCH), end)) return;
    }
    const pairs = sweep.pairs;
    const given = weights.length > 0 ? pickDoubles(weights, this.order) : filledDoubles(count, 1);
    let length = 0;
    for (let first = 0; first < pairs.length; first += 2 * BATCH)
      length = this.keepOverlapping(
        pairs.items,
        first,
        least(first + 2 * BATCH, pairs.length),
        length,
        given,
      );
    pairs.length = length;
    if (peeling.groups.length > 0) this.pairMates(pairs);

    const rules = new Rules(cloneDoubles(given), this.frozen, peeling.exchanges, peeling.doubt);
    rules.connect(pairs);
    for (let first = 0; first < count; first += BATCH) {
      meter.advance(PAIRED + ((1 - PAIRED) * first) / count, 1);
      meter.spend(rules.apply(first, least(first + BATCH, count)));
    }
    if (peeling.exchanges) {
      const small = new SmallComponents(rules);
      for (let first = 0; first < count; first += BATCH)
        meter.spend(small.solve(first, least(first + BATCH, count)));
    }
    // The caller may break off whenever work is counted. From here on it is not, so a strip counts whole or not at all.
    meter.spend(10.0 * count);
    peeling.transfers += rules.transfers;
    peeling.won += rules.won;
    this.report(rules, given);
    if (pierce) this.points = this.pierce(rules, given);
  }

  private freezeCrossing(axis: i32, from: f64, to: f64): void {
    const values = this.boxes.values;
    const dimensions = this.boxes.dimensions;
    for (let box = 0, at = axis; box < this.boxes.count; box++, at += 2 * dimensions)
      if (values[at] < from || values[at + dimensions] >= to) setBit(this.frozen, box);
  }

  /**
   * Moves the pairs from `begin` up to `end` that do overlap to `length`, and returns the new length. Where the
   * peeling sieves, a box that contains another gets the weight 0; of equal boxes, the later.
   */
  private keepOverlapping(pairs: Ints, begin: i32, end: i32, length: i32, weights: Doubles): i32 {
    const peeling = this.peeling;
    for (let i = begin; i < end; i += 2) {
      const first = pairs[i];
      const second = pairs[i + 1];
      if (hasBit(this.frozen, first) && hasBit(this.frozen, second)) continue;
      const relation = relate(this.boxes, first, second, peeling.geometry);
      pairs[length] = first;
      pairs[length + 1] = second;
      length += (relation & OVERLAP) << 1;
      if (relation <= OVERLAP || !peeling.sieves) continue;
      const equal = relation == (OVERLAP | FIRST_CONTAINS | SECOND_CONTAINS);
      const firstGoes = equal ? this.indices[first] > this.indices[second] : (relation & FIRST_CONTAINS) != 0;
      weights[firstGoes ? first : second] = 0;
    }
    peeling.meter.spend(4 * (end - begin));
    return length;
  }

  /** Adds the pairs that conflict by group alone. A group that is large, or not all here, is frozen. */
  private pairMates(pairs: List): void {
    const peeling = this.peeling;
    const latest = peeling.latest;
    // Going by the order in which they were dealt reads the lists of groups in order.
    const groups = pick(peeling.groups, this.dealt.places);
    const numbers = rawInts(groups.length);
    const earlier = rawInts(groups.length);
    for (let place = 0; place < groups.length; place++) {
      numbers[this.order[place]] = place;
      if (groups[place] == NONE) continue;
      earlier[place] = latest[groups[place]];
      latest[groups[place]] = place;
    }
    for (let last = groups.length - 1; last >= 0; last--) {
      if (groups[last] == NONE || latest[groups[last]] != last) continue;
      latest[groups[last]] = NONE;
      let size = 0;
      for (let place = last; place != NONE; place = earlier[place]) size++;
      const whole = size == peeling.groupSizes[groups[last]] && size <= MAX_GROUP;
      if (whole) pairs.reserve(size * size);
      for (let place = last; place != NONE; place = earlier[place]) {
        const box = numbers[place];
        if (!whole) setBit(this.frozen, box);
        for (let mate = whole ? earlier[place] : NONE; mate != NONE; mate = earlier[mate]) {
          pairs.items[pairs.length] = box;
          pairs.items[pairs.length + 1] = numbers[mate];
          if (relate(this.boxes, box, numbers[mate], peeling.geometry) == 0) pairs.length += 2;
        }
      }
    }
    peeling.meter.spend(20.0 * groups.length);
  }

  /** Goes back through the boxes that went: each is selected unless a neighbour that went later, or is left, is. */
  private report(rules: Rules, given: Doubles): void {
    const peeling = this.peeling;
    const indices = this.indices;
    const starts = rules.starts;
    const lists = rules.lists;
    const weights = rules.weights;
    const states = rawInts(indices.length);
    const lightened = new List(0);
    for (let box = 0; box < indices.length; box++) {
      const index = indices[box];
      states[box] = oneIf(weights[box] > 0) * UNDECIDED;
      this.gone += oneIf(weights[box] == 0);
      if (given[box] == 0 && !hasBit(peeling.gone, index)) peeling.dominated++;
      peeling.gone[index >> 5] |= oneIf(weights[box] == 0) << (index & 31);
      if ((oneIf(weights[box] > 0) & oneIf(weights[box] < given[box])) != 0) lightened.push(box);
    }
    this.lightened = pick(indices, lightened.toInts());
    this.lighterWeights = pickDoubles(weights, lightened.toInts());

    for (let k = rules.deferred.length - 1; k >= 0; k--) {
      const box = rules.deferred.items[k];
      let around = 0;
      for (let i = starts[box], end = starts[box + 1]; i < end; i++) around |= states[lists[i]];
      const index = indices[box];
      peeling.selected[index >> 5] |= oneIf(around == 0) << (index & 31);
      states[box] = oneIf(around == 0) * SELECTED;
      if (around != UNDECIDED) continue;
      states[box] = UNDECIDED;
      for (let i = starts[box], end = starts[box + 1]; i < end; i++)
        if (states[lists[i]] == UNDECIDED) this.undecided.push(indices[lists[i]]);
      this.undecided.push(~index);
    }
  }

  /** The middle of what each transferred box shares with the neighbours that went with it. It sets their `live` weights to 0. */
  private pierce(rules: Rules, live: Doubles): Doubles {
    const values = this.boxes.values;
    const dimensions = this.boxes.dimensions;
    const lists = rules.lists;
    const points = rawDoubles(rules.deferred.length * dimensions);
    for (let k = 0, to = 0; k < rules.deferred.length; k++) {
      const box = rules.deferred.items[k];
      const begin = rules.starts[box];
      const end = rules.starts[box + 1];
      for (let axis = 0; axis < dimensions; axis++) {
        let min = values[2 * dimensions * box + axis];
        let negatedMax = -values[2 * dimensions * box + dimensions + axis];
        for (let i = begin; i < end; i++) {
          const at = 2 * dimensions * (box + (lists[i] - box) * oneIf(live[lists[i]] > 0)) + axis;
          min = larger(min, values[at]);
          negatedMax = larger(negatedMax, -values[at + dimensions]);
        }
        points[to++] = midpoint(min, -negatedMax);
      }
      for (let i = begin; i < end; i++) live[lists[i]] = 0;
    }
    return points;
  }
}

/** Puts the boxes of a strip in order. */
export function stripOf(peeling: Peeling, dealt: Dealt): Strip {
  const given = dealt.boxes;
  const lefts = rawDoubles(given.count);
  for (let box = 0; box < given.count; box++) lefts[box] = given.values[box * given.stride];
  const order = sortedOrder(lefts);
  const boxes = inOrder(given, order);
  if (peeling.geometry == OPEN_DOUBLES) collapseHairlines(boxes);
  peeling.meter.advance(SORTED, 1);
  peeling.meter.spend(30.0 * given.count);
  return new Strip(peeling, dealt, boxes, order);
}
