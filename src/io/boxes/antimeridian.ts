// A GeoJSON bbox may cross the antimeridian. It is read as going on past 180, and the globe is then cut at a
// meridian that no box crosses, the seam: boxes west of it move a turn to the east, where the others can meet them.

/** The seam; or Infinity if the boxes that reach over the antimeridian join up around the globe. */
export function findSeam(boxes: Float64Array, dimensions: number): number {
  const starts = Array.from({ length: boxes.length / (2 * dimensions) }, (_, box) => 2 * dimensions * box);
  let seam = starts.reduce((most, at) => Math.max(most, boxes[at + dimensions] - 360), -Infinity);
  for (const at of starts.sort((a, b) => boxes[a] - boxes[b])) {
    // The margin covers the rounding of a turn there and back.
    if (boxes[at] > seam + 1e-9) break;
    if (boxes[at + dimensions] > 180) return Infinity;
    seam = Math.max(seam, boxes[at + dimensions]);
  }
  return seam + 1e-9;
}

/** Moves one box into place. With no seam to be had, a box that crosses is as wide as the world. */
export function unroll(box: Float64Array, seam: number): void {
  const east = box.length / 2;
  if (seam === Infinity) {
    if (box[east] > 180) [box[0], box[east]] = [-180, 180];
  } else if (box[0] <= seam) [box[0], box[east]] = [box[0] + 360, box[east] + 360];
}
