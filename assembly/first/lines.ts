// A clique cover by one sort for each axis: the fewest lines that cross every box, then the fewest points on each
// line that pierce its boxes, and so on in higher dimensions.
import { Doubles, Ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { greatest, highestBit, oneIf } from "../platform/math";
import { adjacent, Coordinates } from "../geometry/rank";
import { CLOSED, OPEN_DOUBLES } from "../support/codes";
import { fill, filled, NONE } from "../support/list";
import { Meter } from "../support/meter";
import { sortValues } from "../support/sort";

/**
 * Numbers the clique of each box, and returns how many there are. The lines cut the axis `first`, and are laid
 * from its high end if `backward`.
 */
export function coverByLines(
  boxes: Coordinates,
  geometry: i32,
  first: i32,
  backward: bool,
  cliques: Ints,
  meter: Meter,
): i32 {
  fill(cliques, 0);
  let count = 1;
  for (let step = 0; step < boxes.dimensions; step++) {
    const position = mark();
    const lines = new Lines(boxes, geometry, (first + step) % boxes.dimensions, backward);
    count = lines.cross(cliques, count);
    release(position);
    meter.spend(15.0 * boxes.count);
  }
  return count;
}

class Lines {
  private geometry: i32;
  /** The boxes by ascending maximum, and their sides in that order. */
  private order: Ints;
  private mins: Doubles;
  private maxes: Doubles;

  constructor(boxes: Coordinates, geometry: i32, axis: i32, backward: bool) {
    const count = boxes.count;
    const values = boxes.values;
    const stride = boxes.stride;
    const sign: f64 = backward ? -1 : 1;
    const low = backward ? axis + boxes.dimensions : axis;
    const high = backward ? axis : axis + boxes.dimensions;
    const order = rawInts(count);
    const maxes = rawDoubles(count);
    const sides = rawDoubles(count);
    for (let box = 0; box < count; box++) sides[box] = sign * values[box * stride + high];
    sortValues(sides, maxes, order);
    for (let i = 0; i < count; i++) sides[i] = sign * values[order[i] * stride + low];
    this.geometry = geometry;
    this.order = order;
    this.mins = sides;
    this.maxes = maxes;
  }

  /** Splits each of `count` parts by lines, and returns the number of the new parts. */
  cross(parts: Ints, count: i32): i32 {
    const order = this.order;
    // A line lies at the maximum of the box that made it or, if that is open, just below.
    const makers = rawInts(order.length);
    const latest = filled(count, NONE);
    const sorted = rawInts(order.length);
    for (let i = 0; i < order.length; i++) sorted[i] = parts[order[i]];
    let lines = 0;
    for (let i = 0; i < order.length; i++) {
      let line = latest[sorted[i]];
      if (line == NONE || !this.crosses(makers[line], i)) {
        line = lines++;
        makers[line] = i;
        latest[sorted[i]] = line;
      } else if (count == 1 && line > 0 && this.crosses(makers[line - 1], i))
        line = this.lowest(makers, line - 1, i);
      parts[order[i]] = line;
    }
    return lines;
  }

  /** Whether the line of the box at one place of the order crosses the box at a later place. */
  @inline private crosses(maker: i32, box: i32): bool {
    const height = this.maxes[maker];
    const min = this.mins[box];
    if (this.geometry == CLOSED) return min <= height;
    if (this.mins[maker] == height) return height < this.maxes[box] ? min < height : min == height;
    return min < height && !(this.geometry == OPEN_DOUBLES && adjacent(min, height));
  }

  /** The lowest line that crosses a box, given one that does. */
  private lowest(makers: Ints, line: i32, box: i32): i32 {
    const min = this.mins[box];
    // Halving without a branch, to the lowest that is not below the box.
    for (let step = 1 << highestBit(line | 1); step > 0; step >>= 1) {
      const lower = greatest(line - step, 0);
      line -= (line - lower) & -oneIf(this.maxes[makers[lower]] >= min);
    }
    while (!this.crosses(makers[line], box)) line++;
    return line;
  }
}

/** What the boxes of each clique share, as boxes. */
export function sharedCells(boxes: Coordinates, cliques: Ints, count: i32): Coordinates {
  const dimensions = boxes.dimensions;
  const width = 2 * dimensions;
  const values = boxes.values;
  const cells = rawDoubles(width * count);
  for (let i = 0; i < cells.length; i++) cells[i] = i % width < dimensions ? -Infinity : Infinity;
  for (let box = 0; box < boxes.count; box++) {
    for (
      let at = box * boxes.stride, to = cliques[box] * width, end = to + dimensions;
      to < end;
      at++, to++
    ) {
      cells[to] = Math.max(cells[to], values[at]);
      cells[to + dimensions] = Math.min(cells[to + dimensions], values[at + dimensions]);
    }
  }
  return new Coordinates(cells, count, dimensions, width);
}
