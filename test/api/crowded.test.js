import { describe, expect, test } from "vitest";
import { independentSet, piercingSet, randomBoxes, verify } from "../../dist/index.js";
import { answerOf } from "../support/cases.js";

/** Boxes of height 1 and of widths from 1 to `widest`, with their corners uniform in a square. */
function markers(count, side, widest) {
  const noise = randomBoxes(2 * count, { seed: 3, dimensions: 1 });
  // The ends of an interval are sorted, but their later digits are uniform.
  const uniform = (i) => ((noise[i] * 4096) % 1) * side;
  const boxes = new Float64Array(4 * count);
  for (let at = 0; at < boxes.length; at += 4) {
    const [x, y] = [uniform(at), uniform(at + 1)];
    boxes.set([x, y, x + 1 + ((widest - 1) * uniform(at + 2)) / side, y + 1], at);
  }
  return boxes;
}

describe("crowded boxes", () => {
  test.each([
    ["squares", markers(6000, 12, 1)],
    ["labels", markers(12000, 16, 3)],
  ])("%s get certified bounds that pin the LP value within 3%", (_, boxes) => {
    const options = { effort: 0.3, certificate: true };
    const selection = independentSet(boxes, options);
    const cover = piercingSet(boxes, options);
    expect(verify(boxes, selection).problems).toEqual([]);
    expect(verify(boxes, cover).problems).toEqual([]);
    expect(selection.upperBound).toBeLessThanOrEqual(1.03 * cover.lowerBound);
  });

  test("with weights and groups, the answer is within a tenth of its certified bound", () => {
    const boxes = markers(6000, 12, 1);
    const weights = Array.from({ length: 6000 }, (_, i) => 1 + (i % 97));
    const groups = Array.from({ length: 6000 }, (_, i) => i >> 2);
    const result = independentSet(boxes, { weights, groups, effort: 0.3, certificate: true });
    expect(verify(boxes, result, { weights, groups }).problems).toEqual([]);
    expect(result.upperBound).toBeLessThanOrEqual(1.1 * result.weight);
  });
});

describe("a million random boxes", () => {
  const boxes = randomBoxes(1e6);

  test("are pierced within 2.5% of the bound, at half the default effort", () => {
    const { size, lowerBound } = piercingSet(boxes, { effort: 0.5 });
    expect(size).toBeLessThanOrEqual(1.025 * lowerBound);
  });

  test("get the same independent set from both back ends", () => {
    const [wasm, js] = ["wasm", "js"].map((backend) => independentSet(boxes, { effort: 0.15, backend }));
    expect(answerOf(js)).toEqual(answerOf(wasm));
  });
});
