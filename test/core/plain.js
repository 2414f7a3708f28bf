// Plain references for closed integer boxes, quick enough for tens of thousands that overlap little.
import { overlap, pierces, range } from "../support/brute.js";

export const holds = (box, point) => pierces(point, box, true);

/** For each box, the boxes that overlap it, itself included, ascending. */
export function neighboursOf(boxes) {
  const order = range(boxes.length).sort((i, j) => boxes[i][0] - boxes[j][0]);
  const lists = boxes.map((_, box) => [box]);
  order.forEach((box, at) => {
    const right = boxes[box][boxes[box].length / 2];
    for (let next = at + 1; next < order.length && boxes[order[next]][0] <= right; next++) {
      if (!overlap(boxes[box], boxes[order[next]], true)) continue;
      lists[box].push(order[next]);
      lists[order[next]].push(box);
    }
  });
  return lists.map((list) => list.sort((i, j) => i - j));
}

/** By the definition, without the Helly property: the greatest minima make a point that all hold. */
export function shareAPoint(boxes, members) {
  const corner = range(boxes[0].length / 2).map((axis) =>
    Math.max(...members.map((box) => boxes[box][axis])),
  );
  return members.every((box) => holds(boxes[box], corner));
}

/** The sets of boxes that the points on the left edge of a box pierce, less some that lie within others. */
export function edgeCliques(boxes, box, neighbours) {
  const d = boxes[box].length / 2;
  const cut = (members, axis, p) => members.filter((i) => boxes[i][axis] <= p && p <= boxes[i][axis + d]);
  let cliques = [cut(neighbours, 0, boxes[box][0])];
  for (let axis = 1; axis < d; axis++) {
    cliques = cliques.flatMap((members) =>
      [...new Set(members.map((i) => Math.max(boxes[i][axis], boxes[box][axis])))].map((p) =>
        cut(members, axis, p),
      ),
    );
  }
  return cliques;
}

/** Nielsen's divide and conquer, as its definition reads. */
export function plainDcc(boxes, prefix = []) {
  if (boxes.length === 0) return [];
  const [axis, d] = [prefix.length, boxes[0].length / 2];
  if (axis === d - 1) {
    const points = [];
    for (const box of boxes.toSorted((a, b) => a[axis + d] - b[axis + d]))
      if (!(box[axis] <= points.at(-1))) points.push(box[axis + d]);
    return points.map((p) => [...prefix, p]);
  }
  const ends = boxes.flatMap((box) => [box[axis], box[axis + d]]).sort((a, b) => a - b);
  const median = (ends[boxes.length - 1] + ends[boxes.length]) >> 1;
  const crossed = boxes.filter((box) => box[axis] <= median && median <= box[axis + d]);
  const left = boxes.filter((box) => box[axis + d] < median);
  const right = boxes.filter((box) => box[axis] > median);
  return [...plainDcc(crossed, [...prefix, median]), ...plainDcc(left, prefix), ...plainDcc(right, prefix)];
}
