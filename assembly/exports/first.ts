// What works on the caller's doubles, with no index of all boxes: `priority`, and the first pass of `auto`.
import { Doubles, Ints, ints, rawInts } from "../platform/arrays";
import { FirstBound } from "../first/bound";
import { Conflicts, firstFit } from "../first/first-fit";
import { sharedCells } from "../first/lines";
import { FirstPass } from "../first/pass";
import { firstPoints } from "../first/points";
import { TakenIndex } from "../first/taken-index";
import { collapseHairlines, Coordinates } from "../geometry/rank";
import { CLOSED, OPEN_DOUBLES } from "../support/codes";
import { hasBit, listBits, toBits, wordsFor } from "../support/bits";
import { filledDoubles, NONE, sequence } from "../support/list";
import { Meter } from "../support/meter";
import { descendingOrder } from "../support/sort";

export function newConflicts(boxes: Coordinates, closed: bool, groups: Ints, groupLimit: i32): Conflicts {
  return new Conflicts(boxes, closed, groups, groupLimit);
}

/** The boxes by descending weight; as they came if `weights` is empty. */
export function weightOrder(weights: Doubles, count: i32): Ints {
  return weights.length > 0 ? descendingOrder(weights) : sequence(count);
}

/** The same order, but with the chosen boxes, which are distinct, before the others. */
export function chosenFirst(order: Ints, chosen: Ints): Ints {
  const bits = toBits(chosen, order.length);
  const moved = rawInts(order.length);
  for (let i = 0, front = 0, back = chosen.length; i < order.length; i++)
    moved[hasBit(bits, order[i]) ? front++ : back++] = order[i];
  return moved;
}

/** The boxes that first fit takes, ascending. */
export function fitInOrder(conflicts: Conflicts, order: Ints, meter: Meter): Ints {
  const selected = ints(wordsFor(order.length));
  firstFit(conflicts, order, selected, meter);
  return listBits(selected);
}

/** Takes the first `targets` boxes in turn. For each box, gives a target before it that it overlaps, or NONE. */
export function match(boxes: Coordinates, geometry: i32, targets: i32, mutual: bool, meter: Meter): Ints {
  const matches = rawInts(boxes.count);
  if (geometry == OPEN_DOUBLES) collapseHairlines(boxes);
  const taken = new TakenIndex(boxes, geometry == CLOSED, meter);
  for (let box = 0; box < boxes.count; box++) {
    matches[box] = mutual || box >= targets ? taken.anyBlocker(box) : NONE;
    if (box < targets) taken.take(box);
  }
  return matches;
}

export function newFirstPass(conflicts: Conflicts, geometry: i32, meter: Meter): FirstPass {
  return new FirstPass(conflicts, geometry, meter);
}

export function passFollow(pass: FirstPass, order: Ints): void {
  pass.follow(order);
}

export function passAdopt(pass: FirstPass, chosen: Ints): void {
  pass.adopt(chosen);
}

export function passSweep(pass: FirstPass, thorough: bool): void {
  pass.sweep(thorough);
}

export function passSelected(pass: FirstPass): Ints {
  return listBits(pass.selected);
}

export function passCliques(pass: FirstPass): Ints {
  return pass.cliques;
}

export function passCells(pass: FirstPass): Doubles {
  return sharedCells(pass.conflicts.boxes, pass.cliques, pass.cliqueCount).values;
}

export function passPoints(pass: FirstPass): Doubles {
  return firstPoints(pass);
}

/** If `weights` is empty, each box weighs 1. */
export function passBound(pass: FirstPass, weights: Doubles, order: Ints): FirstBound {
  return new FirstBound(pass, weights.length > 0 ? weights : filledDoubles(order.length, 1), order);
}

export function boundTotal(bound: FirstBound): f64 {
  return bound.total;
}

export function boundMet(bound: FirstBound): bool {
  return bound.met;
}

export function boundAmounts(bound: FirstBound): Doubles {
  return bound.amounts;
}

export function boundHolders(bound: FirstBound): Ints {
  return bound.holders;
}
