// The picture of an answer. Parts are drawn side by side, in rows.
import { pickBoxes } from "../../solve/prepare";
import { drawSvg } from "../support/svg";
import { counted, figure } from "../support/text";
import { type Input, placesOf } from "./input";
import { membersOf } from "./parts";
import type { FoundPoints } from "./points";

/** A cell of a grid for each part: how far to move the part along an axis, and the cells as boxes. */
function gridOf(
  { boxes, options: { dimensions }, file }: Input,
  count: number,
): { shift(part: number, axis: number): number; frames: Float64Array } {
  const extent = boxes.slice(0, 2 * dimensions);
  boxes.forEach((value, i) => {
    const side = i % extent.length;
    extent[side] = (side < dimensions ? Math.min : Math.max)(extent[side], value);
  });
  const across = dimensions === 1 ? count : Math.ceil(Math.sqrt(count));
  const down = file?.reading.yDown ? 1 : -1;
  const shift = (part: number, axis: number): number => {
    const steps = [part % across, down * Math.floor(part / across)][axis] ?? 0;
    return steps * (1.1 * (extent[dimensions + axis] - extent[axis]) || 1);
  };
  const frames = new Float64Array(count * extent.length).map(
    (_, i) => extent[i % extent.length] + shift(Math.floor(i / extent.length), i % dimensions),
  );
  return { shift, frames };
}

export function drawAnswer(
  input: Input,
  overlapping: boolean,
  selection?: Uint32Array,
  found?: FoundPoints,
  names?: (string | undefined)[],
): Iterable<string> {
  const { count, indices, file, options, partition } = input;
  const { dimensions } = options;
  const parts = partition ? partition.starts.length - 1 : 1;
  let { boxes } = input;
  let points = found?.points;
  const grid = parts > 1 ? gridOf(input, parts) : undefined;
  if (grid) {
    const { shift } = grid;
    boxes = boxes.slice();
    for (let part = 0; part < parts; part++)
      for (const box of membersOf(partition!, part))
        for (let i = 0; i < 2 * dimensions; i++)
          boxes[2 * dimensions * box + i] += shift(part, i % dimensions);
    points = points?.map((point, i) => point.map((value, axis) => value + shift(found!.parts![i], axis)));
  }
  const caption = [
    counted(count, "box") + (indices ? `, the ${figure(indices.length)} undominated in grey` : ""),
    parts > 1 && `${counted(parts, "part")}, side by side`,
    selection && `${figure(selection.length)} selected, in blue`,
    points && `${counted(points.length, "point")}, in red`,
  ];
  return drawSvg({
    dimensions,
    boxes,
    selected: selection && pickBoxes(boxes, 2 * dimensions, placesOf(input, selection)),
    overlapping,
    names,
    points,
    frames: grid?.frames,
    yDown: file?.reading.yDown,
    caption: caption.filter(Boolean).join(" · "),
  });
}
