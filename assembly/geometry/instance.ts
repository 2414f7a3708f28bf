import { Doubles, Ints, rawDoubles } from "../platform/arrays";
import { Meter } from "../support/meter";
import { Boxes } from "./boxes";
import { spatialOrder } from "./order";
import { Coordinates, newPositions, rank } from "./rank";
import { Tree } from "./tree";

/** Ranked boxes, with the way back to the caller's doubles. */
export class Ranked {
  boxes: Boxes;
  private positions: Doubles;

  /** Only with `locate` can slots be turned back into doubles. */
  constructor(source: Coordinates, geometry: i32, locate: bool) {
    const positions = locate ? newPositions(source) : rawDoubles(0);
    this.positions = positions;
    this.boxes = rank(source, geometry, positions);
  }

  /** Points, given in slots, as doubles. */
  locate(points: Ints): Doubles {
    const located = rawDoubles(points.length);
    for (let i = 0; i < points.length; i++) located[i] = this.position(i % this.boxes.dimensions, points[i]);
    return located;
  }

  /**
   * Regions as boxes of the caller's coordinates. Unlike a point, such a box exists even for the gap between two
   * adjacent doubles. Not for OPEN_DOUBLES, where gaps need not have odd slots.
   */
  cells(regions: Ints): Doubles {
    const dimensions = this.boxes.dimensions;
    const cells = rawDoubles(regions.length);
    for (let i = 0; i < regions.length; i++) {
      const gap = regions[i] & 1;
      cells[i] = this.position(i % dimensions, regions[i] + (i % (2 * dimensions) < dimensions ? -gap : gap));
    }
    return cells;
  }

  private position(axis: i32, slot: i32): f64 {
    return this.positions[4 * axis * this.boxes.count + slot];
  }
}

/** Boxes put in spatial order, with their tree. Box b of the tree was box `order[b]`. */
export class Indexed {
  order: Ints;
  tree: Tree;

  constructor(boxes: Boxes, meter: Meter) {
    const order = spatialOrder(boxes);
    this.order = order;
    this.tree = new Tree(boxes.pick(order), meter);
  }
}
