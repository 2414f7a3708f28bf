// Peeling settles most of a sparse input by exact steps that look only at a box and its neighbours. This is what it
// keeps from one strip to the next. Boxes are numbered as the wrapper has them.
import { Ints, ints } from "../platform/arrays";
import { hasBit, setBit, wordsFor } from "../support/bits";
import { Meter } from "../support/meter";

/** Peeling leaves the boxes of a larger group alone, as it lists each pair of them. */
export const MAX_GROUP: i32 = 12;

export class Peeling {
  /** The bitsets of the boxes that are gone, and of those among them that are selected. */
  gone: Ints;
  selected: Ints;
  /** How many boxes went for containing another, how many transfers were made, and the weight that those won. */
  dominated: i32 = 0;
  transfers: i32 = 0;
  won: f64 = 0;
  /** The group of each box, the size of each group, and scratch that has NONE for each. All are empty without groups. */
  groups: Ints = ints(0);
  groupSizes: Ints = ints(0);
  latest: Ints = ints(0);

  /** With `sieves`, a box that contains another goes. See `Rules` for `exchanges` and `doubt`. */
  constructor(
    count: i32,
    public geometry: i32,
    public sieves: bool,
    public exchanges: bool,
    public doubt: f64,
    public meter: Meter,
  ) {
    this.gone = ints(wordsFor(count));
    this.selected = ints(wordsFor(count));
  }
}

/**
 * Decides the boxes that the strips could not, once `selected` has the answer for those that were left. Each is
 * selected unless one of the neighbours listed before it is:
 *
 *     | neighbours of box a | ~a | neighbours of box b | ~b | …
 */
export function decide(undecided: Ints, selected: Ints): void {
  let blocked = false;
  for (let i = 0; i < undecided.length; i++) {
    if (undecided[i] >= 0) blocked = blocked || hasBit(selected, undecided[i]);
    else {
      if (!blocked) setBit(selected, ~undecided[i]);
      blocked = false;
    }
  }
}
