import { HellyError, independentSet, type IndependentResult, init } from "helly";
import { piercingSet } from "helly/exact";
import { placeLabels, zoomLabels } from "helly/labels";
import * as light from "helly/labels/light";
import { type Changes, LiveSet } from "helly/live";
import { deepestPoint } from "helly/worker";

export const result: IndependentResult = independentSet([{ x: 0, y: 0, width: 1, height: 1 }], {
  weights: [2],
});
export const points: Promise<Float64Array> = piercingSet([[0, 0, 1, 1]]).then(({ points }) => points);
export const depth: Promise<number> = deepestPoint(new Float32Array(4)).then(({ depth }) => depth);
export const ready: Promise<void> = init(new Uint8Array(8));
export const code: string = new HellyError("ABORTED", "").code;

const places = [{ x: 0, y: 0, width: 40, height: 12, priority: 2 }];
export const left: number = placeLabels(places, { marker: 6, positions: ["top", "left"] }).labels[0].minX;
export const minScale: number = zoomLabels(places, { padding: 2 }).labels[0].minScale;
export const leader: number[] | undefined = light.placeLabels([{ ...places[0], radius: 4 }], {
  leaders: 50,
  marker: ({ radius }) => 2 * radius,
}).labels[0].leader;

const live = new LiveSet([[0, 1]], { dimensions: 1, groups: ["a"] });
live.update(live.add({ x: 0, width: 2 }), undefined, { weight: 2, group: null });
export const changes: Changes = live.settle({ timeLimitMs: 5 });

// @ts-expect-error A LiveSet has at most two dimensions.
new LiveSet([], { dimensions: 3 });
// @ts-expect-error There is no such position.
placeLabels(places, { positions: ["above"] });
// @ts-expect-error gcc is for piercing.
independentSet([], { algorithm: "gcc" });
// @ts-expect-error A worker takes a signal instead.
deepestPoint([], { shouldStop: () => true });
