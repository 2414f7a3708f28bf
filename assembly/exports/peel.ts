// Cutting large input into strips, and peeling sparse input.
import { Doubles, Ints, ints } from "../platform/arrays";
import { Cutter, Dealt } from "../peel/cut";
import { decide, MAX_GROUP, Peeling } from "../peel/peeling";
import { Strip, stripOf } from "../peel/strip";
import { groupLimit } from "../search/groups";
import { fullBits, listBits, setBit } from "../support/bits";
import { filled, NONE } from "../support/list";
import { Meter } from "../support/meter";

export function newCutter(dimensions: i32, axis: i32, edges: Doubles, window: i32): Cutter {
  return new Cutter(dimensions, axis, edges, window);
}

export function countIntoStrips(cutter: Cutter, window: Doubles, count: i32): void {
  cutter.count(window, count);
}

export function stripSizes(cutter: Cutter): Ints {
  return cutter.sizes;
}

export function openStrips(cutter: Cutter, first: i32, count: i32, weighted: bool): void {
  cutter.openStrips(first, count, weighted);
}

export function dealIntoStrips(
  cutter: Cutter,
  window: Doubles,
  weights: Doubles,
  first: i32,
  count: i32,
): void {
  cutter.deal(window, weights, first, count);
}

export function openStrip(cutter: Cutter, place: i32): Dealt {
  return cutter.open[place];
}

export function dealtBoxes(dealt: Dealt): Doubles {
  return dealt.boxes.values;
}

export function dealtWeights(dealt: Dealt): Doubles {
  return dealt.weights;
}

/** `groups` has the group of each box, or -1; it is empty without groups. */
export function newPeeling(
  count: i32,
  groups: Ints,
  geometry: i32,
  sieves: bool,
  exchanges: bool,
  doubt: f64,
  meter: Meter,
): Peeling {
  const peeling = new Peeling(count, geometry, sieves, exchanges, doubt, meter);
  const limit = groupLimit(groups);
  const sizes = ints(limit);
  for (let box = 0; box < groups.length; box++) if (groups[box] != NONE) sizes[groups[box]]++;
  peeling.groups = groups;
  peeling.groupSizes = sizes;
  peeling.latest = filled(limit, NONE);
  return peeling;
}

/** The number of boxes whose groups are too large to be peeled. */
export function peelingBarred(peeling: Peeling): i32 {
  const sizes = peeling.groupSizes;
  let barred = 0;
  for (let group = 0; group < sizes.length; group++) if (sizes[group] > MAX_GROUP) barred += sizes[group];
  return barred;
}

export function peelStrip(peeling: Peeling, dealt: Dealt, pierce: bool): Strip {
  const strip = stripOf(peeling, dealt);
  strip.peel(pierce);
  return strip;
}

export function stripGone(strip: Strip): i32 {
  return strip.gone;
}

export function stripUndecided(strip: Strip): Ints {
  return strip.undecided.toInts();
}

export function stripLightened(strip: Strip): Ints {
  return strip.lightened;
}

export function stripLighterWeights(strip: Strip): Doubles {
  return strip.lighterWeights;
}

export function stripPoints(strip: Strip): Doubles {
  return strip.points;
}

export function peelingDominated(peeling: Peeling): i32 {
  return peeling.dominated;
}

export function peelingTransfers(peeling: Peeling): i32 {
  return peeling.transfers;
}

export function peelingWon(peeling: Peeling): f64 {
  return peeling.won;
}

/** The boxes that are left, of `count`. */
export function peelingLeft(peeling: Peeling, count: i32): Ints {
  const left = fullBits(count);
  for (let word = 0; word < left.length; word++) left[word] &= ~peeling.gone[word];
  return listBits(left);
}

/** The whole answer, ascending, given the boxes chosen among those left and what the strips left undecided. */
export function peelingSelected(peeling: Peeling, chosen: Ints, undecided: Ints): Ints {
  for (let i = 0; i < chosen.length; i++) setBit(peeling.selected, chosen[i]);
  decide(undecided, peeling.selected);
  return listBits(peeling.selected);
}
