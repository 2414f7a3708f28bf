// Input for the suite `live`, and the edits that are made to it.
import type { BoxFields } from "helly/live";
import { evenWeights, labels } from "../inputs";
import { demandValid } from "../measure";

export interface Boxed {
  boxes: Float64Array;
  weights?: Float64Array;
  groups?: Int32Array;
}

/** What LiveSet and its contender have in common. */
export interface Editable {
  readonly weight: number;
  add(box: ArrayLike<number>, fields: BoxFields): number;
  remove(id: number): void;
  settle(): { entered: ArrayLike<number>; left: ArrayLike<number> };
  isSelected(id: number): boolean;
}

/** The boxes from number `from` up to `to`. */
export function part({ boxes, weights, groups }: Boxed, from: number, to: number): Boxed {
  return {
    boxes: boxes.subarray(4 * from, 4 * to),
    weights: weights?.subarray(from, to),
    groups: groups?.subarray(from, to),
  };
}

/** Twice `count` labels, on a map that has `area` for each of `count`. The first half is the input, and the rest replace it. */
export function labelSupply(count: number, area: number, weighted: boolean): Boxed {
  return { boxes: labels(2 * count, area / 2), weights: weighted ? evenWeights(2 * count) : undefined };
}

export function boxAt({ boxes }: Boxed, index: number): number[] {
  return [boxes[4 * index], boxes[4 * index + 1], boxes[4 * index + 2], boxes[4 * index + 3]];
}

/** A set that holds `count` consecutive boxes of a supply. It loses the oldest and gains the next, so ids are indices. */
export class Turnover {
  /** The number of boxes replaced so far. */
  replaced = 0;
  /** The number of boxes that have entered the answer or left it. */
  changes = 0;

  constructor(
    readonly set: Editable,
    private readonly supply: Boxed,
    private readonly count: number,
  ) {}

  /** The boxes that it holds now. */
  get held(): Boxed {
    return part(this.supply, this.replaced, this.replaced + this.count);
  }

  /** Replaces so many boxes, `together` at a time. It settles after the removals and after the additions, or only once. */
  replace(boxes: number, together = 1, settlesOnce = false): void {
    const { set, supply, count } = this;
    for (const end = this.replaced + boxes; this.replaced < end; this.replaced += together) {
      const [from, to] = [this.replaced, this.replaced + together];
      for (let id = from; id < to; id++) set.remove(id);
      if (!settlesOnce) this.settle();
      for (let id = from + count; id < to + count; id++)
        set.add(boxAt(supply, id), { weight: supply.weights?.[id], group: supply.groups?.[id] });
      this.settle();
    }
  }

  check(): void {
    const { boxes, ...constraints } = this.held;
    const all = new Uint32Array(this.count).map((_, i) => i);
    demandValid(boxes, { indices: all.filter((i) => this.set.isSelected(this.replaced + i)) }, constraints);
  }

  private settle(): void {
    const { entered, left } = this.set.settle();
    this.changes += entered.length + left.length;
  }
}
