// The previous result, which users may have stored and edited, matched to the places of this call.
import { HellyError } from "../errors";
import { demand, isList } from "../input/options";
import { LARGEST, SHIFT, SIDES, within } from "./options";
import { type Ids, type PlaceArrays, positionsOf } from "./places";
import type { Label, Place, PlaceOptions, PlaceResult } from "./types";

/** A picture has changed much if this share of its labels have lost their places, or have moved against each other. */
const UPSETTING = 0.2;

/** Without a previous result, the arrays are empty. */
export interface Previous {
  /** For each place, the index of the position that it had, or -1. */
  positions: Int32Array;
  /** With leaders, the dx and the dy of the `shift` of each place. */
  shifts: Float64Array;
  /** The number of places that it had. */
  count: number;
  /** With leaders, whether the picture has changed much since, as after a resize or a filter. */
  upset: boolean;
}

/** How far the place of a label has moved on one axis. It is NaN if the label was stored without its box. */
function travel(places: PlaceArrays, index: number, label: Partial<Label>, axis: number): number {
  const { numbers, markers, gap } = places;
  const size = numbers[4 * index + 2 + axis];
  const half = (size + markers[(2 * index + axis) % markers.length]) / 2 + gap;
  const start = axis ? label.minY : label.minX;
  const now = numbers[4 * index + axis] + SIDES[label.position!][axis] * half - size / 2;
  return typeof start === "number" ? now + (label.shift ? label.shift[axis] : 0) - start : NaN;
}

/** Matches labels to places by id, else by index. Places that share an id share out its labels in order. */
export function readPrevious(
  result: PlaceOptions["previous"],
  places: PlaceArrays,
  ids: Ids,
  shifting: boolean,
): Previous {
  const labels: readonly Partial<Label>[] = result?.labels ?? [];
  const count = result ? places.priorities.length : 0;
  const positions = new Int32Array(count).fill(-1);
  const shifts = new Float64Array(shifting ? 2 * count : 0);
  let steady = 0;
  let last = [NaN, NaN];
  const match = (index: number, label: Partial<Label>): void => {
    if (index >= count) return;
    positions[index] = positionsOf(places, index).indexOf(label.position!);
    if (!shifting || positions[index] < 0) return;
    // Sums with a shift beyond every coordinate would not be finite.
    if (label.shift && label.shift.every((length) => within(length, -LARGEST)))
      shifts.set(label.shift, 2 * index);
    // A pan moves all places alike. A place has moved against the last one if they differ by twice its text's height.
    const way = [0, 1].map((axis) => travel(places, index, label, axis));
    if (!(Math.hypot(way[0] - last[0], way[1] - last[1]) > 2 * places.numbers[4 * index + 3] + 1e-6))
      steady++;
    last = way;
  };
  const moved = new Map<Place["id"], Partial<Label>[]>();
  for (let i = labels.length - 1; i >= 0; i--) {
    const { index = -1, id, position, shift } = labels[i] ?? {};
    if (typeof position !== "string" || !Number.isInteger(index) || index < 0)
      throw new HellyError("INVALID_OPTION", `previous: label ${i} needs an index and a position`);
    if (shifting && shift) demand(`previous: the shift of label ${i}`, shift, SHIFT);
    if (id === ids?.[index]) match(index, labels[i]);
    else if (id !== undefined && !moved.get(id)?.push(labels[i])) moved.set(id, [labels[i]]);
  }
  for (let index = 0; moved.size > 0 && index < count; index++) {
    const label = positions[index] < 0 && moved.get(ids?.[index])?.pop();
    if (label) match(index, label);
  }
  const hiddenBy = (result as Partial<PlaceResult>)?.hiddenBy;
  return {
    positions,
    shifts,
    count: isList(hiddenBy) ? Math.min(count, hiddenBy.length) : count,
    upset: shifting && steady + 2 < (1 - UPSETTING) * labels.length,
  };
}
