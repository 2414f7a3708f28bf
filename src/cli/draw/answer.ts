// The picture of an answer. Parts are drawn side by side, in rows.
import { pickBoxes } from "../../solve/prepare";
import { type Input, placesOf } from "../input";
import { membersOf } from "../parts";
import type { FoundPoints } from "../points";
import { counted, figure } from "../summary";
import { drawSvg } from "./boxes";

/** How far to move each part along an axis, so that it has a cell of a grid to itself. */
function gridOf(
  { boxes, options: { dimensions }, file }: Input,
  count: number,
): (part: number, axis: number) => number {
  const across = dimensions === 1 ? count : Math.ceil(Math.sqrt(count));
  const [width, height] = [0, 1].map((axis) => {
    const values = boxes.filter((_, i) => i % dimensions === axis);
    return (
      1.1 *
        (values.reduce((a, b) => Math.max(a, b), -Infinity) -
          values.reduce((a, b) => Math.min(a, b), Infinity)) || 1
    );
  });
  const down = file?.reading.yDown ? 1 : -1;
  return (part, axis) =>
    axis === 0 ? (part % across) * width : axis === 1 ? down * Math.floor(part / across) * height : 0;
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
  if (parts > 1) {
    const shift = gridOf(input, parts);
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
    yDown: file?.reading.yDown,
    caption: caption.filter(Boolean).join(" · "),
  });
}
