// placeLabels is slow on thousands of places that lie on top of each other, and fast on as many obstacles.
import type { Place } from "../labels/types";

/** Up to this many dots, all are given to placeLabels as places. */
const FEW = 1000;

/**
 * Splits the dots of a large chart into the indices of those that stay places, and the boxes of those that become
 * obstacles. Of the nameless dots in each square of a dot's size, one stays a place, so leaders still avoid them.
 */
export function thinOut(
  dots: readonly (Place & { radius: number; named: boolean; marker?: unknown })[],
): [kept: number[], boxes: number[]] {
  const kept: number[] = [];
  const boxes: number[] = [];
  const taken = new Set<string>();
  for (const [index, { x, y, radius, named, marker }] of dots.entries()) {
    const mayGo = dots.length > FEW && !named && marker === undefined && radius > 0;
    const square = mayGo && [radius, Math.floor(x / (2 * radius)), Math.floor(y / (2 * radius))].join();
    if (square && taken.has(square)) boxes.push(x - radius, y - radius, x + radius, y + radius);
    else kept.push(index);
    if (square) taken.add(square);
  }
  return [kept, boxes];
}
