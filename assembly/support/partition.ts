import { Ints, ints, rawInts } from "../platform/arrays";
import { greatest } from "../platform/math";
import { NONE } from "./list";
import { countsToStarts } from "./sort";

/** Items sorted into numbered parts. Part p has the members from `starts[p]` up to `starts[p + 1]`, ascending. */
export class Partition {
  /** The part of each item, or NONE. */
  label: Ints;
  count: i32;
  starts: Ints;
  members: Ints;

  constructor(label: Ints) {
    let count = 0;
    for (let item = 0; item < label.length; item++) count = greatest(count, label[item] + 1);
    // Shifted by one, each start turns into the next one as its part fills.
    const starts = ints(count + 2);
    for (let item = 0; item < label.length; item++) starts[label[item] + 1]++;
    starts[0] = 0;
    countsToStarts(starts, 1, count + 2);
    const members = rawInts(starts[count + 1]);
    for (let item = 0; item < label.length; item++) {
      if (label[item] != NONE) members[starts[label[item] + 1]++] = item;
    }
    this.label = label;
    this.count = count;
    this.starts = starts;
    this.members = members;
  }

  size(part: i32): i32 {
    return this.starts[part + 1] - this.starts[part];
  }

  /** The range in `members` of an item's part; empty if it has none. */
  begin(item: i32): i32 {
    return this.label[item] == NONE ? 0 : this.starts[this.label[item]];
  }

  end(item: i32): i32 {
    return this.label[item] == NONE ? 0 : this.starts[this.label[item] + 1];
  }
}
