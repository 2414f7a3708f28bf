import { Ints } from "../platform/arrays";
import { Meter } from "../support/meter";
import { Boxes } from "./boxes";
import { arrange } from "./order";
import { Tree } from "./tree";

/** Boxes put in spatial order, in place, with their tree. Box b of the tree was box `order[b]`. */
export class Indexed {
  order: Ints;
  tree: Tree;

  constructor(boxes: Boxes, meter: Meter) {
    this.order = arrange(boxes, meter);
    this.tree = new Tree(boxes, meter);
  }
}
