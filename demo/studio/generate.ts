import { randomBoxes } from "helly";
import type { Shape } from "../messages";
import type { Pause } from "./types";

/** The field is this many times as wide as it is high, to suit a screen. */
export const ASPECT = 2;
const CHUNK = 2 ** 16;
const CLUSTERS = 9;

/** Writes a box from four uniform numbers. `side` is that of a square whose copies would just tile the field. */
type Placer = (
  u: Float64Array,
  side: number,
  index: number,
) => [x: number, y: number, width: number, height: number];

function placerFor(shape: Exclude<Shape, "paper">, seed: number): Placer {
  if (shape === "scattered") {
    return (u, side) => [u[0] * ASPECT, u[1], side * (0.7 + 1.7 * u[2]), side * (0.5 + 1.1 * u[3])];
  }
  if (shape === "strips") {
    return (u, side, index) => {
      const [long, short] = [side * (2 + 4 * u[2]), side * (0.12 + 0.2 * u[3])];
      return index % 2 ? [u[0] * ASPECT, u[1], long, short] : [u[0] * ASPECT, u[1], short, long];
    };
  }
  const centres = uniforms(CLUSTERS, -1 - seed, 0);
  return (u, side, index) => {
    const at = 4 * (index % CLUSTERS);
    const radius = (0.05 + 0.05 * centres[at + 2]) * Math.sqrt(-2 * Math.log(1 - u[0]));
    const angle = 2 * Math.PI * u[1];
    return [
      centres[at] * ASPECT + radius * Math.cos(angle),
      centres[at + 1] * 0.7 + radius * Math.sin(angle),
      side * (0.4 + u[2]),
      side * (0.3 + 0.6 * u[3]),
    ];
  };
}

/** Four uniform numbers to a box. Of a random interval [a, b], a / b and b² are uniform and independent. */
function uniforms(count: number, seed: number, start: number): Float64Array {
  const values = randomBoxes(2 * count, { seed, start: 2 * start, dimensions: 1 });
  for (let at = 0; at < values.length; at += 2) {
    values[at] = values[at] / values[at + 1] || 0;
    values[at + 1] **= 2;
  }
  return values;
}

export async function generate(
  shape: Shape,
  count: number,
  seed: number,
  pause: Pause,
): Promise<Float64Array> {
  const boxes = new Float64Array(4 * count);
  const place = shape === "paper" ? undefined : placerFor(shape, seed);
  const side = Math.sqrt(ASPECT / Math.max(count, 30));
  for (let start = 0; start < count; start += CHUNK) {
    await pause(start / count);
    const length = Math.min(CHUNK, count - start);
    const chunk = place ? uniforms(length, seed, start) : randomBoxes(length, { seed, start });
    for (let i = 0; place && i < length; i++) {
      const box = chunk.subarray(4 * i, 4 * i + 4);
      const [x, y, width, height] = place(box, side, start + i);
      box[0] = x - width / 2;
      box[1] = y - height / 2;
      box[2] = x + width / 2;
      box[3] = y + height / 2;
    }
    boxes.set(chunk, 4 * start);
  }
  return boxes;
}
