// What the plugin reads from a chart, and what it draws.
import type { Dot, Name } from "../charts/names";
import type { Caption } from "./captions";

/** A point or a slice, as it will be when any animation is over. */
export interface Subject {
  dot: Dot;
  caption: Caption;
  /** The element of Chart.js that draws it. */
  element: object;
  /** What stays the same from one update to the next, where that is not the element. */
  key?: object;
}

/** A name in one frame. */
export interface Drawn {
  name: Name;
  caption: Caption;
  /** How far the name is from where it will come to rest. */
  offset: readonly [dx: number, dy: number];
  /** Its leader, as `[x, y, x, y, …]`, before the offset is added. */
  line: readonly number[];
}

export interface Scene {
  subjects: Subject[];
  /** The curves of the chart, which names stay off. */
  lines: number[][];
  /** Those of the names that can be shown with the elements where they are at this moment. */
  frame(names: readonly Name[], bounds: ArrayLike<number>): Drawn[];
}
