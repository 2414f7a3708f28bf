// The plain clique model of open rectangles, as anyone would write it for a solver.
import { overlappingPairs } from "helly";

/** Every maximal clique, once. Rectangles must have area. */
export function maximalCliques(boxes: Float64Array): number[][] {
  const side = (box: number, which: number): number => boxes[4 * box + which];
  const neighbours = Array.from({ length: boxes.length / 4 }, (_, box) => [box]);
  overlappingPairs(boxes).forEach((box, at, pairs) => neighbours[box].push(pairs[at ^ 1]));
  const cliques = new Map<string, number[]>();
  neighbours.forEach((around, box) => {
    // What a clique shares has the left edge of one member and the bottom edge of another.
    const x = side(box, 0);
    const crossing = around.filter((other) => side(other, 0) <= x && x < side(other, 2));
    for (const y of new Set(crossing.map((other) => Math.max(side(other, 1), side(box, 1))))) {
      const members = crossing.filter((other) => side(other, 1) <= y && y < side(other, 3));
      const [right, top] = [2, 3].map((which) => Math.min(...members.map((other) => side(other, which))));
      const meeting = around.filter(
        (other) => side(other, 0) < right && x < side(other, 2) && side(other, 1) < top && y < side(other, 3),
      );
      if (meeting.length === members.length) cliques.set(`${x} ${y}`, members);
    }
  });
  return [...cliques.values()];
}
