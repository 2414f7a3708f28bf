import { List, NONE } from "../../support/list";
import { Payments } from "./payments";
import { Problem } from "../problem";

/** The payments of many components, gathered for the certificate of an upper bound. */
export class Proof {
  /** Boxes are numbered as in the whole problem; in `payments.mixed` a box that needs no group is NONE. */
  payments: Payments;
  parts: List = new List(0);
  /** For each entry of `payments.mixed`, the region that the reductions left of its box. */
  regions: List = new List(0);

  constructor(dimensions: i32) {
    this.payments = new Payments(dimensions);
  }

  /** Adds the payments of a component, or of the whole problem. */
  add(added: Payments, part: i32, component: Problem): void {
    const payments = this.payments;
    payments.points.append(added.points.items, 0, added.points.length);
    for (let i = 0; i < added.kinds.length; i++) {
      const kind = added.kinds.items[i];
      payments.pay(kind >= 0 ? component.ids[kind] : kind, added.amounts[i]);
      this.parts.push(part);
    }
    const region = component.boxes.newRegion();
    for (let i = 0; i < added.mixed.length; i++) {
      const box = added.mixed.items[i];
      payments.mixed.push(component.groups.label[box] == NONE ? NONE : component.ids[box]);
      component.boxes.read(box, region);
      this.regions.append(region, 0, region.length);
    }
  }
}
