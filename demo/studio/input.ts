// The boxes on show, and where they come from.
import exampleUrl from "../../examples/alps.csv?url";
import type { Overview, Rectangle, Source } from "../messages";
import { readFile } from "./file";
import { ASPECT, generate } from "./generate";
import type { Input, Pause } from "./types";

/** The example is in pixels, so its names can be read at this scale. The middle is near Zürich. */
const EXAMPLE_VIEW = { x: 640, y: 400, scaleX: 1.1, scaleY: 1.1 };

export const NOTHING: Input = { title: "Your drawing", detail: "", boxes: new Float64Array(), drawn: 0 };

export async function readSource(source: Source, pause: Pause): Promise<Input> {
  if (source.kind === "nothing") return NOTHING;
  if (source.kind === "file") return readFile(source.file, pause, source.columns);
  if (source.kind === "random") {
    const boxes = await generate(source.shape, source.count, source.seed, pause);
    return { ...NOTHING, title: `Random, seed ${source.seed}`, boxes };
  }
  const response = await fetch(exampleUrl);
  if (!response.ok) throw new Error(`The example cannot be loaded: the server answered ${response.status}.`);
  return {
    ...(await readFile(new File([await response.blob()], "alps.csv"), pause)),
    title: "Labels for the towns of the Alps",
    detail: "Each town has four positions, weighted by its population.",
    example: true,
  };
}

function appended(values: Float64Array, more: number[]): Float64Array {
  const all = new Float64Array(values.length + more.length);
  all.set(values);
  all.set(more, values.length);
  return all;
}

/** Among weighted boxes, a drawn one weighs as much as the heaviest. */
export function withBox(input: Input, box: Rectangle): Input {
  const { boxes, weights, groups, drawn } = input;
  return {
    ...input,
    boxes: appended(boxes, box),
    weights: weights && appended(weights, [weights.reduce((most, weight) => Math.max(most, weight), 1)]),
    groups: groups && [...groups, null],
    drawn: drawn + 1,
  };
}

export function withoutLastBox(input: Input): Input {
  const { boxes, weights, groups, drawn } = input;
  if (drawn === 0) return input;
  return {
    ...input,
    boxes: boxes.subarray(0, -4),
    weights: weights?.subarray(0, -1),
    groups: groups?.slice(0, -1),
    drawn: drawn - 1,
  };
}

function boundsOf(boxes: Float64Array): Rectangle {
  if (boxes.length === 0) return [0, 0, 100 * ASPECT, 100];
  let [minX, minY, maxX, maxY] = boxes;
  for (let at = 4; at < boxes.length; at += 4) {
    if (boxes[at] < minX) minX = boxes[at];
    if (boxes[at + 1] < minY) minY = boxes[at + 1];
    if (boxes[at + 2] > maxX) maxX = boxes[at + 2];
    if (boxes[at + 3] > maxY) maxY = boxes[at + 3];
  }
  return [minX, minY, maxX, maxY];
}

export function overview(input: Input, isNew: boolean): Overview {
  const { title, detail, boxes, weights, groups, drawn, yUp = false, example = false } = input;
  const frame = isNew
    ? { bounds: boundsOf(boxes), yUp, opening: example ? EXAMPLE_VIEW : undefined }
    : undefined;
  return {
    title,
    detail,
    count: boxes.length / 4,
    drawn,
    constrained: Boolean(weights ?? groups),
    example,
    frame,
  };
}
