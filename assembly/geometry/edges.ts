// Depth along left edges (in higher dimensions, left faces). Some deepest point lies on the left edge of a box,
// so a search for deep points can go box by box, and look at few boxes each time.
import { Doubles, Ints, rawInts } from "../platform/arrays";
import { Bisection } from "./bisect";
import { Tree } from "./tree";

/** The caller keeps `weights`, which are whole numbers, and `live`, the boxes of positive weight, in step. */
export class Edges {
  /** The deepest point that `measure` found, as a region. */
  point: Ints;
  private tree: Tree;
  private live: Ints;
  private members: Ints;
  private bisection: Bisection;

  constructor(tree: Tree, weights: Doubles, live: Ints) {
    this.point = tree.boxes.newRegion();
    this.tree = tree;
    this.live = live;
    this.members = rawInts(tree.boxes.count);
    this.bisection = new Bisection(tree.boxes, weights, tree.meter);
  }

  /**
   * The greatest depth on the edge of a live box, which `point` then has. When that is at most `floor`, the
   * result may be just a bound on it, itself at most `floor`.
   */
  measure(box: i32, floor: f64): f64 {
    const point = this.point;
    const dimensions = point.length >> 1;
    this.tree.boxes.readEdge(box, point);
    const count = this.tree.list(point, this.live, this.members);
    const depth = this.bisection.search(point, this.members, count, floor);
    for (let axis = 1; axis < dimensions; axis++)
      point[axis] = point[dimensions + axis] = this.bisection.point[axis];
    return depth;
  }
}
