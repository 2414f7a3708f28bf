import { Ints } from "../platform/arrays";

/** Finds the deepest point again and again as boxes go. Depths only fall, so few need measuring afresh. */
export abstract class Depths {
  /** A point of maximum overlap among the remaining boxes, as a region. The caller must remove those that hold it. */
  abstract deepest(): Ints;

  /** To be called after each step, whatever it removed. */
  discountTaken(): void {}
}
