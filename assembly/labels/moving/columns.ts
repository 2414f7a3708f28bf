// Finds the places that form stacks: those in one column whose only position is left or right, and likewise in a row.
import { Doubles, Ints, rawDoubles } from "../../platform/arrays";
import { larger, toDouble } from "../../platform/math";
import { List, NONE, pick, pickDoubles } from "../../support/list";
import { sortedOrder } from "../../support/sort";
import { Finder } from "./finder";
import { Layout } from "./layout";
import { Stacker } from "./stacker";

/**
 * Places are in one column if they differ by rounding alone, since the dots of a scatter plot often come close by
 * chance. If all the places with that position are within `ROUGHLY` pixels of each other, that is no chance. They
 * must then be less than a marker apart too, so that all their leaders can fan out from one line.
 */
const EXACTLY: f64 = 1e-6;
const ROUGHLY: f64 = 3;
/** A stack would wall in the places within NEAR pixels of its column. It needs this many members for each of those. */
const NEAR: f64 = 12;
const MEMBERS_PER_NEAR: i32 = 4;

/**
 * Shows every stack. Of those on one side of their places, the longest go first. Returns the places that it has tried
 * to stack.
 */
export function showStacks(finder: Finder): List {
  const layout = finder.layout;
  const places = layout.places;
  const pixel = layout.spots.pixel;
  const keys = rawDoubles(places.count);
  const tried = new List(16);
  for (let kind = 0; kind < 4; kind++) {
    const across = kind >> 1;
    const list = new List(16);
    for (let place = 0; place < places.count; place++) {
      const side = layout.tracks[place] == 1 - across ? places.side(place, 0, across) : 0;
      if (side == 2 * (kind & 1) - 1 && !finder.isUnwanted(place)) list.push(place);
    }
    if (list.length < 2) continue;
    let sorted = sortedOn(layout, across, list.toInts(), keys);
    let leeway = ROUGHLY * pixel;
    for (let i = 0; i < sorted.length; i++) leeway = Math.min(leeway, 2 * places.radius(sorted[i], across));
    const spread = keys[sorted[sorted.length - 1]] - keys[sorted[0]];
    const width = larger(spread <= leeway ? leeway : 0, EXACTLY * pixel);
    // The key of each place becomes the length of its column, negated, or -1 if that is no stack.
    const at = pickDoubles(keys, sorted);
    for (let begin = 0, end = 0, first = 0, last = 0; begin < sorted.length;) {
      while (end < at.length && at[end] - at[begin] <= width) end++;
      while (last < at.length && at[last] - at[begin] <= NEAR * pixel) last++;
      while (at[begin] - at[first] > NEAR * pixel) first++;
      const length = end - begin;
      const key = length > MEMBERS_PER_NEAR * (last - first - length) ? toDouble(-length) : -1;
      for (; begin < end; begin++) keys[sorted[begin]] = key;
    }
    sorted = sortedBy(keys, sorted);
    for (let next = 0; next < sorted.length && keys[sorted[next]] < -1;) {
      list.length = 0;
      for (let left = keys[sorted[next]]; left < 0; left++) list.push(sorted[next++]);
      if (showColumn(finder, 1 - across, list.toInts(), keys, list.length == sorted.length))
        while (list.length > 0) tried.push(list.pop());
    }
  }
  for (let place = 0; place < places.count; place++) {
    if (layout.pins[place] == NONE) continue;
    // A label that was hidden last time has no right of way over those that were shown.
    if (layout.before[place] == NONE && places.order[place] < layout.known) layout.set(place, NONE);
    else if (layout.before[place] != NONE || layout.shown[place] != NONE)
      layout.before[place] = layout.pins[place];
  }
  return tried;
}

/**
 * Returns whether a column is to be a stack. It is `alone` if no other place has its position. This overwrites the
 * `keys` of its members.
 */
function showColumn(finder: Finder, along: i32, members: Ints, keys: Doubles, alone: bool): bool {
  const layout = finder.layout;
  const numbers = layout.places.numbers;
  let column = sortedOn(layout, along, members, keys);
  // Places that are level keep the order that their texts had last time. One that had none stays behind its neighbour.
  for (let i = 0, key: f64 = 0; i < column.length; i++) {
    const place = column[i];
    if (i == 0 || numbers[4 * place + along] != numbers[4 * column[i - 1] + along]) key = -1e300;
    if (layout.before[place] != NONE) key = layout.spots.shift(place, 0, layout.before[place], along);
    keys[place] = key;
  }
  column = sortedOn(layout, along, sortedBy(keys, column), keys);
  // Among other places, some can be in line by chance, as equal bars are. Unless their texts collide, they are no stack.
  let stacked = alone;
  for (let i = 1; i < column.length && !stacked; i++) {
    const sizes = numbers[4 * column[i - 1] + 2 + along] + numbers[4 * column[i] + 2 + along];
    stacked = keys[column[i]] - keys[column[i - 1]] < sizes / 2 + layout.places.padding;
  }
  if (stacked) new Stacker(layout, finder.prices, column).run();
  return stacked;
}

/** Some places in the order of one coordinate, which becomes their key. Places that are level keep their order. */
function sortedOn(layout: Layout, axis: i32, places: Ints, keys: Doubles): Ints {
  for (let i = 0; i < places.length; i++) keys[places[i]] = layout.places.numbers[4 * places[i] + axis];
  return sortedBy(keys, places);
}

function sortedBy(keys: Doubles, places: Ints): Ints {
  return pick(places, sortedOrder(pickDoubles(keys, places)));
}
